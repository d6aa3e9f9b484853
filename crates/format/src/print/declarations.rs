//! Statements, and what stands before them.

use tsp_unions_syntax::tree::Kind;

use super::{Care, Printer};
use crate::comments::Side;
use crate::layout::{Line, Step};
use crate::lines::{ends_line, statement_precedes_empty_line};
use crate::parts::{Part, Role};

impl<'p, 'a> Printer<'p, 'a> {
    pub(super) fn file(&mut self, file: &'p Part<'a>) {
        if self.is_hollow(file) {
            return;
        }
        if file.has(Kind::Empty) {
            self.comments_inside(file);
        } else if let Some((&last, others)) = self.take_comments(file, Side::Inside).split_last() {
            others.iter().for_each(|&comment| self.leading_comment(comment));
            self.comment(last);
        }
        self.statements(file);
        self.line(Line::Hard);
    }

    /// One empty line stays between two statements that had any.
    fn statements(&mut self, parent: &'p Part<'a>) {
        let mut previous: Option<&Part> = None;
        for statement in parent.all(Role::Item) {
            if let Some(previous) = previous.replace(statement) {
                self.line(Line::Hard);
                if statement_precedes_empty_line(self.source, previous.span.end) {
                    self.line(Line::Hard);
                }
            }
            self.part(statement);
        }
    }

    /// Doc comments, then directives, decorators and modifiers.
    pub(super) fn annotations(&mut self, part: &'p Part<'a>) {
        if !part.is_annotated() || part.is_declaration_expression() {
            return;
        }
        for line in part.all(Role::Doc).chain(part.all(Role::Directive)) {
            self.part(line);
            self.line(Line::Hard);
        }
        let may_share_line = matches!(
            part.kind,
            Kind::Operation | Kind::Property | Kind::Variant | Kind::EnumMember
        );
        let must_break =
            part.find(Role::Decorator).is_some() && !may_share_line || self.stacks_decorators(part);
        self.group(|p| {
            for decorator in part.all(Role::Decorator) {
                p.part(decorator);
                p.line(Line::Space);
            }
            if must_break {
                p.layout.break_groups();
            }
        });
        for modifier in part.all(Role::Modifier) {
            self.part(modifier);
            self.text(" ");
        }
    }

    /// Whether the decorators of a member get a line each, even if they would fit on one.
    pub(super) fn stacks_decorators(&self, part: &Part) -> bool {
        let mut decorators = part.all(Role::Decorator);
        decorators.clone().count() >= 3
            || self.wrapped != Some(part.id)
                && decorators.any(|it| ends_line(self.source, it.span.end))
    }

    pub(super) fn directive(&mut self, directive: &'p Part<'a>) {
        self.text("#");
        self.join(directive.children.iter(), |p| p.text(" "));
    }

    pub(super) fn decorator(&mut self, decorator: &'p Part<'a>) {
        self.after("@", decorator, Role::Name);
        let owner = self.ancestor(1);
        let precedes_type = owner.kind == Kind::Variant && owner.find(Role::Name).is_none();
        if decorator.find(Role::Item).is_some() {
            self.arguments(decorator);
        } else if precedes_type && self.care >= Care::Parentheses {
            // A type in parentheses would be taken for its arguments.
            self.text("()");
        }
    }

    pub(super) fn augment(&mut self, augment: &'p Part<'a>) {
        self.after("@@", augment, Role::Name);
        self.list("(", augment.all(Role::Item), ")");
        self.text(";");
    }

    pub(super) fn simple_statement(&mut self, keyword: &'static str, statement: &'p Part<'a>) {
        self.after(keyword, statement, Role::Name);
        self.text(";");
    }

    pub(super) fn namespace(&mut self, namespace: &'p Part<'a>) {
        self.text("namespace ");
        self.join(namespace.all(Role::Name), |p| p.text("."));
        if !namespace.has(Kind::Body) {
            return self.text(";");
        }
        self.text(" {");
        self.indent(|p| {
            p.line(Line::Hard);
            p.statements(namespace);
        });
        self.line(Line::Hard);
        self.text("}");
    }

