//! The chance and the cost of the plays of one policy, in which only unfair actions leave a choice.
//!
//! The environment's best choices are found by policy iteration. Choices that look equal may differ by
//! less than a double shows, and a long loop adds that up. So their visits are counted, to bound the error.

use super::equations::{self, Equation};

/// An unfair action's successors have the same chance if they differ by less than this part.
const SAME_CHANCE: f64 = 1e-9;
/// The part of a value that may be an error of rounding.
const ROUNDING: f64 = 1e-14;
/// The error of a part without choices, which no later loop can add up.
const PLAIN_ERROR: f64 = 1e-11;
/// Choices within this part of the best look equal. Half of it is the greatest error that is let pass.
const NEAR: f64 = 1e-6;

/// Doubles are too coarse for these plays.
pub struct Unsettled;

#[derive(Clone)]
pub struct Node {
    /// Whether it is a goal, or its instructions are proved to lead to one.
    pub is_sure: bool,
    pub is_unfair: bool,
    /// In the order of their targets, each once. There is none where play ends.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub to: u32,
    /// 1 from an unfair node, which takes just one edge.
    pub probability: f64,
    /// Already multiplied by the probability.
    pub cost: f64,
}

impl Edge {
    fn worth(&self, values: &[f64]) -> f64 {
        self.cost + values[self.to as usize]
    }
}

impl Node {
    /// With a new cost for each edge that stays.
    fn repriced(&self, cost: impl Fn(&Edge) -> Option<f64>) -> Self {
        let edges = self.edges.iter().filter_map(|edge| Some(Edge { cost: cost(edge)?, ..*edge }));
        Self { edges: edges.collect(), ..*self }
    }

    fn has_choice(&self) -> bool {
        self.is_unfair && self.edges.len() > 1
    }
}

/// What the environment wants of a value.
#[derive(Clone, Copy)]
enum Wish {
    Least,
    Greatest,
}

impl Wish {
    fn prefers(self, first: f64, second: f64, part: f64) -> bool {
        match self {
            Self::Least => first * (1.0 + part) < second,
            Self::Greatest => second * (1.0 + part) < first,
        }
    }
}

/// The chance of each of `count` states. Those past `nodes` have the chance `beyond`.
pub fn chances(nodes: &[Node], count: usize, beyond: f64) -> Result<Vec<f64>, Unsettled> {
    let mut values: Vec<f64> = nodes.iter().map(|node| u8::from(node.is_sure).into()).collect();
    values.resize(count, beyond);
    if values[0] == 1.0 {
        return Ok(vec![1.0; count]);
    }
    // Without the states that the environment can keep from the goal for ever, every loop is left.
    let is_hopeful = hopeful(nodes, &values);
    let open = |(node, &is_hopeful): (&Node, &bool)| {
        node.repriced(|_| (is_hopeful && !node.is_sure).then_some(0.0))
    };
    let mut nodes: Vec<Node> = nodes.iter().zip(&is_hopeful).map(open).collect();
    nodes.resize(count, Node { is_sure: false, is_unfair: false, edges: Vec::new() });
    let doubts = solve(&nodes, Wish::Least, &mut values)?;
    bound_error(&nodes, Wish::Least, &values, &doubts)?;
    Ok(values)
}

/// The expected cost from the first state, until play ends.
pub fn cost(nodes: &[Node], chances: &[f64]) -> Result<f64, Unsettled> {
    let worst_edges = |node: &Node| {
        let chance = |edge: &Edge| if node.is_unfair { chances[edge.to as usize] } else { 0.0 };
        let least = node.edges.iter().map(chance).fold(1.0, f64::min);
        node.repriced(|edge| (chance(edge) <= least * (1.0 + SAME_CHANCE)).then_some(edge.cost))
    };
    let nodes: Vec<Node> = nodes.iter().map(worst_edges).collect();
    let mut values = vec![0.0; nodes.len()];
    let mut doubts = solve(&nodes, Wish::Greatest, &mut values)?;
    // With no chance left, a free loop may go on for ever, and visits bound nothing.
    doubts.iter_mut().zip(chances).filter(|it| *it.1 == 0.0).for_each(|it| *it.0 = 0.0);
    bound_error(&nodes, Wish::Greatest, &values, &doubts)?;
    Ok(values[0])
}

/// The states from which play may come to a positive value, whatever unfair actions do.
fn hopeful(nodes: &[Node], values: &[f64]) -> Vec<bool> {
    let mut sources = vec![Vec::new(); values.len()];
    for (from, node) in nodes.iter().enumerate() {
        node.edges.iter().for_each(|edge| sources[edge.to as usize].push(from));
    }
    let mut is_hopeful: Vec<bool> = values.iter().map(|&value| value > 0.0).collect();
    let mut pending: Vec<usize> = (0..values.len()).filter(|&state| is_hopeful[state]).collect();
    let mut seen = vec![0; nodes.len()];
    while let Some(state) = pending.pop() {
        for &from in &sources[state] {
            seen[from] += 1;
            if !is_hopeful[from]
                && (!nodes[from].is_unfair || seen[from] == nodes[from].edges.len())
            {
                is_hopeful[from] = true;
                pending.push(from);
            }
        }
    }
    is_hopeful
}

