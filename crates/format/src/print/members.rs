//! Bodies and their members.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::tree::Kind;

use super::Printer;
use crate::comments::Side;
use crate::layout::Line;
use crate::parts::{Part, Role};
use crate::settle::Reading;

impl<'p, 'a> Printer<'p, 'a> {
    /// Anything of the form `name?: type = value`, or of a part of that.
    pub(super) fn member(&mut self, member: &'p Part<'a>) {
        if member.kind == Kind::Parameter && member.has(Kind::Ellipsis) {
            self.text("...");
        }
        self.after("", member, Role::Name);
        if member.has(Kind::Question) {
            self.text("?");
        }
        self.after(" extends ", member, Role::Extends);
        self.after(if member.has(Kind::Colon) { ": " } else { "" }, member, Role::Type);
        self.after(" = ", member, Role::Value);
    }

    /// Members in braces, each on its own line.
    pub(super) fn block(&mut self, parent: &'p Part<'a>, separator: &'static str) {
        self.braces(parent, |p| {
            p.members(parent, separator, Line::Hard);
            p.text(separator);
        });
    }

    pub(super) fn braces(&mut self, parent: &'p Part<'a>, members: impl FnOnce(&mut Self)) {
        let has_members = parent.find(Role::Item).is_some();
        if self.is_hollow(parent) {
            return self.text("{}");
        }
        self.group(|p| {
            p.text("{");
            p.indent(|p| {
                p.line(Line::Hard);
                if has_members { members(p) } else { p.comments_inside(parent) }
            });
            p.line(Line::Hard);
            p.text("}");
        });
    }

    /// Whether neither members nor comments stand between its brackets.
    pub(super) fn is_hollow(&self, parent: &Part) -> bool {
        parent.find(Role::Item).is_none() && !self.has_comments(parent, Side::Inside)
    }

    /// In a declaration of types its members end with semicolons. Elsewhere it looks like a value.
    pub(super) fn model_expression(&mut self, model: &'p Part<'a>) {
        let is_type = self.ancestors.iter().rev().find_map(|part| match part.kind {
            Kind::Model | Kind::Alias | Kind::Operation => Some(true),
            Kind::Decorator => Some(false),
            _ => None,
        });
        self.properties(model, if is_type == Some(true) { ";" } else { "," });
    }

    /// Only in a template parameter may the body of a model stay on one line.
    pub(super) fn properties(&mut self, model: &'p Part<'a>, separator: &'static str) {
        if self.ancestor(1).kind != Kind::TemplateParameter || self.is_hollow(model) {
            return self.block(model, separator);
        }
        self.group(|p| {
            p.text("{");
            p.loose_members(model, separator, Line::Soft);
            p.text("}");
        });
    }

    pub(super) fn operation_parameters(&mut self, list: &'p Part<'a>) {
        self.group(|p| p.loose_members(list, ",", Line::Soft));
    }

    pub(super) fn object_value(&mut self, object: &'p Part<'a>) {
        if self.is_hollow(object) {
            return self.text("#{}");
        }
        self.group(|p| {
            p.text("#{");
            p.loose_members(object, ",", Line::Space);
            p.text("}");
        });
    }

    /// Members that share a line if they fit on it. `edge` stands before and after them.
    fn loose_members(&mut self, parent: &'p Part<'a>, separator: &'static str, edge: Line) {
        self.indent(|p| {
            if parent.find(Role::Item).is_some() {
                p.line(edge);
                p.members(parent, separator, Line::Space);
                p.layout.if_broken(separator);
            } else if p.has_comments(parent, Side::Inside) {
                if parent.kind != Kind::OperationParameters || p.holds_line_comment(parent) {
                    p.line(edge);
                }
                p.comments_inside(parent);
            }
        });
        self.line(edge);
    }

    /// Empty lines in the source do not count. One stands around each member that has lines above it.
    fn members(&mut self, parent: &'p Part<'a>, separator: &'static str, line: Line) {
        let mut was_tall = None;
        let first = parent.children.iter().position(|child| child.role == Role::Item);
        let members = &parent.children[first.unwrap_or(parent.children.len())..];
        for (index, member) in members.iter().enumerate() {
            // Had its decorators been written on lines of their own, it would have been set apart.
            if self.reading == Reading::Printed {
                let around = &members[index.saturating_sub(1)..members.len().min(index + 2)];
                let gap = |pair: &[Part]| Span::new(pair[0].span.end, pair[1].span.start).range();
                if around.windows(2).any(|pair| !self.source[gap(pair)].contains("\n\n")) {
                    self.wrapped = Some(member.id);
                }
            }
            let is_tall = member.find(Role::Doc).is_some()
                || self.stacks_decorators(member)
                || self.has_comments(member, Side::Before);
            if let Some(was_tall) = was_tall.replace(is_tall) {
                self.text(separator);
                self.line(line);
                if was_tall || is_tall {
                    self.line(Line::Hard);
                }
            }
            self.part(member);
        }
    }
}
