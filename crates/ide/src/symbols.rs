//! The outline of a file, and the search of all outlines.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, DeclId, DeclKind, MemberId, MemberKind, Name, ScopeId};

use crate::source::Source;

const MAX_FOUND: usize = 256;

/// One entry of an outline.
pub struct Symbol {
    /// Its name, which is never blank.
    pub name: String,
    /// What it declares.
    pub kind: Kind,
    /// The whole declaration.
    pub span: Span,
    /// Its name in the source.
    pub name_span: Span,
    /// What is declared inside it.
    pub children: Vec<Symbol>,
}

/// What a symbol declares.
#[derive(Clone, Copy)]
pub enum Kind {
    /// A namespace.
    Namespace,
    /// A model.
    Model,
    /// A scalar.
    Scalar,
    /// A union.
    Union,
    /// An enum.
    Enum,
    /// An interface.
    Interface,
    /// An operation.
    Operation,
    /// An alias.
    Alias,
    /// A `const`.
    Constant,
    /// A decorator or a function.
    Function,
    /// A property of a model.
    Property,
    /// A member of an enum, or a variant of a union.
    Member,
}

/// A symbol of the workspace.
pub struct Found<'a> {
    /// The file that declares it.
    pub source: Source<'a>,
    /// The symbol, without its children.
    pub symbol: Symbol,
    /// The name of the symbol around it.
    pub container: Option<String>,
}

/// The symbols of a file, in the order in which they are written.
pub fn outline(ast: &Ast) -> Vec<Symbol> {
    let index = |scope: ScopeId| scope.into_raw().into_u32() as usize;
    let mut contents: Vec<Vec<Symbol>> = ast.scopes.values().map(|_| Vec::new()).collect();
    // A namespace comes after the one around it, so it is finished first.
    for (id, scope) in ast.scopes.iter().rev() {
        let mut children = std::mem::take(&mut contents[index(id)]);
        children.extend(scope.decls.iter().filter_map(|&decl| declaration(ast, decl)));
        children.sort_by_key(|child| child.span.start);
        let Some(parent) = scope.parent else { return children };
        let path = scope.path.iter().cloned().reduce(|outer, inner| Name {
            text: format!("{}.{}", outer.text, inner.text).into(),
            span: outer.span.cover(inner.span),
        });
        match path {
            Some(name) => contents[index(parent)].push(Symbol::new(
                &name,
                Kind::Namespace,
                scope.span,
                children,
            )),
            None => contents[index(parent)].extend(children),
        }
    }
    Vec::new()
}

/// The declarations whose names hold the letters of a query in order, the closest first.
pub fn search<'a>(sources: impl IntoIterator<Item = Source<'a>>, query: &str) -> Vec<Found<'a>> {
    let (query, mut found) = (query.trim().to_lowercase(), Vec::new());
    for source in sources {
        Symbol::visit(&outline(source.document().ast()), None, &mut |symbol, container| {
            let name = symbol.name.to_lowercase();
            let mut letters = name.chars();
            if !matches!(symbol.kind, Kind::Property | Kind::Member)
                && query.chars().all(|wanted| letters.any(|letter| letter == wanted))
            {
                let rank = (name.find(&query).map_or(2, |at| at.min(1)), name.len());
                let symbol = Symbol { name: symbol.name.clone(), children: Vec::new(), ..*symbol };
                found.push((
                    rank,
                    Found { source, symbol, container: container.map(str::to_owned) },
                ));
            }
        });
    }
    found.sort_by_key(|(rank, _)| *rank);
    found.into_iter().take(MAX_FOUND).map(|(_, found)| found).collect()
}

impl Symbol {
    fn new(name: &Name, kind: Kind, span: Span, children: Vec<Self>) -> Self {
        // Editors refuse a blank name, and a name outside its range.
        let text = if name.text.trim().is_empty() {
            format!("`{}`", name.text)
        } else {
            name.text.to_string()
        };
        Self { name: text, kind, span: span.cover(name.span), name_span: name.span, children }
    }

    /// Calls a function on each symbol and the name of the one around it, in order.
    pub fn visit(
        symbols: &[Self],
        container: Option<&str>,
        call: &mut impl FnMut(&Self, Option<&str>),
    ) {
        for symbol in symbols {
            call(symbol, container);
            Self::visit(&symbol.children, Some(&symbol.name), call);
        }
    }
}

fn declaration(ast: &Ast, id: DeclId) -> Option<Symbol> {
    let members = |members: &[MemberId]| members.iter().filter_map(|&id| member(ast, id)).collect();
    let (kind, children) = match &ast[id].kind {
        DeclKind::Model { members: all, .. } => (Kind::Model, members(all)),
        DeclKind::Union { members: all, .. } => (Kind::Union, members(all)),
        DeclKind::Enum { members: all } => (Kind::Enum, members(all)),
        DeclKind::Interface { operations, .. } => {
            (Kind::Interface, operations.iter().filter_map(|&id| declaration(ast, id)).collect())
        }
        DeclKind::Scalar { .. } => (Kind::Scalar, Vec::new()),
        DeclKind::Operation(_) => (Kind::Operation, Vec::new()),
        DeclKind::Alias(_) => (Kind::Alias, Vec::new()),
        DeclKind::Const { .. } => (Kind::Constant, Vec::new()),
        DeclKind::Decorator | DeclKind::Function { .. } => (Kind::Function, Vec::new()),
    };
    Some(Symbol::new(ast[id].name.as_ref()?, kind, ast[id].span, children))
}

fn member(ast: &Ast, id: MemberId) -> Option<Symbol> {
    let is_property = matches!(ast[id].kind, MemberKind::Property { .. });
    let kind = if is_property { Kind::Property } else { Kind::Member };
    Some(Symbol::new(ast[id].name()?, kind, ast[id].span, Vec::new()))
}
