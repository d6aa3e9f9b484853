//! Prints one file's share of a plan: at its end, in a scope that sees what it names.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use tsp_unions_documents::Document;
use tsp_unions_project::TextEdit;
use tsp_unions_semantic::{Known, NamespaceId, Program, Symbols, Syntax, Type};
use tsp_unions_syntax::ast::{Ast, DeclKind, ScopeKind};
use tsp_unions_syntax::{Span, quote_name};
use tsp_unions_unions::{Analysis, Language};

use crate::code::{Decorator, Expr, Member, NewId};
use crate::draft::{Augment, Draft, Item};
use crate::imports::Needs;
use crate::print::Printer;
use crate::speller::{CLIENT_LIBRARY, CSHARP_LIBRARY, Mentions, Speller};
use crate::{Caveat, FileEdit, imports};

/// One file's share of the plan, as text.
#[derive(Default)]
pub(crate) struct Written {
    pub needs: Needs,
    usings: Vec<String>,
    /// What goes at the end, as paragraphs.
    paragraphs: Vec<String>,
    edits: Vec<TextEdit>,
    pub texts: FxHashMap<Item, String>,
}

impl Written {
    pub fn into_edit(self, analysis: &Analysis, path: PathBuf) -> FileEdit {
        let project = analysis.project();
        let before = project.overlay_document(&path).cloned();
        let empty = Document::new("");
        let document = before.as_deref().unwrap_or(&empty);
        let text = document.text();
        let mut edits = imports::header_edits(
            document,
            &imports::missing(project, &path, &self.needs),
            &self.usings,
        );
        edits.extend(self.edits);

        let end = Span::empty(text.len() as u32);
        let tail = edits
            .iter()
            .filter(|edit| edit.span == end)
            .fold(text[text.trim_end().len()..].to_owned(), |tail, edit| tail + &edit.text);
        let line_ends =
            tail[tail.trim_end().len()..].replace("\r\n", "\n").matches(['\n', '\r']).count();
        if !self.paragraphs.is_empty() {
            let gap = if text.trim().is_empty() && edits.is_empty() {
                0
            } else {
                2_usize.saturating_sub(line_ends)
            };
            edits
                .push(TextEdit { span: end, text: "\n".repeat(gap) + &self.paragraphs.join("\n") });
        } else if let Some(last) =
            edits.last_mut().filter(|edit| edit.span == end && edit.text.ends_with("\n\n"))
        {
            last.text.pop();
        }
        FileEdit::new(path, before, edits)
    }
}

/// Prints twice: the first time shows which namespaces a `using` would spare writing out.
pub(crate) fn write(program: &Program, draft: &Draft, path: &Path, items: &[Item]) -> Written {
    let document = program.project().overlay_document(path);
    let (text, ast) =
        (document.map_or("", |document| document.text()), document.map(|document| document.ast()));
    let mentions = RefCell::<Mentions>::default();
    let mut scope = Speller::at_end(program, &draft.types, ast, &mentions);
    let namespaces: IndexSet<_> = items
        .iter()
        .filter_map(|item| new_type(*item))
        .map(|id| (draft.types[id].namespace, &draft.types[id].new_namespaces[..]))
        .collect();
    let heading = namespaces.first().filter(|&&only| {
        namespaces.len() == 1
            && only != (Symbols::GLOBAL, &[][..])
            && ast.is_none_or(has_only_header)
    });
    if let Some(&(namespace, new_namespaces)) = heading {
        scope.enter(namespace);
        if !new_namespaces.is_empty() {
            scope.enter_new_namespace();
        }
    }

    let first = File { program, draft, scope: &scope, written: Written::default() }.print(items);
    let texts: Vec<_> = first.texts.values().map(String::as_str).chain([text]).collect();
    let mut used: Vec<Vec<_>> = Vec::new();
    let Mentions { qualifiers, new_namespaces, .. } = mentions.take();
    for path in qualifiers {
        // `Outer.Inner.Name` is short enough as `Inner.Name`.
        if !used.iter().any(|outer| path.starts_with(outer)) && scope.try_using(&path, &texts) {
            used.push(path);
        }
    }
    let usings = used.iter().chain(&new_namespaces).map(|path| dotted(path)).collect();
    let mut written =
        File { program, draft, scope: &scope, written: Written { usings, ..Written::default() } }
            .print(items);
    if let Some(&(namespace, new_namespaces)) = heading {
        let path = [&program.symbols().path(namespace), new_namespaces].concat();
        written.paragraphs.insert(0, format!("namespace {};\n", dotted(&path)));
    }

    let Mentions { files, new_types, libraries, .. } = mentions.take();
    let packages =
        [(Known::AlternateType, CLIENT_LIBRARY), (Known::DynamicModel, CSHARP_LIBRARY)].into_iter();
    let packages = packages
        .filter(|(known, _)| libraries.contains(known.path().0))
        .map(|(_, package)| package)
        .collect();
    let paths: BTreeSet<_> =
        new_types.into_iter().map(|id| draft.homes[id].models.clone()).collect();
    written.needs =
        Needs { packages, files, paths: paths.into_iter().filter(|other| other != path).collect() };
    written
}

