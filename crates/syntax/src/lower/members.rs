//! The bodies of models, unions and enums.

use super::Lower;
use crate::Span;
use crate::ast::{ExprId, ExprKind, Member, MemberId, MemberKind, Meta};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

impl<'t> Lower<'_, '_, 't> {
    /// The members of a body. If its owner is damaged, `unknown` makes one for what may be lost.
    pub(super) fn members(
        &mut self,
        owner: &Node,
        body: Option<&Node>,
        unknown: fn(ExprId) -> MemberKind,
    ) -> Vec<MemberId> {
        let mut members = Vec::new();
        if let Some(body) = body {
            for node in self.children(body).items() {
                let member = self.member(node);
                members.extend(member.map(|member| self.file.ast.members.alloc(member)));
            }
        }
        if owner.is_damaged {
            let span = Span::empty(owner.span.end);
            let kind = unknown(self.expr(ExprKind::Error, span));
            members.push(self.file.ast.members.alloc(Member { kind, meta: Meta::default(), span }));
        }
        members
    }

    fn member(&mut self, node: &Node) -> Option<Member> {
        let children = self.children(node);
        let meta = match node.kind {
            Kind::Spread => self.undecorated(node, &children, "a spread"),
            _ => self.meta(node, &children),
        };
        let first = children.items().next()?;
        if node.kind == Kind::Variant && children.nodes[0].span == first.span {
            self.refuse_declaration(first, "Expected `}`, or a name for this variant.");
        }
        let kind = match node.kind {
            Kind::Property => MemberKind::Property {
                name: self.name(first, Place::Member)?,
                optional: children.find(Kind::Question).is_some(),
                ty: self.required_after(Kind::Colon, node, &children),
                default: self.expression_after(Kind::Equals, &children),
            },
            Kind::Spread => {
                MemberKind::Spread(self.required_after(Kind::Ellipsis, node, &children))
            }
            Kind::Variant if children.find(Kind::Colon).is_some() => MemberKind::Variant {
                name: self.label(first, true),
                ty: self.required_after(Kind::Colon, node, &children),
            },
            Kind::Variant if children.has_gap => return None,
            Kind::Variant => MemberKind::Variant { name: None, ty: self.expression(first) },
            Kind::EnumMember => MemberKind::EnumMember {
                name: self.name(first, Place::Member)?,
                value: self.enum_value(&children),
            },
            _ => return None,
        };
        Some(Member { kind, meta, span: node.span })
    }

    /// At the start of an item of some lists, the compiler takes the keyword of a declaration for
    /// the next statement, after a forgotten bracket.
    pub(super) fn refuse_declaration(&mut self, item: &Node, message: &str) {
        let text = self.text(item.span);
        let word = text.split(|next| !crate::names::is_name_char(next)).next().unwrap_or_default();
        if matches!(word, "model" | "scalar" | "union" | "enum") {
            self.error(message, item.span);
        }
    }

    fn enum_value(&mut self, children: &Children<'t>) -> Option<ExprId> {
        let id = self.expression_after(Kind::Colon, children)?;
        let value = &mut self.file.ast.exprs[id];
        if !matches!(value.kind, ExprKind::String(_) | ExprKind::Number(_) | ExprKind::Error) {
            value.kind = ExprKind::Error;
            let span = value.span;
            self.error("Expected a string or a number.", span);
        }
        Some(id)
    }
}
