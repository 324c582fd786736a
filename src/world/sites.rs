//! The places of a map or a grid, and which arguments of a fact name one.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::facts::{Facts, Object};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldPlace"))]
pub struct Place {
    pub name: String,
    /// Its column and row in a grid, from 1. The heading of a row or a column has a 0.
    pub cell: Option<(u32, u32)>,
    /// Its column and row on a map that has those, from 0. Roads may run round the side.
    pub spot: Option<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldRoad"))]
pub struct Road {
    pub from: u32,
    pub to: u32,
    /// `None` for a step that some action takes.
    pub predicate: Option<u32>,
    /// Whether it leads one way. A link between objects of two kinds does not.
    pub directed: bool,
    /// Whether it is always there. If not, a mark says when it is.
    pub fixed: bool,
}

#[derive(Default)]
pub struct Sites {
    pub places: Vec<Place>,
    pub roads: Vec<Road>,
    pub by_objects: FxHashMap<Vec<Object>, u32>,
    /// The predicates that give the column and the row of one token, with the headings of each.
    pub coordinates: Vec<(usize, FxHashMap<Object, u32>)>,
    /// How many columns a grid has. Its cells are the first places, row by row.
    pub columns: u32,
    /// The predicates without arguments that are the first places.
    pub propositions: Vec<usize>,
}

impl Sites {
    pub fn push(&mut self, name: String, cell: Option<(u32, u32)>) -> u32 {
        self.places.push(Place { name, cell, spot: None });
        self.places.len() as u32 - 1
    }

    /// The place that these objects name, which is new if there was none.
    pub fn enter(&mut self, facts: &Facts, objects: Vec<Object>) -> u32 {
        if let Some(&place) = self.by_objects.get(&objects) {
            return place;
        }
        let place = self.push(facts.spell(&objects), None);
        self.by_objects.insert(objects, place);
        place
    }

    /// Where a fact is, and which of its arguments say so: two in a row, or else the last that can.
    pub fn find(&self, predicate: usize, arguments: &[Object]) -> Option<(u32, Vec<usize>)> {
        if let Some(place) = self.propositions.iter().position(|&id| id == predicate) {
            return Some((place as u32, Vec::new()));
        }
        if let Some((_, headings)) = self.coordinates.iter().find(|(id, _)| *id == predicate) {
            return Some((*headings.get(&arguments[0])?, vec![0]));
        }
        [2, 1].into_iter().find_map(|length| {
            arguments.windows(length).enumerate().rev().find_map(|(first, objects)| {
                Some((*self.by_objects.get(objects)?, (first..first + length).collect()))
            })
        })
    }

    /// The cell under the heading of a column and beside that of a row, in either order.
    pub fn crossing(&self, one: u32, other: u32) -> Option<u32> {
        match (self.places[one as usize].cell?, self.places[other as usize].cell?) {
            ((column, 0), (0, row)) | ((0, row), (column, 0)) => {
                Some((row - 1) * self.columns + column - 1)
            }
            _ => None,
        }
    }
}
