//! The `import` and `using` lines that an overlay file lacks, and where they go.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use tsp_unions_documents::Document;
use tsp_unions_project::{FileId, Project, TextEdit};
use tsp_unions_syntax::ast::{Ast, ScopeKind};
use tsp_unions_syntax::{Span, quote_string};

/// What one file has to import.
#[derive(Default)]
pub(crate) struct Needs {
    pub packages: BTreeSet<&'static str>,
    /// Files whose declarations it names. Importing them indirectly will do.
    pub files: BTreeSet<FileId>,
    /// Files that it has to import itself, to bring them into the project.
    pub paths: Vec<PathBuf>,
}

/// The specifiers for all that a file needs and does not reach yet.
pub(crate) fn missing(project: &Project, path: &Path, needs: &Needs) -> Vec<String> {
    let written =
        project.overlay_document(path).into_iter().flat_map(|document| &document.ast().imports);
    let mut known: FxHashSet<String> = written.map(|import| import.path.clone()).collect();
    let mut reached = FxHashSet::default();
    reach(project, project.file_at(path), &mut reached);

    let mut specifiers = Vec::new();
    let mut add = |file: &Path, reached: &mut FxHashSet<FileId>, specifiers: &mut Vec<String>| {
        let id = project.file_at(file);
        let specifier = project.import_specifier(path, file);
        if file != path
            && !id.is_some_and(|id| reached.contains(&id))
            && known.insert(specifier.clone())
        {
            specifiers.push(specifier);
        }
        reach(project, id, reached);
    };
    // An entry comes first, and usually brings all the rest.
    let (entry, mut paths): (Vec<_>, Vec<_>) =
        needs.paths.iter().partition(|file| ***file == *project.file(project.entry).path);
    entry.into_iter().for_each(|file| add(file, &mut reached, &mut specifiers));
    let mut files: Vec<_> =
        needs.files.iter().copied().filter(|&id| project.file(id).origin.is_project()).collect();
    files.sort_by_key(|&id| &project.file(id).path);
    for id in files_to_import(project, files, reached.clone()) {
        add(&project.file(id).path, &mut reached, &mut specifiers);
    }
    let after_base = specifiers.len();
    paths.sort();
    paths.into_iter().for_each(|file| add(file, &mut reached, &mut specifiers));

    let imports = reached.iter().flat_map(|&id| &project.file(id).document.ast().imports);
    known.extend(imports.map(|import| import.path.clone()));
    let packages = needs.packages.iter().filter(|package| !known.contains(**package));
    specifiers.splice(after_base..after_base, packages.map(|package| (*package).to_owned()));
    specifiers
}

/// Adds imports after the file's own, and `using` lines after those.
pub fn header_edits(document: &Document, imports: &[String], usings: &[String]) -> Vec<TextEdit> {
    let (text, ast) = (document.text(), document.ast());
    let import_lines = |specifier: &String| format!("import {};", quote_string(specifier));
    let using_lines: Vec<_> =
        usings.iter().map(|namespace| format!("using {namespace};")).collect();
    let after = |span: Span, lines: String| TextEdit {
        span: Span::empty(line_end(text, span.end)),
        text: lines,
    };

    let mut edits = Vec::new();
    // The blocks that have nothing of their kind to follow.
    let mut blocks = Vec::new();
    match ast.imports.last() {
        Some(last) => edits.extend(imports.iter().map(|specifier| {
            let folder =
                |specifier: &str| specifier.rsplit_once('/').map(|(folder, _)| folder.to_owned());
            let mut siblings =
                ast.imports.iter().filter(|other| folder(&other.path) == folder(specifier));
            match (siblings.clone().rfind(|other| other.path < *specifier), siblings.next()) {
                (None, Some(first)) => TextEdit {
                    span: Span::empty(first.span.start),
                    text: format!("{}\n", import_lines(specifier)),
                },
                (before, _) => {
                    after(before.unwrap_or(last).span, format!("\n{}", import_lines(specifier)))
                }
            }
        })),
        None => blocks.push(imports.iter().map(import_lines).collect::<Vec<_>>().join("\n")),
    }
    match (ast[Ast::ROOT].usings.last(), ast.imports.last()) {
        _ if using_lines.is_empty() => {}
        (Some(last), _) => edits.push(after(last.span, format!("\n{}", using_lines.join("\n")))),
        (None, Some(last)) => {
            edits.push(after(last.span, format!("\n\n{}", using_lines.join("\n"))))
        }
        (None, None) => blocks.push(using_lines.join("\n")),
    }
    blocks.retain(|block| !block.is_empty());
    if !blocks.is_empty() {
        let start = first_statement(document);
        let gap = if text[..start as usize].is_empty()
            || text[..start as usize].ends_with(['\n', '\r'])
        {
            ""
        } else {
            "\n"
        };
        edits.push(TextEdit {
            span: Span::empty(start),
            text: format!("{gap}{}\n\n", blocks.join("\n\n")),
        });
    }
    edits
}