struct File<'s, 'a> {
    program: &'a Program,
    draft: &'a Draft,
    scope: &'s Speller<'a>,
    written: Written,
}

impl File<'_, '_> {
    fn print(mut self, items: &[Item]) -> Written {
        let mut blocks: IndexMap<_, Vec<NewId>> = IndexMap::new();
        for id in items.iter().filter_map(|item| new_type(*item)) {
            let new = &self.draft.types[id];
            blocks.entry((new.namespace, &new.new_namespaces)).or_default().push(id);
        }
        for ((namespace, new_namespaces), types) in blocks {
            self.block(namespace, new_namespaces, &types);
        }

        // Safe augments first, then the others under the comment that they share.
        let mut groups: IndexMap<Option<String>, String> = IndexMap::from([(None, String::new())]);
        let (mut statements, mut dynamic) = (String::new(), String::new());
        let printer = Printer { scope: self.scope, depth: 0 };
        for &item in items {
            let text = match item {
                Item::Augment(target) => {
                    let augment = &self.draft.augments[&target];
                    let text = self.augment(augment);
                    if augment.replaces.is_none() {
                        groups
                            .entry(comment(self.program, &augment.caveats))
                            .or_default()
                            .push_str(&text);
                    }
                    text
                }
                Item::Statement(index) => {
                    let text = printer.augment(&self.draft.statements[index].1);
                    statements += &text;
                    text
                }
                Item::DynamicModel(id) => {
                    let text = printer.augment(&Decorator {
                        path: Known::DynamicModel.path(),
                        args: vec![Expr::New(id)],
                    });
                    dynamic += &text;
                    text
                }
                Item::Insertion(index) => self.insertion(&self.draft.insertions[index]),
                Item::Type(_) => continue,
            };
            self.written.texts.insert(item, text);
        }
        let groups = groups.into_iter().map(|(note, lines)| {
            note.map(|note| printer.comment(&note)).unwrap_or_default() + &lines
        });
        self.written
            .paragraphs
            .extend(groups.chain([statements, dynamic]).filter(|paragraph| !paragraph.is_empty()));
        self.written
    }

    fn block(
        &mut self,
        namespace: NamespaceId,
        new_namespaces: &[smol_str::SmolStr],
        types: &[NewId],
    ) {
        let symbols = self.program.symbols();
        let mut path =
            symbols.path(namespace).split_off(symbols.ancestors(self.scope.namespace()).count());
        let mut scope = self.scope.clone();
        scope.enter(namespace);
        if !new_namespaces.is_empty() && !scope.enter_new_namespace() {
            path.extend_from_slice(new_namespaces);
        }
        let printer = Printer { scope: &scope, depth: usize::from(!path.is_empty()) };
        let texts: Vec<_> =
            types.iter().map(|&id| printer.declaration(&self.draft.types[id])).collect();
        let body = texts.join("\n");
        self.written.paragraphs.push(if path.is_empty() {
            body
        } else {
            format!("namespace {} {{\n{body}}}\n", dotted(&path))
        });
        self.written.texts.extend(types.iter().copied().map(Item::Type).zip(texts));
    }

