//! The set of verdicts that are still possible.

use fondant::Verdict::{Cyclic, Losing, Strong, Unknown, Weak};
use fondant::{Concept, Verdict, Verdicts};

fn list(verdicts: Verdicts) -> Vec<Verdict> {
    verdicts.iter().collect()
}

#[test]
fn each_concept_has_its_verdicts_best_first() {
    assert_eq!(list(Verdicts::of(Concept::Strong)), [Strong, Weak, Losing]);
    assert_eq!(list(Verdicts::of(Concept::Cyclic)), [Cyclic, Weak, Losing]);
    assert_eq!(list(Verdicts::of(Concept::Best)), [Strong, Cyclic, Weak, Losing]);
}

#[test]
fn bounds_narrow_the_set_to_one_verdict() {
    let all = Verdicts::of(Concept::Best);
    assert_eq!((all.at_least(Unknown), all.worse_than(Unknown)), (all, all));
    let open = all.at_least(Cyclic);
    assert_eq!((open.best(), open.worst(), open.verdict()), (Some(Strong), Some(Cyclic), Unknown));
    assert!(open.contains(Cyclic) && !open.contains(Weak) && !open.contains(Unknown));
    assert_eq!(open.worse_than(Strong).verdict(), Cyclic);
    assert_eq!(open.worse_than(Cyclic).best(), None);
    assert_eq!(list(Verdicts::of(Concept::Strong).worse_than(Cyclic)), [Weak, Losing]);
}

#[test]
fn the_set_is_written_as_a_list_best_first() {
    let verdicts: Verdicts = serde_json::from_str(r#"["weak", "strong", "cyclic"]"#).unwrap();
    assert_eq!(serde_json::to_string(&verdicts).unwrap(), r#"["strong","cyclic","weak"]"#);
    assert_eq!(verdicts.to_string(), "strong, cyclic or weak");
}

#[cfg(feature = "typescript")]
#[test]
fn typescript_sees_an_array_of_verdicts() {
    assert_eq!(<Verdicts as ts_rs::TS>::decl(), "type Verdicts = Array<Verdict>;");
}