/// The end of the line that a statement ends on if only a comment follows it there, or else the statement's own.
pub(crate) fn line_end(text: &str, offset: u32) -> u32 {
    let rest = text[offset as usize..].split(['\r', '\n']).next().unwrap_or_default();
    if rest.trim().is_empty() || rest.trim_start().starts_with("//") {
        offset + rest.len() as u32
    } else {
        offset
    }
}

/// Where the first statement starts, with the comment lines directly above it. A heading that a blank line sets apart stays on top.
fn first_statement(document: &Document) -> u32 {
    let ast = document.ast();
    let scopes = ast.scopes.values().filter(|scope| scope.kind != ScopeKind::File);
    let decls = ast.decls.values().map(|decl| (decl.span, decl.meta.doc));
    let spans = scopes
        .map(|scope| (scope.span, scope.meta.doc))
        .chain(decls)
        .chain(ast.augments.iter().map(|augment| (augment.span, augment.meta.doc)));
    let starts = spans.map(|(span, doc)| doc.map_or(span.start, |doc| doc.start.min(span.start)));
    let directives = ast
        .augments
        .iter()
        .flat_map(|augment| &augment.meta.directives)
        .map(|directive| directive.span.start);
    let Some(start) = starts
        .chain(directives)
        .chain(ast[Ast::ROOT].usings.iter().map(|using| using.span.start))
        .min()
    else {
        return document.text().len() as u32;
    };
    let above = document.text()[..start as usize].split_inclusive('\n').rev();
    start - above.take_while(|line| line.starts_with("//")).map(str::len).sum::<usize>() as u32
}

/// What to import to reach some files. None of them is imported by another.
fn files_to_import(
    project: &Project,
    files: Vec<FileId>,
    mut reached: FxHashSet<FileId>,
) -> Vec<FileId> {
    let mut imports = Vec::new();
    for file in files {
        if !reached.contains(&file) {
            let (import, mut behind) = (file_to_import(project, file), FxHashSet::default());
            reach(project, Some(import), &mut behind);
            imports.retain(|earlier| !behind.contains(earlier));
            imports.push(import);
            reached.extend(behind);
        }
    }
    imports
}

/// The `main.tsp` beside a file if that leads to it, since an area is imported whole; or else the file.
pub fn file_to_import(project: &Project, file: FileId) -> FileId {
    let main = project.file_at(&project.file(file).path.with_file_name("main.tsp"));
    let leads_there = |&main: &FileId| {
        let mut reached = FxHashSet::default();
        reach(project, Some(main), &mut reached);
        reached.contains(&file) && project.file(main).origin == project.file(file).origin
    };
    main.filter(leads_there).unwrap_or(file)
}

fn reach(project: &Project, from: Option<FileId>, reached: &mut FxHashSet<FileId>) {
    let mut pending: Vec<_> = from.into_iter().collect();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(&project.file(id).imports);
        }
    }
}