    fn augment(&mut self, augment: &Augment) -> String {
        let scope = match augment.replaces {
            Some((at, scope)) => {
                self.scope.with_lookup(self.program.symbols().lookup(at.file, scope))
            }
            None => self.scope.clone(),
        };
        let depth =
            augment.replaces.map_or(0, |(at, scope)| depth_of(self.program.ast(at.file), scope));
        let printer = Printer { scope: &scope, depth };
        let mut text = match &augment.alternate {
            Some(alternate) => {
                let args = vec![
                    augment.target.clone(),
                    alternate.clone(),
                    Expr::string(&self.program.project().config.overlay.scope),
                ];
                printer.augment(&Decorator { path: Known::AlternateType.path(), args })
            }
            None => printer.inline(&augment.target) + "\n",
        };
        if let Some((at, _)) = augment.replaces {
            text.insert_str(
                0,
                &comment(self.program, &augment.caveats)
                    .map(|note| printer.comment(&note))
                    .unwrap_or_default(),
            );
            self.written.edits.push(TextEdit { span: at.span, text: text.trim().to_owned() });
        }
        text
    }

    /// Adds members to the end of an existing body.
    fn insertion(&mut self, (holder, members): &(Type, Vec<Member>)) -> String {
        let program = self.program;
        let Some(Syntax::Decl(decl)) = program.header(*holder).map(|header| header.syntax) else {
            return String::new();
        };
        let document = &program.project().file(decl.file).document;
        let (ast, syntax) = (document.ast(), &program[decl]);
        let (DeclKind::Model { members: old, .. }
        | DeclKind::Union { members: old, .. }
        | DeclKind::Enum { members: old }) = &syntax.kind
        else {
            return String::new();
        };
        let Some(last) = old.last().map(|&id| &ast[id]) else { return String::new() };
        let scope = self.scope.with_lookup(program.symbols().lookup(decl.file, syntax.scope));
        let text =
            Printer { scope: &scope, depth: depth_of(ast, syntax.scope) + 1 }.members(members);

        let rest = document.slice(Span::new(last.span.end, syntax.span.end));
        let separator = rest
            .trim_start()
            .starts_with([';', ','])
            .then(|| (rest.len() - rest.trim_start().len() + 1) as u32);
        let is_first = !self.written.edits.iter().any(|edit| syntax.span.contains(edit.span));
        if separator.is_none() && is_first {
            let mark = if matches!(syntax.kind, DeclKind::Model { .. }) { ";" } else { "," };
            self.written
                .edits
                .push(TextEdit { span: Span::empty(last.span.end), text: mark.to_owned() });
        }
        let is_tall = last.meta.doc.is_some()
            || !last.meta.decorators.is_empty()
            || text.trim_start().starts_with(['/', '@']);
        let at = imports::line_end(document.text(), last.span.end + separator.unwrap_or(0));
        let gap = if is_tall { "\n\n" } else { "\n" };
        self.written
            .edits
            .push(TextEdit { span: Span::empty(at), text: format!("{gap}{}", text.trim_end()) });
        text
    }
}

/// What stands above an augment that needs C#. It is as true after that is written as before.
fn comment(program: &Program, caveats: &BTreeSet<Caveat>) -> Option<String> {
    Some(Caveat::sentence_for(Language::of(program.project()), caveats)?.replacen(
        "Needs",
        "Relies on",
        1,
    ))
}

fn new_type(item: Item) -> Option<NewId> {
    match item {
        Item::Type(id) => Some(id),
        _ => None,
    }
}

/// Whether a file can still take a `namespace A;`.
fn has_only_header(ast: &Ast) -> bool {
    ast.scopes.len() <= 1 && ast.decls.is_empty() && ast.augments.is_empty()
}

fn depth_of(ast: &Ast, scope: tsp_unions_syntax::ast::ScopeId) -> usize {
    std::iter::successors(Some(scope), |&id| ast[id].parent)
        .filter(|&id| ast[id].kind == ScopeKind::Block)
        .count()
}

fn dotted(path: &[smol_str::SmolStr]) -> String {
    path.iter().map(|name| quote_name(name)).collect::<Vec<_>>().join(".")
}