/// Fails unless the values stand even if each choice between near edges was wrong by all its doubt.
fn bound_error(
    nodes: &[Node],
    wish: Wish,
    values: &[f64],
    doubts: &[f64],
) -> Result<(), Unsettled> {
    if !nodes.iter().any(Node::has_choice) {
        return Ok(());
    }
    let near_edges = |(state, node): (usize, &Node)| {
        let is_near = |edge: &Edge| !wish.prefers(values[state], edge.worth(values), NEAR);
        let near = node.repriced(|edge| (!node.is_unfair || is_near(edge)).then_some(0.0));
        let is_doubtful = near.has_choice() && values[state].is_finite();
        near.repriced(|_| Some(if is_doubtful { doubts[state] * values[state] } else { 0.0 }))
    };
    let near: Vec<Node> = nodes.iter().enumerate().map(near_edges).collect();
    let mut errors = vec![0.0; nodes.len()];
    solve(&near, Wish::Greatest, &mut errors)?;
    let is_small = |(&error, &value): (&f64, &f64)| error <= value * NEAR / 2.0;
    if errors.iter().zip(values).all(is_small) { Ok(()) } else { Err(Unsettled) }
}

/// Gives each state that has edges its value. Returns, by state, the part of that value which
/// another choice could still gain in one step.
fn solve(nodes: &[Node], wish: Wish, values: &mut [f64]) -> Result<Vec<f64>, Unsettled> {
    let (mut doubts, mut taken) = (vec![0.0; nodes.len()], vec![0; nodes.len()]);
    for part in components(nodes).iter().filter(|part| !nodes[part[0] as usize].edges.is_empty()) {
        let states = || part.iter().map(|&state| state as usize);
        let choosers: Vec<usize> = states().filter(|&state| nodes[state].has_choice()).collect();
        let error = if choosers.is_empty() { PLAIN_ERROR } else { ROUNDING };
        let (mut doubt, mut best_sum) = (ROUNDING, None);
        loop {
            let followed = |state: usize| match &nodes[state] {
                Node { is_unfair: true, edges, .. } => &edges[taken[state]..=taken[state]],
                Node { edges, .. } => edges,
            };
            let all = states().map(|state| equation(state, followed(state), part, values));
            let solved = equations::solve(all.collect(), error).ok_or(Unsettled)?;
            let sum: f64 = solved.iter().sum();
            states().zip(solved).for_each(|(state, value)| values[state] = value);
            // A round that gains nothing has followed an error of rounding.
            match best_sum {
                Some(best) if !wish.prefers(sum, best, 0.0) => doubt *= 2.0,
                _ => best_sum = Some(sum),
            }
            let mut is_settled = true;
            for &state in choosers.iter().rev() {
                let edges = &nodes[state].edges;
                for (place, edge) in edges.iter().enumerate() {
                    if wish.prefers(edge.worth(values), edges[taken[state]].worth(values), doubt) {
                        (taken[state], is_settled) = (place, false);
                        values[state] = edge.worth(values);
                    }
                }
                doubts[state] = doubt;
            }
            if is_settled {
                break;
            }
        }
    }
    Ok(doubts)
}

/// The unknowns are the places in `part`, and all other values are known.
fn equation(state: usize, edges: &[Edge], part: &[u32], values: &[f64]) -> Equation {
    let mut equation = Equation::default();
    for &Edge { to, probability, cost } in edges {
        equation.constant += cost;
        match part.binary_search(&to) {
            Ok(_) if to as usize == state => {}
            Ok(place) => equation.terms.push((place as u32, probability)),
            Err(_) => {
                equation.constant += probability * values[to as usize];
                equation.exit += probability;
            }
        }
    }
    equation
}

/// The strongly connected components, each sorted and after those that it leads to.
/// This is Gabow's path-based search.
fn components(nodes: &[Node]) -> Vec<Vec<u32>> {
    #[derive(Clone, Copy)]
    enum Mark {
        New,
        Open(usize),
        Done,
    }
    let mut marks = vec![Mark::New; nodes.len()];
    // The open states, and where among them each tentative component starts.
    let (mut open, mut starts, mut all) = (Vec::new(), Vec::new(), Vec::new());
    // A state to enter, or the place among the open ones of a state to leave.
    let mut agenda: Vec<_> = (0..nodes.len() as u32).rev().map(Ok).collect();
    while let Some(next) = agenda.pop() {
        match next.map(|state: u32| (state, marks[state as usize])) {
            Ok((state, Mark::New)) => {
                marks[state as usize] = Mark::Open(open.len());
                starts.push(open.len());
                agenda.push(Err(open.len()));
                open.push(state);
                agenda.extend(nodes[state as usize].edges.iter().map(|edge| Ok(edge.to)));
            }
            Ok((_, Mark::Open(place))) => while starts.pop_if(|start| *start > place).is_some() {},
            Err(place) if starts.last() == Some(&place) => {
                starts.pop();
                let mut part = open.split_off(place);
                part.iter().for_each(|&state| marks[state as usize] = Mark::Done);
                part.sort_unstable();
                all.push(part);
            }
            Ok((_, Mark::Done)) | Err(_) => {}
        }
    }
    all
}
