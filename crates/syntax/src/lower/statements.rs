//! Statements other than declarations, and the order of statements in a file.

use super::{File, Lower, Progress, with_stack};
use crate::Span;
use crate::ast::{Ast, Augment, Decorator, ExprKind, Import, Scope, ScopeKind, Using};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

impl<'t> Lower<'_, '_, 't> {
    pub fn statement(&mut self, node: &Node) {
        match node.kind {
            Kind::Import => return self.import(node),
            Kind::Using => return self.using(node),
            Kind::Namespace => self.namespace(node),
            Kind::Augment => self.augment(node),
            // What the parser takes for one, with a made-up `;`, is the start of something else.
            Kind::Empty if node.is_damaged => return,
            Kind::Empty => {
                let children = self.children(node);
                self.undecorated(node, &children, "an empty statement");
            }
            _ => {
                // Only a declaration expression may lack a name.
                let decl = self.declaration(node).filter(|decl| decl.name.is_some());
                let decl = decl.map(|decl| self.file.ast.decls.alloc(decl));
                self.file.ast.scopes[self.file.scope].decls.extend(decl);
            }
        }
        self.file.progress = Progress::Declarations;
    }

    fn import(&mut self, node: &Node) {
        let children = self.children(node);
        self.undecorated(node, &children, "an import");
        if self.file.depth > 0 || self.file.progress > Progress::Imports {
            self.error("Imports must come before all other statements.", node.span);
        }
        if let Some(literal) = children.find(Kind::String) {
            let path = self.string(literal);
            self.file.ast.imports.push(Import { path, path_span: literal.span, span: node.span });
        }
    }

    fn using(&mut self, node: &Node) {
        let children = self.children(node);
        self.undecorated(node, &children, "a `using` statement");
        self.file.progress = self.file.progress.max(Progress::Usings);
        let name = children.items().next().filter(|_| !children.has_gap);
        if let Some(path) =
            name.and_then(|name| self.path(name, Place::Declaration, Place::Declaration))
        {
            self.file.ast.scopes[self.file.scope].usings.push(Using { path, span: node.span });
        }
    }

    fn namespace(&mut self, node: &Node) {
        let children = self.children(node);
        let Some(body) = children.find(Kind::Body) else {
            return self.file_namespace(node, &children);
        };
        if self.open_block(node) {
            for statement in self.children(body).items() {
                with_stack(|| self.statement(statement));
            }
            self.file.close_block(node.span.end);
        }
    }

    fn file_namespace(&mut self, node: &Node, children: &Children<'t>) {
        let fault = match self.file.ast[self.file.scope].kind {
            ScopeKind::Block => Some("A namespace inside a block needs a block too."),
            ScopeKind::FileNamespace => Some("A file can have only one namespace without a block."),
            ScopeKind::File => (self.file.progress == Progress::Declarations)
                .then_some("A namespace without a block must come before all declarations."),
        };
        if let Some(message) = fault {
            self.error(message, node.span);
        }
        if self.file.scope == Ast::ROOT
            && let Some(scope) = self.scope(node, children, ScopeKind::FileNamespace)
        {
            self.file.scope = self.file.ast.scopes.alloc(scope);
        }
    }

    /// Enters a namespace statement without lowering its body, unless it nests too deep.
    pub fn open_block(&mut self, node: &Node) -> bool {
        let children = self.children(node);
        self.file.progress = Progress::Declarations;
        let Some(scope) = self.scope(node, &children, ScopeKind::Block) else { return false };
        self.file.depth += scope.path.len();
        self.file.scope = self.file.ast.scopes.alloc(scope);
        true
    }

    fn scope(&mut self, node: &Node, children: &Children<'t>, kind: ScopeKind) -> Option<Scope> {
        let meta = self.meta(node, children);
        let name = children.items().next().filter(|_| !children.has_gap)?;
        let path = self.path(name, Place::Declaration, Place::Declaration)?;
        self.modifiers(children, path.0.first().map(|first| &first.name));
        self.file.has_room(path.0.len(), path.span()).then(|| Scope {
            kind,
            parent: Some(self.file.scope),
            path: path.0.into_iter().map(|segment| segment.name).collect(),
            meta,
            usings: Vec::new(),
            decls: Vec::new(),
            span: Span::new(node.span.start, self.file.text.len() as u32),
        })
    }

    fn augment(&mut self, node: &Node) {
        let children = self.children(node);
        let meta = self.undecorated(node, &children, "an augment decorator");
        let (Some(sign), Some(list)) = (children.find(Kind::AtAt), children.find(Kind::Arguments))
        else {
            return;
        };
        let name = children.after(Kind::AtAt).filter(|_| !children.has_gap);
        let Some(path) = name.and_then(|name| self.path(name, Place::Member, Place::Member)) else {
            return;
        };
        let args = self.decorator_arguments(list);
        let message = "Expected the name of what to decorate.";
        let Some((&target, args)) = args.split_first() else {
            return self.error(message, list.span);
        };
        let written = &self.file.ast[target];
        if !matches!(written.kind, ExprKind::Reference { .. } | ExprKind::Error) {
            return self.error(message, written.span);
        }
        let decorator = Decorator { path, args: args.into(), span: sign.span.cover(list.span) };
        let span = sign.span.cover(node.span);
        self.file.ast.augments.push(Augment {
            scope: self.file.scope,
            meta,
            decorator,
            target,
            span,
        });
    }
}

impl File<'_> {
    /// Leaves the namespace that [`Lower::open_block`] entered.
    pub fn close_block(&mut self, end: u32) {
        let scope = &mut self.ast.scopes[self.scope];
        scope.span.end = end;
        self.depth -= scope.path.len();
        self.scope = scope.parent.unwrap_or(Ast::ROOT);
    }
}