    /// A model, scalar, union or enum.
    pub(super) fn type_declaration(&mut self, part: &'p Part<'a>) {
        if !part.is_annotated() || !part.is_declaration_expression() {
            return self.type_declaration_from_keyword(part);
        }
        // Where it stands in a type, its annotations share its first line if they fit there.
        let print = |p: &mut Self| {
            for annotation in part.all(Role::Doc).chain(part.all(Role::Decorator)) {
                p.part(annotation);
                p.line(Line::Space);
            }
            p.type_declaration_from_keyword(part);
        };
        self.inside(Step::Shield, |p| match p.ancestor(1).kind {
            Kind::Decorator | Kind::Augment | Kind::Call => print(p),
            _ => p.inside(Step::IndentIfBroken, |p| {
                p.line(Line::Soft);
                print(p);
            }),
        });
    }

    fn type_declaration_from_keyword(&mut self, part: &'p Part<'a>) {
        let (keyword, separator) = match part.kind {
            Kind::Model => ("model", ";"),
            Kind::Scalar => ("scalar", ";"),
            Kind::Union => ("union", ","),
            _ => ("enum", ","),
        };
        self.head(keyword, part);
        self.bases("extends ", part, Role::Extends);
        self.bases("is ", part, Role::Is);
        if !self.is_hollow(part) || part.kind != Kind::Scalar && part.find(Role::Is).is_none() {
            self.text(" ");
            match part.kind {
                Kind::Model => self.properties(part, separator),
                _ => self.block(part, separator),
            }
        } else if !part.is_declaration_expression() {
            self.text(";");
        }
    }

    pub(super) fn interface(&mut self, interface: &'p Part<'a>) {
        self.head("interface", interface);
        self.bases("extends ", interface, Role::Extends);
        self.text(" ");
        self.braces(interface, |p| p.statements(interface));
    }

    /// The keyword, the name and the template parameters.
    fn head(&mut self, keyword: &'static str, part: &'p Part<'a>) {
        self.text(keyword);
        self.after(if keyword.is_empty() { "" } else { " " }, part, Role::Name);
        self.angle_brackets(part, Role::TemplateParameter);
    }

    /// A clause that moves to the next line if it is too long, unless it can break by itself.
    fn bases(&mut self, keyword: &'static str, part: &'p Part<'a>, role: Role) {
        let Some(first) = part.find(role) else { return };
        let has_list = first.kind == Kind::TemplateInstance && first.all(Role::Item).count() > 1;
        if has_list && part.kind != Kind::Interface {
            self.text(" ");
            return self.after(keyword, part, role);
        }
        self.group(|p| {
            p.indent(|p| {
                p.line(Line::Space);
                p.text(keyword);
                p.indent_if(part.kind == Kind::Interface, |p| {
                    p.join(part.all(role), |p| {
                        p.text(",");
                        p.line(Line::Space);
                    });
                });
            });
        });
    }

    pub(super) fn operation(&mut self, operation: &'p Part<'a>) {
        self.head(if self.ancestor(1).kind == Kind::Interface { "" } else { "op" }, operation);
        self.after("", operation, Role::Signature);
        self.text(";");
    }

    pub(super) fn signature(&mut self, signature: &'p Part<'a>) {
        self.after(" is ", signature, Role::Is);
        if let Some(parameters) = signature.find(Role::Name) {
            self.text("(");
            self.part(parameters);
            self.text(")");
        }
        self.after(": ", signature, Role::Type);
    }

    /// An alias or a constant.
    pub(super) fn definition(&mut self, keyword: &'static str, part: &'p Part<'a>) {
        self.head(keyword, part);
        self.after(": ", part, Role::Type);
        self.after(" = ", part, Role::Value);
        self.text(";");
    }

    /// A decorator, a function or an initializer.
    pub(super) fn callable(&mut self, keyword: &'static str, part: &'p Part<'a>) {
        self.head(keyword, part);
        self.list("(", part.all(Role::Item), ")");
        self.after(": ", part, Role::Type);
        if part.kind != Kind::Initializer {
            self.text(";");
        }
    }
}
