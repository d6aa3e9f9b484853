//! The edits that mend an error.

use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::ast::{Ast, DeclKind, ExprId, ExprKind, MemberKind, ScopeId};
use tsp_unions_syntax::{Span, quote_name, quote_string};

use super::CompilerError;
use crate::{Found, Lookup, NameKind, Program, Symbol};

/// Some edits to the file of a [`CompilerError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuickFix {
    /// Tells it from the error's other fixes.
    pub id: String,
    /// What it does, for a menu.
    pub title: String,
    /// Each span with its new text, whose lines end in `\n`.
    pub edits: Vec<(Span, String)>,
}

impl QuickFix {
    pub(super) fn respell(span: Span, name: &str) -> Self {
        let title = format!("Change to `{}`", name.replace('`', ""));
        Self { id: format!("change-to-{name}"), title, edits: vec![(span, name.to_owned())] }
    }

    pub(super) fn remove(title: &str, span: Span) -> Self {
        Self { id: "remove".into(), title: title.into(), edits: vec![(span, String::new())] }
    }

    /// Removes a statement, and its line if it has that to itself.
    pub(super) fn remove_statement(program: &Program, title: &str, at: Location) -> Self {
        let text = program.project().file(at.file).document.text();
        let before = text[..at.span.start as usize].trim_end_matches([' ', '\t']);
        let after = text[at.span.end as usize..].trim_start_matches([' ', '\t']);
        let next_line = after.strip_prefix("\r\n").or(after.strip_prefix(['\n', '\r']));
        let (start, rest) = match next_line {
            Some(rest) if before.is_empty() || before.ends_with(['\n', '\r']) => {
                (before.len(), rest)
            }
            _ => (at.span.start as usize, after),
        };
        Self::remove(title, Span::new(start as u32, (text.len() - rest.len()) as u32))
    }

    /// `namespace` is a dotted name from the global namespace.
    pub(super) fn add_using(ast: &Ast, namespace: &str) -> Self {
        let statement = format!("using {namespace};");
        let edit = match (ast[Ast::ROOT].usings.last(), ast.imports.last()) {
            (Some(last), _) => (Span::empty(last.span.end), format!("\n{statement}")),
            (None, Some(last)) => (Span::empty(last.span.end), format!("\n\n{statement}")),
            (None, None) => (Span::default(), format!("{statement}\n\n")),
        };
        Self {
            id: format!("using-{namespace}"),
            title: format!("Add `{statement}`"),
            edits: vec![edit],
        }
    }

    /// Turns `{ … }` into `#{ … }` and `[ … ]` into `#[ … ]`, at any depth. `None` for any other type.
    pub(super) fn to_value(program: &Program, file: FileId, expr: ExprId) -> Option<Self> {
        let (ast, text) = (program.ast(file), program.project().file(file).document.text());
        let title = match ast[expr].kind {
            ExprKind::Model(_) => "Change to an object value, `#{ }`",
            ExprKind::Tuple(_) => "Change to an array value, `#[ ]`",
            _ => return None,
        };
        let (mut edits, mut pending) = (Vec::new(), vec![expr]);
        while let Some(expr) = pending.pop() {
            let members = match &ast[expr].kind {
                ExprKind::Model(members) => &**members,
                ExprKind::Tuple(items) => {
                    pending.extend(items);
                    &[]
                }
                _ => continue,
            };
            edits.push((Span::empty(ast[expr].span.start), "#".to_owned()));
            for member in members.iter().map(|&member| &ast[member]) {
                if let MemberKind::Property { name, ty, .. } = &member.kind {
                    pending.push(*ty);
                    // An object value cannot have a string for a key.
                    let is_string = text[name.span.range()].starts_with('"');
                    edits.extend(is_string.then(|| (name.span, quote_name(&name.text))));
                }
                let rest = text[member.span.end as usize..].trim_start();
                let next = (text.len() - rest.len()) as u32;
                edits.extend(
                    rest.starts_with(';').then(|| (Span::new(next, next + 1), ",".to_owned())),
                );
            }
        }
        edits.sort();
        Some(Self { id: "to-value".into(), title: title.into(), edits })
    }
}

impl Program {
    /// The fix that imports a file or a package, whose syntax is `imported`, if that declares the
    /// [unknown name](CompilerError::unknown_name) of an error. It adds a `using` too where one is needed.
    pub fn import_fix(
        &self,
        error: &CompilerError,
        specifier: &str,
        imported: &Ast,
    ) -> Option<QuickFix> {
        let (name, kind) = error.unknown_name.as_ref()?;
        let (file, ast) = (error.location.file, self.ast(error.location.file));
        let path = imported.scopes.iter().find_map(|(id, scope)| {
            let mut path = path_of(imported, id);
            let mut decls = scope.decls.iter().map(|&decl| &imported[decl]);
            let is_declared = decls.any(|decl| {
                decl.name.as_ref().is_some_and(|it| it.text == *name)
                    && matches!(decl.kind, DeclKind::Decorator) == (*kind == NameKind::Decorator)
            });
            if !is_declared {
                path.truncate(path.iter().position(|it| it == name && *kind == NameKind::Plain)?);
            }
            Some(path)
        })?;

        let statement = format!("import {};", quote_string(specifier));
        let is_qualified = self
            .text(Location { file, span: Span::new(0, error.location.span.start) })
            .ends_with('.');
        let needs_using = !is_qualified && !self.sees(error.location, &path);
        let namespace = path.iter().map(|name| quote_name(name)).collect::<Vec<_>>().join(".");
        let using = needs_using.then(|| QuickFix::add_using(ast, &namespace));
        let edit = match ast.imports.last() {
            Some(last) => (Span::empty(last.span.end), format!("\n{statement}")),
            None => (Span::default(), format!("{statement}\n\n")),
        };
        let title = match using {
            Some(_) => format!("Add `{statement}` and `using {namespace};`"),
            None => format!("Add `{statement}`"),
        };
        let edits = [edit].into_iter().chain(using.into_iter().flat_map(|fix| fix.edits)).collect();
        Some(QuickFix { id: format!("import-{specifier}"), title, edits })
    }

    /// Whether the names of a namespace, which need not exist yet, would be in scope at some text.
    fn sees(&self, at: Location, namespace: &[&str]) -> bool {
        let (ast, symbols) = (self.ast(at.file), self.symbols());
        let Some((scope, _)) = ast.scopes.iter().rfind(|(_, it)| it.span.contains(at.span)) else {
            return false;
        };
        let mut usings = ast.scopes.values().flat_map(|scope| &scope.usings);
        let is_used = usings.any(|using| {
            namespace
                .ends_with(&using.path.0.iter().map(|it| it.name.text.as_str()).collect::<Vec<_>>())
        });
        let found =
            symbols.find_path(&Lookup::default(), namespace.iter().copied(), NameKind::Plain);
        is_used
            || path_of(ast, scope).starts_with(namespace)
            || found == Found::One(Symbol::Namespace(symbols.standard()))
    }
}

/// The names of a scope's namespace, outermost first.
fn path_of(ast: &Ast, scope: ScopeId) -> Vec<&str> {
    let scopes: Vec<_> = std::iter::successors(Some(scope), |&id| ast[id].parent).collect();
    scopes.into_iter().rev().flat_map(|id| &ast[id].path).map(|name| name.text.as_str()).collect()
}
