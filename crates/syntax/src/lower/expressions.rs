//! Types and values.

use super::{Lower, literals};
use crate::Span;
use crate::ast::{Expr, ExprId, ExprKind, MemberKind, ObjectEntry, Path, TemplateArg};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

/// What an expression may be, given where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Anywhere,
    /// A template constraint or a parameter's type, the only places for `valueof`.
    Constraint,
    /// After `typeof`.
    Value,
}

impl<'t> Lower<'_, '_, 't> {
    pub(super) fn expression(&mut self, node: &Node) -> ExprId {
        self.expression_in(Context::Anywhere, node)
    }

    /// The expression after a token, if the token is there.
    pub(super) fn expression_after(&mut self, token: Kind, owner: &Children<'t>) -> Option<ExprId> {
        self.after(Context::Anywhere, token, owner)
    }

    pub(super) fn constraint_after(&mut self, token: Kind, owner: &Children<'t>) -> Option<ExprId> {
        self.after(Context::Constraint, token, owner)
    }

    pub(super) fn required_after(
        &mut self,
        token: Kind,
        owner: &Node,
        children: &Children<'t>,
    ) -> ExprId {
        let found = self.expression_after(token, children);
        found.unwrap_or_else(|| self.expr(ExprKind::Error, Span::empty(owner.span.end)))
    }

