//! Declarations, and their parameters.

use super::Lower;
use crate::Span;
use crate::ast::{
    Decl, DeclId, DeclKind, ExprId, ExprKind, MemberKind, Name, Signature, TemplateParam,
};
use crate::comments::{CONFLICT_MARKER, is_conflict_marker};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

impl<'t> Lower<'_, '_, 't> {
    /// A statement, an operation of an interface, or a declaration expression.
    pub(super) fn declaration(&mut self, node: &Node) -> Option<Decl> {
        let children = self.children(node);
        let meta = match node.kind {
            Kind::Alias => self.undecorated(node, &children, "an alias"),
            Kind::Const => self.undecorated(node, &children, "a constant"),
            _ => self.meta(node, &children),
        };
        let name = children.items().next().and_then(|name| self.name(name, Place::Declaration));
        self.modifiers(&children, name.as_ref());
        let params = children.find(Kind::TemplateParameters);
        let params = params.map(|list| self.template_parameters(list)).unwrap_or_default();
        let kind = self.declared(node, &children)?;
        Some(Decl { name, kind, scope: self.file.scope, meta, params, span: node.span })
    }

    fn declared(&mut self, node: &Node, children: &Children<'t>) -> Option<DeclKind> {
        let body = children.find(Kind::Body);
        Some(match node.kind {
            Kind::Model => {
                // A base may be written as a body too, right after its keyword.
                let last = children.nodes.last().filter(|last| last.kind == Kind::ModelBody);
                let base = children.after(Kind::Is).map(|base| base.span);
                let body = last.filter(|last| Some(last.span) != base);
                DeclKind::Model {
                    is: self.expression_after(Kind::Is, children),
                    extends: self.expression_after(Kind::Extends, children),
                    members: self.members(node, body, MemberKind::Spread),
                    body: body.map(|body| body.span),
                }
            }
            Kind::Scalar => {
                let extends = self.expression_after(Kind::Extends, children);
                let (constructors, parameters) =
                    body.map(|body| self.constructors(body)).unwrap_or_default();
                DeclKind::Scalar { extends, constructors, parameters }
            }
            Kind::Union => DeclKind::Union {
                extends: self.expression_after(Kind::Extends, children),
                members: self.members(node, body, |ty| MemberKind::Variant { name: None, ty }),
            },
            Kind::Enum => DeclKind::Enum { members: self.members(node, body, MemberKind::Spread) },
            Kind::Interface => {
                let bases = children.items().skip_while(|child| child.kind != Kind::Extends);
                let bases = bases.skip(1).take_while(|child| child.kind != Kind::Body);
                DeclKind::Interface {
                    extends: bases.map(|base| self.expression(base)).collect(),
                    operations: body.map(|body| self.operations(body)).unwrap_or_default(),
                }
            }
            Kind::Operation => DeclKind::Operation(self.signature(node, children)),
            Kind::Alias => DeclKind::Alias(self.required_after(Kind::Equals, node, children)),
            Kind::Const => DeclKind::Const {
                ty: self.expression_after(Kind::Colon, children),
                value: self.required_after(Kind::Equals, node, children),
            },
            Kind::Dec => {
                self.parameters(node, children);
                DeclKind::Decorator
            }
            Kind::Function => {
                DeclKind::Function { returns: self.parameters(node, children).returns }
            }
            _ => return None,
        })
    }

    fn signature(&mut self, node: &Node, children: &Children<'t>) -> Signature {
        let Some(list) = children.find(Kind::OperationParameters) else {
            return Signature::Is(self.required_after(Kind::Is, node, children));
        };
        let members = self.members(list, Some(list), MemberKind::Spread);
        let parameters = self.expr(ExprKind::Model(members.into()), list.span);
        Signature::Declared {
            parameters,
            returns: self.required_after(Kind::Colon, node, children),
        }
    }

    fn operations(&mut self, body: &Node) -> Vec<DeclId> {
        let mut operations = Vec::new();
        for node in self.children(body).all(Kind::Operation) {
            let decl = self.declaration(node).filter(|decl| decl.name.is_some());
            operations.extend(decl.map(|decl| self.file.ast.decls.alloc(decl)));
        }
        operations
    }

    fn constructors(&mut self, body: &Node) -> (Vec<Name>, Vec<ExprId>) {
        let (mut names, mut types) = (Vec::new(), Vec::new());
        for node in self.children(body).all(Kind::Initializer) {
            let children = self.children(node);
            self.undecorated(node, &children, "an initializer");
            let name = children.find(Kind::Identifier);
            names.extend(name.and_then(|name| self.name(name, Place::Declaration)));
            types.extend(self.parameters(node, &children).parameters.iter().filter_map(|it| it.ty));
        }
        (names, types)
    }

    fn template_parameters(&mut self, list: &Node) -> Box<[TemplateParam]> {
        self.check_closing_angle(list);
        let mut params: Vec<TemplateParam> = Vec::new();
        for node in self.children(list).all(Kind::TemplateParameter) {
            let children = self.children(node);
            let name = children.nodes.first().and_then(|name| self.name(name, Place::Declaration));
            let Some(name) = name else { continue };
            let constraint = self.constraint_after(Kind::Extends, &children);
            let default = self.expression_after(Kind::Equals, &children);
            if default.is_none() && params.last().is_some_and(|last| last.default.is_some()) {
                self.error("A required parameter cannot follow an optional one.", node.span);
            }
            params.push(TemplateParam { name, constraint, default });
        }
        params.into()
    }

    /// The compiler reads `>=` as one token, for which it has no use, and seven `>` as another.
    pub(super) fn check_closing_angle(&mut self, list: &Node) {
        let span = Span::new(list.span.end - 1, list.span.end + 1);
        if self.text(span) == ">=" {
            self.error("Expected a space between `>` and `=`.", span);
        }
        let (before, rest) =
            self.file.text.split_at_checked(span.start as usize).unwrap_or_default();
        if before.ends_with(['\n', '\r']) && is_conflict_marker(rest) {
            self.error(CONFLICT_MARKER, Span::new(span.start, list.span.end));
        }
    }

    /// Lowers an expression for the sake of its errors, and leaves no node of it behind.
    pub(super) fn check_only(&mut self, lower: impl FnOnce(&mut Self) -> Option<ExprId>) {
        use std::mem::take;
        let ast = &mut self.file.ast;
        let kept = (take(&mut ast.decls), take(&mut ast.members), take(&mut ast.exprs));
        let lists = ast.parameter_lists.len();
        lower(self);
        let ast = &mut self.file.ast;
        ast.parameter_lists.truncate(lists);
        (ast.decls, ast.members, ast.exprs) = kept;
    }
}
