//! `split MODULE.wasm FOLDER` writes the module whole, and as the two parts that the page loads.
//!
//! The *rest* has the functions that are reached only through `fondant::wasm::deferred::deferred`,
//! and the *core* has all else. The rest imports what it needs from the core's exports. The core
//! calls into it through a table, which the rest fills as it is instantiated.

use std::collections::HashSet;
use std::error::Error;
use std::fs;
use std::path::Path;

use walrus::ir::Value;
use walrus::{
    ConstExpr, ElementItems, ElementKind, FunctionBuilder, FunctionId, FunctionKind, GlobalKind,
    ImportKind, ImportedFunction, Module, ModuleConfig, RefType, passes,
};

const DOOR: &str = "fondant::wasm::deferred::deferred";
const CORE: &str = "core";
const DOORS_TABLE: &str = "doors";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = arguments.as_slice() else {
        return Err("usage: split MODULE.wasm FOLDER".into());
    };
    let bytes = fs::read(module)?;
    let mut config = ModuleConfig::new();
    config.generate_name_section(false).generate_producers_section(false);
    let (mut core, mut rest) = (config.parse(&bytes)?, config.parse(&bytes)?);
    if doors(&core).is_empty() {
        return Err(format!("no function is named {DOOR}; were the names stripped?").into());
    }
    cut_core(&mut core);
    cut_rest(&mut rest, &core);
    export_functions(&mut core, &rest);
    for (name, mut module) in
        [("fondant_bg", config.parse(&bytes)?), ("core", core), ("rest", rest)]
    {
        fs::write(Path::new(folder).join(format!("{name}.wasm")), module.emit_wasm())?;
    }
    Ok(())
}

fn doors(module: &Module) -> Vec<FunctionId> {
    let is_door = |name: &str| name.starts_with(DOOR) && !name.contains("closure");
    let doors = module.funcs.iter().filter(|func| func.name.as_deref().is_some_and(is_door));
    doors.map(|func| func.id()).collect()
}

/// Both parts start as the same module, so an item has the same number in each.
fn name(kind: char, number: usize) -> String {
    format!("{kind}{number}")
}

fn cut_core(core: &mut Module) {
    for memory in core.memories.iter() {
        core.exports.add(&name('m', memory.id().index()), memory.id());
    }
    for table in core.tables.iter() {
        core.exports.add(&name('t', table.id().index()), table.id());
    }
    for global in core.globals.iter() {
        core.exports.add(&name('g', global.id().index()), global.id());
    }
    // Only the core is given JavaScript's functions, so it keeps them all.
    for func in core.funcs.iter().filter(|func| matches!(func.kind, FunctionKind::Import(_))) {
        core.exports.add(&name('f', func.id().index()), func.id());
    }
    let doors = doors(core);
    let table = core.tables.add_local(false, doors.len() as u64, None, RefType::FUNCREF);
    core.exports.add(DOORS_TABLE, table);
    for (slot, door) in (0..).zip(doors) {
        let ty = core.funcs.get(door).ty();
        let signature = core.types.get(ty).clone();
        let params = signature.params().iter().map(|&param| core.locals.add(param));
        let params: Vec<_> = params.collect();
        let mut call =
            FunctionBuilder::new(&mut core.types, signature.params(), signature.results());
        let mut body = call.func_body();
        for &param in &params {
            body.local_get(param);
        }
        body.i32_const(slot).call_indirect(ty, table);
        core.funcs.get_mut(door).kind = FunctionKind::Local(call.local_func(params));
    }
    passes::gc::run(core);
}

fn cut_rest(rest: &mut Module, core: &Module) {
    rest.start = None;
    (rest.imports, rest.exports, rest.data, rest.elements) = Default::default();
    let mut import =
        |kind, number, item: ImportKind| rest.imports.add(CORE, &name(kind, number), item);
    for memory in rest.memories.iter_mut() {
        memory.import = Some(import('m', memory.id().index(), memory.id().into()));
        memory.data_segments.clear();
    }
    for table in rest.tables.iter_mut() {
        table.import = Some(import('t', table.id().index(), table.id().into()));
        table.elem_segments.clear();
    }
    for id in rest.globals.iter().map(|global| global.id()).collect::<Vec<_>>() {
        rest.globals.get_mut(id).kind = GlobalKind::Import(import('g', id.index(), id.into()));
    }
    let doors = doors(rest);
    let in_core: HashSet<usize> = core.funcs.iter().map(|func| func.id().index()).collect();
    for func in rest.funcs.iter_mut() {
        let id = func.id();
        if in_core.contains(&id.index()) && !doors.contains(&id) {
            let import = rest.imports.add(CORE, &name('f', id.index()), id);
            func.kind = FunctionKind::Import(ImportedFunction { import, ty: func.ty() });
        }
    }
    let size = doors.len() as u64;
    let (table, _) = rest.add_import_table(CORE, DOORS_TABLE, false, size, None, RefType::FUNCREF);
    let place = ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(0)) };
    rest.elements.add(place, ElementItems::Functions(doors));
    passes::gc::run(rest);
}

fn export_functions(core: &mut Module, rest: &Module) {
    for func in core.funcs.iter().filter(|func| matches!(func.kind, FunctionKind::Local(_))) {
        let name = name('f', func.id().index());
        if rest.imports.find(CORE, &name).is_some() {
            core.exports.add(&name, func.id());
        }
    }
}
