//! The dual simplex method, for the least sum of weights that meets the rows.
//!
//! It is written here since it must go one pivot at a time, and the same way on every machine.

/// What is nearer to 0 is taken for a rounding error.
const TINY: f64 = 1e-9;

pub enum Solving {
    Working,
    Solved(Vec<f64>),
    /// Or so degenerate that it was given up.
    Infeasible,
}

pub struct Simplex {
    /// A row for each basic variable, which is minus the row's sum; and then the costs.
    tableau: Vec<Vec<f64>>,
    /// The variable of each column and each row. The weights come first, and then the rows' slacks.
    columns: Vec<usize>,
    rows: Vec<usize>,
    pivots_left: usize,
}

impl Simplex {
    /// Each row has factors and then a constant, and its sum must be at most 0. There is at least one.
    pub fn new(matrix: &[Vec<i64>]) -> Self {
        let (width, height) = (matrix[0].len() - 1, matrix.len());
        let floats = |row: &Vec<i64>| row.iter().map(|&factor| factor as f64).collect();
        Self {
            tableau: matrix.iter().map(floats).chain([vec![1.0; width + 1]]).collect(),
            columns: (0..width).collect(),
            rows: (width..width + height).collect(),
            pivots_left: 20 + 4 * height,
        }
    }

    pub fn pivot(&mut self, work: &mut usize) -> Solving {
        let (width, height) = (self.columns.len(), self.rows.len());
        *work += 100 + 4 * (width + height);
        let excess = |row: usize| self.tableau[row][width];
        let unmet = (0..height).filter(|&row| excess(row) > TINY);
        let Some(row) = unmet.max_by(|&a, &b| excess(a).total_cmp(&excess(b))) else {
            let mut weights = vec![0.0; width];
            for (row, &variable) in self.rows.iter().enumerate() {
                if variable < width && excess(row) < -TINY {
                    weights[variable] = -excess(row);
                }
            }
            return Solving::Solved(weights);
        };
        let price = |column: usize| self.tableau[height][column] / -self.tableau[row][column];
        let helping = (0..width).filter(|&column| self.tableau[row][column] < -TINY);
        let column = helping.min_by(|&a, &b| price(a).total_cmp(&price(b)));
        let Some(column) = column.filter(|_| self.pivots_left > 0) else {
            return Solving::Infeasible;
        };
        self.pivots_left -= 1;

        let mut own = std::mem::take(&mut self.tableau[row]);
        let pivot = std::mem::replace(&mut own[column], 1.0);
        own.iter_mut().for_each(|cell| *cell /= pivot);
        for other in self.tableau.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::take(&mut other[column]);
            if factor.abs() > TINY {
                other.iter_mut().zip(&own).for_each(|(cell, own)| *cell -= factor * own);
                *work += width;
            }
        }
        self.tableau[row] = own;
        std::mem::swap(&mut self.rows[row], &mut self.columns[column]);
        Solving::Working
    }
}
