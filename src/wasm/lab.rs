//! What the lab view may ask.

use crate::policy::Phase;
use crate::session::lab::{
    self, AtomQuery, AtomRow, Breakpoint, BreakpointHit, Choosers, KeyCheck, KeyCompletions,
    KeyWeights, PortableSet, Series, ToVerdict, Waste, WastedBy, Weighing, Why,
};
use crate::session::names::Sample;
use crate::session::watch::SetCard;
use crate::solver::key::{self, Preset, Term};
use crate::solver::{Intervention, SetId};
use crate::trace::file::{Header, Reader, TraceError};

super::queries! {
    session |s| {
        atom_patterns(typed: String) -> Vec<String> = lab::atom_patterns(s.solver.task(), &typed);
        action_patterns(typed: String) -> Vec<String> =
            lab::action_patterns(s.solver.task(), &typed);
        choosers(phase: Phase) -> Option<Choosers> = lab::choosers(&s.solver, phase);
        to_verdict() -> Option<ToVerdict> = s.lab.to_verdict(&s.solver);
        phase_keys(phase: Phase, at: u32) -> Vec<String> =
            s.solver.keys(phase, at).into_iter().map(String::from).collect();
        atom_table(query: AtomQuery) -> Sample<AtomRow> = lab::atom_table(&s.solver, &query);
        why(set: SetId, at: u32) -> Option<Why> = lab::why(&s.solver, set, at);
        waste(grouped: bool) -> Option<Waste> =
            lab::waste(&s.solver, s.plays.update(&s.solver), grouped);
        wasted_by(grouped: bool, actions: Vec<String>, atoms: Vec<String>) -> Option<WastedBy> =
            lab::wasted_by(&s.solver, s.plays.update(&s.solver), grouped, &actions, &atoms);
        series(from: u32, to: u32, room: u32) -> Option<Series> =
            s.lab.plots.series(&s.solver, from..to, room);

        set_breakpoints(wanted: Vec<Breakpoint>) -> Vec<Option<u32>> =
            s.lab.breakpoints.set(s.solver.task(), &wanted);
        breakpoint_hit() -> Option<BreakpointHit> = s.lab.breakpoints.hit;
        hand_pick(set: SetId, iteration: u32) -> Option<Intervention> =
            lab::pick(&s.solver, set, iteration);
        missed_picks(iterations: Vec<u32>) -> Vec<u32> = lab::missed_picks(&s.solver, iterations);
        steer(choice: Intervention) -> bool = s.lab.steer(&mut s.solver, choice);

        selected_at(iteration: u32) -> Option<SetCard> = lab::selected_at(&s.solver, iteration);
        portable_selection(at: u32) -> Option<PortableSet> = lab::portable_selection(&s.solver, at);
        weighing(at: u32, theirs: PortableSet) -> Option<Weighing> =
            lab::weighing(&s.solver, at, &theirs);

        read_trace(lines: String) -> Option<TraceError> = s.lab.read_trace(&s.solver, &lines).err();
        follow_trace(from: u32, to: u32) -> () = s.lab.follow_trace(&mut s.solver, from..to);
        trace_agreement() -> Option<u32> = s.lab.trace_agreement(&s.solver);
    }
    free {
        check_key(text: String) -> KeyCheck = lab::check_key(&text);
        complete_key(before: String) -> KeyCompletions = lab::complete_key(&before);
        key_weights(text: String) -> Option<KeyWeights> = lab::key_weights(&text);
        key_presets() -> Vec<Preset> = key::presets().to_vec();
        key_terms() -> Vec<Term> = key::terms().to_vec();
        trace_header(lines: String) -> Result<Header, TraceError> = Header::parse(&lines);
        check_trace(reader: Option<Reader>, lines: String) -> Result<Reader, TraceError> =
            lab::check_trace(reader.unwrap_or_default(), &lines);
    }
}