    pub(super) fn expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.file.ast.exprs.alloc(Expr { kind, span })
    }

    fn after(&mut self, context: Context, token: Kind, owner: &Children<'t>) -> Option<ExprId> {
        let node = owner.after(token)?;
        // The text that was skipped beside it may be the rest of it.
        Some(match owner.has_gap {
            true => self.expr(ExprKind::Error, node.span),
            false => self.expression_in(context, node),
        })
    }

    fn expression_in(&mut self, context: Context, node: &Node) -> ExprId {
        if context == Context::Value && !self.can_be_value(node) {
            self.error("Expected a literal or a name after `typeof`.", node.span);
        }
        if node.kind == Kind::ValueOf && context != Context::Constraint {
            self.error("`valueof` can only constrain a parameter.", node.span);
        }
        let is_compound = matches!(node.kind, Kind::IntersectionType | Kind::ArrayType);
        if context == Context::Constraint && is_compound && self.text(node.span).starts_with('(') {
            self.error("In a constraint, only `|` can follow a type in parentheses.", node.span);
        }
        let kind = match node.kind {
            Kind::Identifier | Kind::QualifiedName => {
                self.reference(node).map(|path| ExprKind::Reference { path, args: Box::default() })
            }
            Kind::String => Some(ExprKind::String(Some(self.string(node).into()))),
            Kind::Number => literals::number(self.text(node.span)).map(ExprKind::Number),
            Kind::Intrinsic => intrinsic(self.text(node.span)),
            Kind::Parenthesized | Kind::UnionType | Kind::IntersectionType => {
                match self.group(context, node) {
                    Some(id) => return id,
                    None => None,
                }
            }
            _ => self.nested(node.span, |lower| lower.compound(node)).flatten(),
        };
        self.expr(kind.unwrap_or(ExprKind::Error), node.span)
    }

    fn can_be_value(&self, node: &Node) -> bool {
        use Kind::*;
        match node.kind {
            Identifier | QualifiedName | TemplateInstance | Call | TypeOf | Parenthesized => true,
            String | InterpolatedString | Number | Missing => true,
            _ => matches!(self.text(node.span), "true" | "false"),
        }
    }

    /// Parentheses and operators, which leave no node of their own around a single operand.
    fn group(&mut self, context: Context, node: &Node) -> Option<ExprId> {
        let children = self.children(node);
        if children.has_gap || children.find(Kind::Missing).is_some() {
            return None;
        }
        let (context, join): (_, fn(_) -> _) = match node.kind {
            Kind::UnionType => {
                if context != Context::Constraint && children.items().nth(1).is_some() {
                    children.items().for_each(|option| self.check_option(option));
                }
                (context, ExprKind::Union)
            }
            Kind::IntersectionType => (Context::Anywhere, ExprKind::Intersection),
            _ => {
                let inner = children.items().next()?;
                let id = self.nested(node.span, |lower| lower.expression_in(context, inner))?;
                let expr = &mut self.file.ast.exprs[id];
                if matches!(expr.kind, ExprKind::Union(_)) {
                    expr.span = node.span;
                }
                return Some(id);
            }
        };
        let operands = children.items().map(|operand| self.expression_in(context, operand));
        let operands: Box<[_]> = operands.collect();
        Some(match *operands {
            [only] => only,
            _ => self.expr(join(operands), node.span),
        })
    }

    fn check_option(&mut self, option: &Node) {
        let is_function = match option.kind {
            // A leading `&` before one operand changes nothing.
            Kind::IntersectionType => {
                matches!(self.children(option).nodes, [_, only] if only.kind == Kind::FunctionType)
            }
            kind => kind == Kind::FunctionType,
        };
        if is_function {
            self.error("In a union, a function type needs parentheses.", option.span);
        }
    }

    fn compound(&mut self, node: &Node) -> Option<ExprKind> {
        if node.kind == Kind::ModelBody {
            return Some(ExprKind::Model(
                self.members(node, Some(node), MemberKind::Spread).into(),
            ));
        }
        if matches!(node.kind, Kind::Model | Kind::Scalar | Kind::Union | Kind::Enum) {
            let decl = self.declaration(node)?;
            return Some(ExprKind::Declaration(self.file.ast.decls.alloc(decl)));
        }
        let children = self.children(node);
        if children.has_gap {
            return None;
        }
        let first = children.items().next();
        Some(match node.kind {
            Kind::ArrayType => ExprKind::Array(self.expression(first?)),
            Kind::TupleType => ExprKind::Tuple(self.list(&children)),
            Kind::ArrayValue => ExprKind::ArrayValue(self.array_value(&children)),
            Kind::ValueOf => ExprKind::ValueOf(self.expression(first?)),
            Kind::TypeOf => ExprKind::TypeOf(self.expression_in(Context::Value, first?)),
            Kind::InterpolatedString => self.interpolated_string(&children)?,
            Kind::ObjectValue => {
                let entries = children.items().map(|entry| self.entry(entry));
                ExprKind::ObjectValue(entries.collect::<Option<_>>()?)
            }
            Kind::TemplateInstance => ExprKind::Reference {
                path: self.reference(first?)?,
                args: self.template_arguments(children.find(Kind::TemplateArguments)?)?,
            },
            Kind::Call => {
                let args = Some(self.children(children.find(Kind::Arguments)?));
                let args = args.filter(|args| !args.has_gap)?;
                ExprKind::Call { callee: self.reference(first?)?, args: self.list(&args) }
            }
            Kind::FunctionType => {
                self.parameters(node, &children);
                ExprKind::FunctionType
            }
            _ => return None,
        })
    }

    fn reference(&mut self, node: &Node) -> Option<Path> {
        self.path(node, Place::Declaration, Place::Member)
    }

    fn list(&mut self, children: &Children<'t>) -> Box<[ExprId]> {
        children.items().for_each(|item| self.check_item(item));
        children.items().map(|item| self.expression(item)).collect()
    }

    /// In a list, the compiler ends an item after a declaration that starts with a decorator.
    pub(super) fn check_item(&mut self, item: &Node) {
        let is_compound =
            matches!(item.kind, Kind::UnionType | Kind::IntersectionType | Kind::ArrayType);
        if is_compound && self.text(item.span).starts_with('@') {
            self.error("Here, a declaration with a decorator needs parentheses.", item.span);
        }
    }

    fn array_value(&mut self, children: &Children<'t>) -> Box<[ExprId]> {
        let message = "In an array value, a declaration needs parentheses.";
        for item in children.items() {
            self.refuse_declaration(item, message);
            if self.text(item.span).starts_with('@') {
                self.error(message, item.span);
            }
        }
        self.list(children)
    }

    fn template_arguments(&mut self, list: &Node) -> Option<Box<[TemplateArg]>> {
        self.check_closing_angle(list);
        let children = Some(self.children(list)).filter(|children| !children.has_gap)?;
        let argument = |node: &Node| {
            if node.kind != Kind::NamedArgument {
                self.check_item(node);
                return Some(TemplateArg { name: None, value: self.expression(node) });
            }
            let parts = self.children(node);
            let name = self.label(parts.nodes.first()?, false)?;
            Some(TemplateArg {
                name: Some(name),
                value: self.expression_after(Kind::Equals, &parts)?,
            })
        };
        children.items().map(argument).collect()
    }

    fn entry(&mut self, node: &Node) -> Option<ObjectEntry> {
        let children = self.children(node);
        self.undecorated(node, &children, "a part of an object value");
        let (name, token) = match node.kind {
            Kind::Spread => (None, Kind::Ellipsis),
            _ => (Some(self.name(children.items().next()?, Place::Member)?), Kind::Colon),
        };
        Some(ObjectEntry { name, value: self.expression_after(token, &children)? })
    }
}

fn intrinsic(keyword: &str) -> Option<ExprKind> {
    Some(match keyword {
        "true" => ExprKind::Boolean(true),
        "false" => ExprKind::Boolean(false),
        "void" => ExprKind::Void,
        "never" => ExprKind::Never,
        "unknown" => ExprKind::Unknown,
        _ => return None,
    })
}
