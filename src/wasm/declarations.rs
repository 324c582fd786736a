//! TypeScript declarations of the queries, and of every type that they reach.

use std::any::{TypeId, type_name};
use std::collections::{BTreeMap, HashSet};

use ts_rs::{TS, TypeVisitor};

#[derive(Default)]
pub struct Declarations {
    seen: HashSet<TypeId>,
    /// The declaration of each type, by its name.
    types: BTreeMap<String, String>,
    /// The members of each interface of queries.
    interfaces: BTreeMap<&'static str, BTreeMap<&'static str, String>>,
}

impl Declarations {
    /// Declares the type and all that it reaches, and returns how TypeScript refers to it.
    pub fn name<T: TS + 'static>(&mut self) -> String {
        self.visit::<T>();
        T::name()
    }

    pub fn query(
        &mut self,
        interface: &'static str,
        name: &'static str,
        arguments: &[(&str, String)],
        answer: &str,
    ) {
        let taken = self.interfaces.values().any(|members| members.contains_key(name));
        assert!(!taken, "two queries are named `{name}`");
        let arguments: Vec<_> =
            arguments.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        let member = format!("  {name}({}): {answer};\n", arguments.join(", "));
        self.interfaces.entry(interface).or_default().insert(name, member);
    }

    pub fn render(self) -> String {
        let mut text = String::from("// Generated from the Rust source by `npm run types`.\n\n");
        text.extend(self.types.into_values());
        for (interface, members) in self.interfaces {
            let members: String = members.into_values().collect();
            text += &format!("export interface {interface} {{\n{members}}}\n\n");
        }
        // 64-bit counts cross as plain numbers.
        text.replace("bigint", "number")
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if !self.seen.insert(TypeId::of::<T>()) {
            return;
        }
        // Only derived types have a path; the others are built into TypeScript.
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n\n", T::docs().unwrap_or_default(), T::decl());
            let earlier = self.types.insert(T::ident(), declaration.clone());
            let clash = earlier.is_some_and(|earlier| earlier != declaration);
            assert!(!clash, "`{}` has the name of another type", type_name::<T>());
        }
        T::visit_dependencies(self);
        T::visit_generics(self);
    }
}
