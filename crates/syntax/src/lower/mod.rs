//! Turns the parser's tree into an [`Ast`], and reports what the grammar lets through but the
//! compiler's parser does not.

mod annotations;
mod declarations;
mod expressions;
mod literals;
mod members;
mod parameters;
mod statements;

use crate::ast::{
    Ast, Directive, ErrorKind, Meta, Name, Path, Scope, ScopeId, ScopeKind, Segment, SyntaxError,
};
use crate::kind::Kind;
use crate::names::{self, Place};
use crate::node::{Children, Node, Tree};
use crate::strings::BAD_ESCAPE;
use crate::{MAX_NESTING, Span};

/// A file that is being lowered, from one tree or from several.
pub(crate) struct File<'a> {
    text: &'a str,
    pub ast: Ast,
    /// The innermost namespace statement that is still open.
    scope: ScopeId,
    depth: usize,
    progress: Progress,
}

/// How far a file has come in the order that its statements must have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    Imports,
    Usings,
    Declarations,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut ast = Ast::default();
        let scope = ast.scopes.alloc(Scope {
            kind: ScopeKind::File,
            parent: None,
            path: Vec::new(),
            meta: Meta::default(),
            usings: Vec::new(),
            decls: Vec::new(),
            span: Span::new(0, text.len() as u32),
        });
        Self { text, ast, scope, depth: 0, progress: Progress::Imports }
    }

    /// Starts on the tree of the whole text, or of a part of it.
    pub fn lower<'t>(&mut self, tree: &'t Tree) -> Lower<'_, 'a, 't> {
        Lower { file: self, tree }
    }

    pub fn error(&mut self, kind: ErrorKind, message: impl Into<String>, span: Span) {
        self.ast.errors.push(SyntaxError { message: message.into(), span, kind });
    }

    /// Whether this many more levels of nesting are allowed. Reports the first time they are not.
    pub fn has_room(&mut self, levels: usize, span: Span) -> bool {
        let has_room = self.depth + levels <= MAX_NESTING;
        if !has_room && self.ast.errors.last().is_none_or(|last| last.kind != ErrorKind::Limit) {
            let message = format!("This nests deeper than the limit of {MAX_NESTING} levels.");
            self.error(ErrorKind::Limit, message, span);
        }
        has_room
    }

    pub fn finish(mut self) -> Ast {
        self.ast.errors.sort_by_key(|error| error.span.start);
        self.ast.errors.dedup_by_key(|error| (error.span.start, error.kind));
        self.ast.parameter_lists.sort_by_key(|list| list.owner);
        self.ast.directives = directives(&self.ast);
        // The server keeps the tree of every file.
        self.ast.exprs.shrink_to_fit();
        self.ast.members.shrink_to_fit();
        self.ast.decls.shrink_to_fit();
        self.ast
    }
}

fn directives(ast: &Ast) -> Vec<(Span, Directive)> {
    // As in the compiler, the statements after `namespace A;` are not inside it.
    let scopes = ast.scopes.values().map(|scope| match (scope.kind, scope.path.last()) {
        (ScopeKind::FileNamespace, Some(name)) => {
            (&scope.meta, Span::new(scope.span.start, name.span.end))
        }
        _ => (&scope.meta, scope.span),
    });
    let decls = ast.decls.values().map(|decl| (&decl.meta, decl.span));
    let members = ast.members.values().map(|member| (&member.meta, member.span));
    let augments = ast.augments.iter().map(|augment| (&augment.meta, augment.span));
    let owners = scopes.chain(decls).chain(members).chain(augments);
    owners
        .flat_map(|(meta, span)| meta.directives.iter().map(move |it| (span, it.clone())))
        .collect()
}

/// Lowers the nodes of one tree into a [`File`].
pub(crate) struct Lower<'f, 'a, 't> {
    file: &'f mut File<'a>,
    tree: &'t Tree,
}

impl<'a, 't> Lower<'_, 'a, 't> {
    fn children(&self, node: &Node) -> Children<'t> {
        self.tree.children(node)
    }

    fn text(&self, span: Span) -> &'a str {
        self.file.text.get(span.range()).unwrap_or_default()
    }

    fn error(&mut self, message: impl Into<String>, span: Span) {
        self.file.error(ErrorKind::Invalid, message, span);
    }

    /// Lowers something one level deeper, if that is within the limit.
    fn nested<T>(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if !self.file.has_room(1, span) {
            return None;
        }
        self.file.depth += 1;
        let lowered = with_stack(|| lower(self));
        self.file.depth -= 1;
        Some(lowered)
    }

    /// An identifier, or a string that stands for one.
    fn name(&mut self, node: &Node, place: Place) -> Option<Name> {
        let span = node.span;
        if node.kind == Kind::String {
            return Some(Name { text: self.string(node).into(), span });
        }
        if node.kind != Kind::Identifier {
            return None;
        }
        let written = self.text(span);
        if !place.admits(written) {
            let what = if names::is_keyword(written) { "a keyword" } else { "a reserved word" };
            self.error(format!("`{written}` is {what}. To be a name, it needs backticks."), span);
        }
        if let Some(offset) = names::unassigned_character(written) {
            self.fault(span, Some(("A name with this character needs backticks.", offset)));
        }
        let (text, bad_escape) = names::decode(written);
        self.fault(span, bad_escape.map(|offset| (BAD_ESCAPE, offset)));
        Some(Name { text, span })
    }

    /// The name of a variant or a template argument, which the compiler first reads as a type.
    fn label(&mut self, node: &Node, is_variant: bool) -> Option<Name> {
        let (mut inner, mut place) = (node, Place::Member);
        loop {
            let children = match inner.kind {
                Kind::Missing => return None,
                Kind::Identifier if is_variant => return self.name(inner, place),
                Kind::Identifier => return self.name(inner, Place::Declaration),
                Kind::String if is_variant => return self.name(inner, place),
                Kind::Parenthesized | Kind::UnionType | Kind::IntersectionType => {
                    self.children(inner)
                }
                // The arguments mean nothing, and are ignored.
                Kind::TemplateInstance if is_variant => {
                    self.check_only(|lower| Some(lower.expression(inner)));
                    let children = self.children(inner);
                    Children { nodes: &children.nodes[..1], ..children }
                }
                _ => break,
            };
            let mut items = children.items();
            let (Some(only), None) = (items.next(), items.next()) else { break };
            (inner, place) = (only, Place::Declaration);
        }
        self.error("Expected a name.", node.span);
        None
    }

    /// A name with or without dots. `first` and `rest` say which words its segments may be.
    fn path(&mut self, node: &Node, first: Place, rest: Place) -> Option<Path> {
        if node.kind == Kind::Identifier {
            return Some(Path([Segment { name: self.name(node, first)?, meta: false }].into()));
        }
        if node.kind != Kind::QualifiedName || node.is_damaged {
            return None;
        }
        let children = self.children(node).nodes;
        let mut segments = Vec::with_capacity(children.len().div_ceil(2));
        for (index, child) in children.iter().enumerate().step_by(2) {
            let meta = index > 0 && children[index - 1].kind == Kind::ColonColon;
            let place = match index {
                0 => first,
                _ if meta => Place::Declaration,
                _ => rest,
            };
            segments.push(Segment { name: self.name(child, place)?, meta });
        }
        Some(Path(segments.into()))
    }
}

/// The deepest nesting that is allowed would not fit in a small thread's stack in a debug build.
fn with_stack<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, run)
}
