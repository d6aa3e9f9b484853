//! Distributes what was planned among the overlay files, and makes sure that each of them is imported.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use tsp_unions_semantic::Program;
use tsp_unions_unions::Analysis;

use crate::code::{Expr, NewKind};
use crate::draft::{Draft, Item};
use crate::file::{Written, write};
use crate::print::Printer;
use crate::speller::{CSHARP_LIBRARY, Speller};
use crate::{Change, Plan, Snippet};

pub(crate) fn assemble(analysis: &Analysis, draft: &Draft) -> Plan {
    let (program, project) = (analysis.program(), analysis.project());
    let mut files: IndexMap<PathBuf, Vec<Item>> = IndexMap::new();
    let mut place = |path: &Path, item| files.entry(path.to_owned()).or_default().push(item);
    draft
        .augments
        .iter()
        .for_each(|(&target, augment)| place(&augment.path, Item::Augment(target)));
    for (index, (path, _)) in draft.statements.iter().enumerate() {
        place(path, Item::Statement(index));
    }
    for (id, (new, home)) in draft.types.iter().zip(&draft.homes).enumerate() {
        place(&home.models, Item::Type(id));
        if new.kind != NewKind::Union && project.imports_package(CSHARP_LIBRARY) {
            place(&home.client, Item::DynamicModel(id));
        }
    }
    for (index, (holder, _)) in draft.insertions.iter().enumerate() {
        program
            .location(*holder)
            .into_iter()
            .for_each(|at| place(&project.file(at.file).path, Item::Insertion(index)));
    }

    let mut written: IndexMap<PathBuf, Written> = files
        .iter()
        .map(|(path, items)| (path.clone(), write(program, draft, path, items)))
        .collect();
    // A file of types comes in through the file that uses it.
    let imported: BTreeSet<_> = written
        .iter()
        .filter(|(path, _)| !is_only_types(&files[*path]))
        .flat_map(|(_, file)| file.needs.paths.clone())
        .collect();
    for path in
        files.keys().filter(|path| !(imported.contains(*path) && is_only_types(&files[*path])))
    {
        for import in project.imports_to_reach(path).unwrap_or_default() {
            written.entry(import.importer).or_default().needs.paths.push(import.imported);
        }
    }

    let snippet = |item| {
        written.iter().find_map(|(path, file)| {
            Some(Snippet { path: path.clone(), text: file.texts.get(&item)?.clone() })
        })
    };
    let changes = draft.accepted.iter().map(|accepted| {
        let types = accepted
            .types
            .clone()
            .map(Item::Type)
            .chain(accepted.insertions.clone().map(Item::Insertion));
        let planned = || {
            accepted.targets.iter().find_map(|target| {
                draft
                    .augments
                    .get(target)
                    .map(|augment| augment.alternate.as_ref().unwrap_or(&augment.target))
            })
        };
        Change {
            replacement: accepted
                .replacement
                .as_ref()
                .or_else(planned)
                .map(|expr| brief(program, draft, expr))
                .unwrap_or_default(),
            further_subtypes: accepted.further_subtypes,
            type_name: match accepted.replacement {
                Some(Expr::New(id)) if accepted.types.contains(&id) => {
                    Some(draft.types[id].name.clone())
                }
                _ => None,
            },
            declared: accepted.types.clone().map(|id| draft.types[id].name.clone()).collect(),
            caveats: accepted.caveats.iter().cloned().collect(),
            augments: accepted
                .targets
                .iter()
                .map(|&target| Item::Augment(target))
                .chain(accepted.statements.iter().copied().map(Item::Statement))
                .filter_map(snippet)
                .collect(),
            types: types
                .chain(accepted.types.clone().map(Item::DynamicModel))
                .filter_map(snippet)
                .collect(),
        }
    });
    let changes = changes.collect();
    let edits = written.into_iter().map(|(path, file)| file.into_edit(analysis, path));
    Plan { edits: edits.filter(|file| !file.edits.is_empty()).collect(), changes }
}

fn is_only_types(items: &[Item]) -> bool {
    items.iter().all(|item| matches!(item, Item::Type(_)))
}

/// A type without its namespaces.
fn brief(program: &Program, draft: &Draft, expr: &Expr) -> String {
    let mentions = RefCell::default();
    let scope = Speller::at_end(program, &draft.types, None, &mentions).unqualified();
    Printer { scope: &scope, depth: 0 }.inline(expr)
}
