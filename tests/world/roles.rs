//! Roles come from structure, whatever the names.

use fondant::input::write_sas;
use fondant::world::Role::{self, *};
use fondant::world::{Plan, Tone, Wish};
use regex_lite::{Captures, Regex};

use crate::tasks::{
    ALL, BLOCKS, CHORES, DOORS, FORD, GRID, RINGS, ROADS, TABLE, WARD, painter, plan, policy_moves,
    solved, start,
};

fn roles(plan: &Plan) -> Vec<Role> {
    plan.predicates.iter().map(|drawing| drawing.role).collect()
}

#[test]
fn each_shape_is_recognised() {
    assert_eq!(roles(&plan(ROADS, &[])), [Token, Road, Badge, Lamp]);
    assert_eq!(roles(&plan(BLOCKS, &[])), [Badge, Floor, Stack]);
    assert_eq!(roles(&plan(CHORES, &[])), [Card]);
    assert_eq!(roles(&plan(DOORS, &[])), [Token, Road, Badge]);
    assert_eq!(roles(&plan(WARD, &[])), [Token, Road, Card]);
    let grid = plan(GRID, &[]);
    assert_eq!(roles(&grid), [Token, Axis, Axis, Badge]);
    let corner = grid.places.iter().find(|place| place.name == "x-r2 x-c3");
    assert_eq!(corner.unwrap().cell, Some((3, 2)));
}

#[test]
fn a_world_of_cards_alone_is_bare() {
    let is_bare = |text| painter(&mut solved(text), &[]).world.is_bare();
    assert_eq!([CHORES, ROADS, BLOCKS].map(is_bare), [true, false, false]);
}

#[test]
fn a_table_that_is_an_object_is_the_floor() {
    let one_tower =
        TABLE.replace("(x-on x-c x-table)", "(x-on x-c x-a)").replace("(x-clear x-a)", "");
    for (text, lowest) in [(TABLE, &["x-b", "x-c"][..]), (&one_tower, &["x-b"])] {
        let mut session = solved(text);
        let plan = painter(&mut session, &[]).plan();
        assert_eq!(roles(&plan), [Stack, Badge, Hidden]);
        assert_eq!(plan.blocks, ["x-a", "x-b", "x-c"]);
        assert_eq!(plan.floor.as_deref(), Some("x-table"));
        let mut marks = start(&painter(&mut session, &[])).marks;
        marks.retain(|mark| (mark.role, mark.tone, mark.blocks.len()) == (Stack, Tone::Solid, 1));
        let mut names: Vec<_> =
            marks.iter().map(|it| &plan.blocks[it.blocks[0] as usize]).collect();
        names.sort();
        assert_eq!(names, lowest);
    }
    assert_eq!(plan(BLOCKS, &[]).floor, None);
}

#[test]
fn roads_with_directions_make_rows_if_those_are_even() {
    let spot = |text: &str| plan(text, &[]).places.iter().find(|it| it.name == "x-f").unwrap().spot;
    assert_eq!(spot(RINGS), Some((2, 1)));
    assert_eq!(spot(&RINGS.replace("(x-leads x-e x-f x-on) (x-leads x-f x-d x-on)", "")), None);
}

#[test]
fn facts_that_give_way_to_each_other_are_a_map() {
    let mut session = solved(FORD);
    let plan = painter(&mut session, &[]).plan();
    assert_eq!(roles(&plan), [Token, Token, Token, Lamp]);
    let name = |place: u32| &*plan.places[place as usize].name;
    let roads: Vec<_> = plan.roads.iter().map(|road| [name(road.from), name(road.to)]).collect();
    assert_eq!(roads, [["x-near", "x-isle"], ["x-near", "x-far"], ["x-isle", "x-far"]]);
    assert_eq!(policy_moves(&mut session).moves.len(), 2);
}

#[test]
fn renaming_everything_changes_no_role_and_no_road() {
    // Each letter is mirrored in the alphabet, which also reverses the order of the names.
    let mirror = |name: &Captures| -> String {
        let letter = |c: u8| if c.is_ascii_lowercase() { b'a' + (b'z' - c) } else { c };
        name[0].bytes().map(|c| char::from(letter(c))).collect()
    };
    for text in ALL {
        let renamed = Regex::new(r"x-\w+").unwrap().replace_all(text, mirror);
        assert!(!renamed.contains("x-"));
        let (before, after) = (plan(text, &[]), plan(&renamed, &[]));
        let cells =
            |plan: &Plan| plan.places.iter().map(|it| (it.cell, it.spot)).collect::<Vec<_>>();
        assert_eq!(roles(&before), roles(&after));
        assert_eq!((cells(&before), &before.roads), (cells(&after), &after.roads));
        assert_eq!(before.blocks.len(), after.blocks.len());
    }
}

#[test]
fn the_transitions_of_sas_are_a_map() {
    let plan = plan(&write_sas(solved(ROADS).solver.task()), &[]);
    let name = |place: u32| &*plan.places[place as usize].name;
    let roads: Vec<_> = plan.roads.iter().map(|road| [name(road.from), name(road.to)]).collect();
    assert_eq!(roads, [["x-a", "x-b"], ["x-a", "x-c"], ["x-b", "x-d"], ["x-c", "x-d"]]);
}

#[test]
fn every_choice_is_granted_and_can_be_drawn() {
    for text in ALL {
        let mut session = solved(text);
        for (index, drawing) in plan(text, &[]).predicates.iter().enumerate() {
            for &role in &drawing.choices {
                let wishes = [Wish { predicate: drawing.name.clone(), role }];
                let painter = painter(&mut session, &wishes);
                let plan = painter.plan();
                assert_eq!(plan.predicates[index].role, role);
                for mark in start(&painter).marks {
                    assert!(mark.places.iter().all(|&at| (at as usize) < plan.places.len()));
                    assert!(mark.blocks.iter().all(|&at| (at as usize) < plan.blocks.len()));
                }
            }
        }
    }
}

#[test]
fn a_wish_that_cannot_be_granted_is_ignored() {
    let wishes = ["x-whole", "absent"].map(|name| Wish { predicate: name.into(), role: Road });
    assert_eq!(plan(ROADS, &wishes), plan(ROADS, &[]));
}
