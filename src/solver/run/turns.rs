//! Shares work among several ways of getting on, so that a bad one costs only its share.

const FAVOURED_TURNS: u64 = 16;
/// How many times cheaper a favoured turn is.
const DISCOUNT: u64 = 8;

/// How a run shares out its work. Only tests change it.
#[derive(Clone, Copy)]
pub struct Pace {
    /// The work of one turn under `auto`.
    pub turn_work: u64,
    /// Whether the pool works only when no other lane can.
    pub is_pool_last: bool,
}

impl Default for Pace {
    /// The first turn is enough for the pool to finish a classroom task.
    fn default() -> Self {
        Self { turn_work: 200_000, is_pool_last: false }
    }
}

/// Contenders are known by number. The one that has had the least for its share goes next.
pub struct Turns {
    /// The work that each has had, times its price.
    bills: Vec<u64>,
    /// What is added to each bill, to hold a contender back.
    delays: Vec<u64>,
    /// The dearer a contender, the less work it gets.
    prices: Vec<u64>,
    /// The work that each may still do at a discount.
    favours: Vec<u64>,
    length: u64,
    current: usize,
    left: u64,
}

impl Turns {
    pub fn new(prices: impl IntoIterator<Item = u64>, length: u64) -> Self {
        let prices: Vec<u64> = prices.into_iter().collect();
        Self {
            bills: vec![0; prices.len()],
            delays: vec![0; prices.len()],
            favours: vec![0; prices.len()],
            prices,
            length: length.max(1),
            current: 0,
            left: length,
        }
    }

    /// Holds each contender back until the others have each paid for so many turns at the price 1.
    pub fn delayed(mut self, turns: impl IntoIterator<Item = u64>) -> Self {
        self.delays = turns.into_iter().map(|turns| turns * self.length * DISCOUNT).collect();
        self
    }

    pub fn end_delays(&mut self) {
        self.delays.fill(0);
    }

    /// Whose turn it is, of those that are able. Ties go to the lower number.
    pub fn next(&mut self, is_able: impl Fn(usize) -> bool) -> Option<usize> {
        if self.left == 0 || !is_able(self.current) {
            let able = (0..self.bills.len()).filter(|&contender| is_able(contender));
            self.current =
                able.min_by_key(|&contender| self.bills[contender] + self.delays[contender])?;
            self.left = self.length;
        }
        Some(self.current)
    }

    /// Of the contender whose turn it is.
    pub fn price(&self) -> u64 {
        self.prices[self.current]
    }

    /// The work left in this turn.
    pub fn left(&self) -> u64 {
        self.left
    }

    /// Makes the next few turns of the current contender cheap, since it is getting somewhere.
    pub fn favour(&mut self) {
        self.favours[self.current] = FAVOURED_TURNS * self.length;
    }

    /// Charges work to the contender whose turn it is.
    pub fn charge(&mut self, work: u64) {
        let favoured = work.min(self.favours[self.current]);
        self.favours[self.current] -= favoured;
        self.bills[self.current] +=
            (favoured + (work - favoured) * DISCOUNT) * self.prices[self.current];
        self.left = self.left.saturating_sub(work);
    }
}
