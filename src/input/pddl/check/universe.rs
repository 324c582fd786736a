//! Types, objects, and the sorts that variables range over.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::input::limits::{self, Budget, Past, bytes};
use crate::input::pddl::lifted::{ObjectId, Sort, SortId};
use crate::input::pddl::syntax::{Name, Symbol};

pub type TypeId = usize;
/// The type of everything, and the sort of everything.
pub const OBJECT: TypeId = 0;
pub const ANYTHING: SortId = 0;

#[derive(Default)]
pub struct Type<'s> {
    pub name: &'s str,
    pub declared: bool,
    pub children: Vec<TypeId>,
    /// Those declared with this very type.
    pub objects: Vec<ObjectId>,
}

pub struct Universe<'s> {
    pub types: Vec<Type<'s>>,
    pub objects: Vec<&'s str>,
    pub sorts: Vec<Sort>,
    type_ids: FxHashMap<Symbol, TypeId>,
    object_ids: FxHashMap<Symbol, ObjectId>,
    sort_ids: FxHashMap<Vec<TypeId>, SortId>,
    size: Budget,
}

impl<'s> Universe<'s> {
    pub fn new() -> Self {
        Self {
            types: vec![Type { name: "object", declared: true, ..Type::default() }],
            objects: Vec::new(),
            sorts: vec![Sort::default()],
            type_ids: FxHashMap::default(),
            object_ids: FxHashMap::default(),
            sort_ids: FxHashMap::default(),
            size: Budget::new(&limits::GROUND_SIZE),
        }
    }

    /// The type of this name, which is made if it is new.
    pub fn type_id(&mut self, name: Name<'s>) -> TypeId {
        if name.text == "object" {
            return OBJECT;
        }
        *self.type_ids.entry(name.symbol).or_insert_with(|| {
            self.types.push(Type { name: name.text, ..Type::default() });
            self.types.len() - 1
        })
    }

    pub fn is_type(&self, name: Name) -> bool {
        self.type_ids.contains_key(&name.symbol)
    }

    pub fn declared_types(&self) -> impl Iterator<Item = &'s str> {
        self.types.iter().filter(|known| known.declared).map(|known| known.name)
    }

    /// Pays for links between names and types, of which `a b c - (either d e f)` makes a product.
    pub fn charge_links(&mut self, names: usize, types: usize) -> Result<(), Past> {
        self.size.spend(names.saturating_mul(types).saturating_mul(bytes::ROW))
    }

    #[inline]
    pub fn object(&self, name: Name) -> Option<ObjectId> {
        self.object_ids.get(&name.symbol).copied()
    }

    /// Objects with a type of their own are all added before the first sort is asked for.
    pub fn add_object(&mut self, name: Name<'s>, types: &[TypeId]) -> ObjectId {
        let object = *self.object_ids.entry(name.symbol).or_insert_with(|| {
            let object = self.objects.len() as ObjectId;
            self.objects.push(name.text);
            self.sorts[ANYTHING as usize].push(object);
            object
        });
        types.iter().for_each(|&id| self.types[id].objects.push(object));
        object
    }

    /// Keeps every variable from ranging over these objects, which have no type and are in order.
    pub fn leave_out(&mut self, absent: &[ObjectId]) {
        let all = std::mem::take(&mut self.sorts[ANYTHING as usize]).members;
        let present = all.into_iter().filter(|object| absent.binary_search(object).is_err());
        present.for_each(|object| self.sorts[ANYTHING as usize].push(object));
    }

    /// The objects of any of the types. The hierarchy may have diamonds, and even cycles.
    pub fn sort(&mut self, mut types: Vec<TypeId>) -> Result<SortId, Past> {
        types.sort_unstable();
        types.dedup();
        if types.is_empty() {
            return Ok(ANYTHING);
        } else if let Some(&known) = self.sort_ids.get(&types) {
            return Ok(known);
        }
        let mut seen: FxHashSet<TypeId> = types.iter().copied().collect();
        let (mut open, mut members) = (types.clone(), Vec::new());
        while let Some(id) = open.pop() {
            let Type { children, objects, .. } = &self.types[id];
            self.size.spend((1 + children.len() + objects.len()) * bytes::ROW)?;
            members.extend(objects);
            open.extend(children.iter().filter(|&&child| seen.insert(child)));
        }
        let mut id = ANYTHING;
        if !seen.contains(&OBJECT) {
            self.size.spend(self.objects.len() / 8)?;
            members.sort_unstable();
            members.dedup();
            let mut sort = Sort::default();
            members.into_iter().for_each(|object| sort.push(object));
            id = self.sorts.len() as SortId;
            self.sorts.push(sort);
        }
        self.sort_ids.insert(types, id);
        Ok(id)
    }
}
