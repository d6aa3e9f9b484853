//! The resolver, on projects written as one string.
//!
//! `//- path` starts a file. `//= text` ends a line whose last declaration must denote that type:
//! an alias its value, a model its properties, and an operation its signature.
#![allow(clippy::unwrap_used)]

mod decorators;
mod errors;
mod models;
mod names;
mod problems;
mod templates;

use tsp_unions_project::Project;
use tsp_unions_semantic::{DeclRef, ModelId, Program, Type};
use tsp_unions_syntax::ast::DeclKind;

fn program(fixture: &str) -> Program {
    let fixture = format!("main.tsp\n{fixture}");
    let files: Vec<_> = fixture.split("//- ").map(|file| file.split_once('\n').unwrap()).collect();
    Program::new(Project::from_sources(&files).unwrap())
}

#[track_caller]
fn check(fixture: &str) {
    let program = program(fixture);
    let (mut checked, mut faults) = (0, Vec::new());
    for (id, file) in program.project().iter().filter(|(_, file)| file.origin.is_project()) {
        assert_eq!(file.document.ast().errors, []);
        for (line, text) in (0..).zip(file.document.text().lines()) {
            let Some((code, expected)) = text.split_once("//= ") else { continue };
            let is_here = |&&(decl, _): &&(DeclRef, Type)| {
                decl.file == id && file.document.position(program[decl].span.end).line == line
            };
            let &(decl, ty) = program.declarations().iter().rfind(is_here).unwrap();
            let found = declared(&program, decl, ty);
            faults.extend((found != expected).then(|| format!("{}\n  is {found}", code.trim())));
            checked += 1;
        }
    }
    assert!(checked > 0, "the fixture expects nothing");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The type of the declaration with this name.
fn named(program: &Program, name: &str) -> Type {
    let has_name = |decl: DeclRef| program[decl].name.as_ref().is_some_and(|it| it.text == name);
    program.declarations().iter().find(|&&(decl, _)| has_name(decl)).unwrap().1
}

fn declared(program: &Program, decl: DeclRef, ty: Type) -> String {
    match (&program[decl].kind, ty) {
        (DeclKind::Model { .. }, Type::Model(id)) => body(program, id),
        (DeclKind::Enum { .. }, Type::Enum(id)) => {
            let values = program[id].members.iter().map(|&member| program[member].value);
            values.map(|value| program.display(value)).collect::<Vec<_>>().join(", ")
        }
        (DeclKind::Scalar { .. }, Type::Scalar(id)) => {
            let bases = program.scalar_lineage(id).map(|id| program.display(Type::Scalar(id)));
            bases.collect::<Vec<_>>().join(" < ")
        }
        (_, Type::Operation(id)) => {
            let parameters = program[id].parameters.map(|model| body(program, model));
            format!(
                "{} => {}",
                parameters.unwrap_or_default(),
                describe(program, program[id].returns)
            )
        }
        _ => describe(program, ty),
    }
}

fn describe(program: &Program, ty: Type) -> String {
    match (ty, program.header(ty)) {
        (Type::Unresolved(id), _) => format!("? {}", program[id].reason),
        (Type::Union(id), _) if program[id].is_expression() => {
            let variants = program[id].variants.iter().map(|&id| describe(program, program[id].ty));
            variants.collect::<Vec<_>>().join(" | ")
        }
        (Type::Model(id), Some(header)) if header.name.is_none() => body(program, id),
        (_, Some(header)) if header.instance.is_none() => {
            program.qualified_name(ty).trim_start_matches("TypeSpec.").to_owned()
        }
        _ => program.display(ty),
    }
}

fn body(program: &Program, model: ModelId) -> String {
    let properties = program.all_properties(model).into_iter().map(|id| {
        let mark = if program[id].optional { "?" } else { "" };
        format!("{}{mark}: {}", program[id].name, describe(program, program[id].ty))
    });
    let indexer = program[model].indexer.map(|indexer| format!("...{}", program.display(indexer)));
    let problem = program.problem(Type::Model(model)).map(|it| format!("? {}", it.reason));
    format!("{{{}}}", properties.chain(indexer).chain(problem).collect::<Vec<_>>().join(", "))
}
