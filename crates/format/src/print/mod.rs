//! Says how each part of a file is laid out.

mod comments;
mod declarations;
mod expressions;
mod members;
mod tokens;

use std::borrow::Cow;

use tsp_unions_syntax::tree::Kind;

use crate::comments::{Attached, Side, attach};
use crate::layout::{Layout, Line, Step};
use crate::parts::{Part, Parts, Role, with_stack};
use crate::settle::Reading;

/// How far to depart from the official formatter, whose output sometimes means another thing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Care {
    Usual,
    /// Keep the parentheses that may matter, such as those around a function type.
    Parentheses,
    /// Also give a line of its own to each comment that waits for the end of a line.
    Comments,
}

pub(crate) fn print<'a>(parts: &Parts<'a>, care: Care, reading: Reading) -> Layout<'a> {
    let mut printer = Printer {
        source: parts.text,
        comments: attach(parts, reading),
        care,
        reading,
        wrapped: None,
        ancestors: Vec::new(),
        follows_dot: false,
        layout: Layout::default(),
    };
    printer.part(&parts.file);
    printer.layout
}

struct Printer<'p, 'a> {
    source: &'a str,
    /// Those that are not printed yet.
    comments: Attached,
    care: Care,
    reading: Reading,
    /// The id of the last member whose decorators may be on lines of their own only for their width.
    wrapped: Option<u32>,
    /// From the file down to the part that is being printed.
    ancestors: Vec<&'p Part<'a>>,
    /// Whether the next name of a path comes after `.`.
    follows_dot: bool,
    layout: Layout<'a>,
}

impl<'p, 'a> Printer<'p, 'a> {
    /// A part with its comments, its annotations and any parentheses.
    fn part(&mut self, part: &'p Part<'a>) {
        self.ancestors.push(part);
        self.comments_before(part);
        let has_parentheses = self.needs_parentheses(part);
        if has_parentheses {
            self.text("(");
        }
        with_stack(|| {
            self.annotations(part);
            self.bare(part);
        });
        if has_parentheses {
            self.text(")");
        }
        self.comments_after(part);
        self.ancestors.pop();
    }

    fn bare(&mut self, part: &'p Part<'a>) {
        use Kind::*;
        match part.kind {
            _ if part.role == Role::Signature => self.signature(part),
            File => self.file(part),
            Import => self.simple_statement("import ", part),
            Using => self.simple_statement("using ", part),
            Empty => self.text(";"),
            Namespace => self.namespace(part),
            Augment => self.augment(part),
            Model | Scalar | Union | Enum => self.type_declaration(part),
            Interface => self.interface(part),
            Operation => self.operation(part),
            Alias => self.definition("alias", part),
            Const => self.definition("const", part),
            Dec => self.callable("dec", part),
            Function => self.callable("fn", part),
            Initializer => self.callable("init", part),

            DocComment => self.doc(part),
            Directive => self.directive(part),
            Decorator => self.decorator(part),
            Property | Variant | EnumMember | Entry => self.member(part),
            Parameter | TemplateParameter | NamedArgument => self.member(part),
            Spread => self.after("...", part, Role::Item),

            ModelBody => self.model_expression(part),
            OperationParameters => self.operation_parameters(part),
            ObjectValue => self.object_value(part),
            UnionType => self.union(part),
            IntersectionType => self.intersection(part),
            TupleType => self.list("[", part.all(Role::Item), "]"),
            ArrayValue => self.list("#[", part.all(Role::Item), "]"),
            ArrayType => {
                self.after("", part, Role::Item);
                self.text("[]");
            }
            ValueOf => self.after("valueof ", part, Role::Item),
            TypeOf => self.after("typeof ", part, Role::Item),
            FunctionType => self.function_type(part),
            Call => self.call(part),
            TemplateInstance => self.template_instance(part),
            QualifiedName => self.path(part),
            Identifier => self.name(part),
            String if part.role == Role::Name && self.ancestor(1).kind != Import => self.name(part),
            String | InterpolatedString => self.string(part),
            _ => self.text(part.syntax.text()),
        }
    }

    /// The child with a role, after some text, if there is one.
    fn after(&mut self, text: &'static str, parent: &'p Part<'a>, role: Role) {
        if let Some(child) = parent.find(role) {
            self.text(text);
            self.part(child);
        }
    }

    fn join(&mut self, parts: impl Iterator<Item = &'p Part<'a>>, separator: impl Fn(&mut Self)) {
        for (index, part) in parts.enumerate() {
            if index > 0 {
                separator(self);
            }
            self.part(part);
        }
    }

    /// Items in brackets, all on one line or each on its own.
    fn list(
        &mut self,
        open: &'static str,
        items: impl Iterator<Item = &'p Part<'a>>,
        close: &'static str,
    ) {
        self.group(|p| {
            p.text(open);
            p.indent(|p| {
                for (index, item) in items.enumerate() {
                    // In most lists the space counts towards the width even where a line ends.
                    let (comma, line) = match item.role {
                        _ if index == 0 => ("", Line::Soft),
                        Role::TemplateParameter => (",", Line::Space),
                        _ => (", ", Line::Soft),
                    };
                    p.text(comma);
                    p.line(line);
                    p.part(item);
                }
            });
            p.line(Line::Soft);
            p.text(close);
        });
    }

    /// The part so many levels above the one that is being printed, or else the file.
    fn ancestor(&self, levels: usize) -> &'p Part<'a> {
        self.ancestors[self.ancestors.len().saturating_sub(levels + 1)]
    }

    fn has_comments(&self, part: &Part, side: Side) -> bool {
        !self.comments.is_empty() && self.comments.contains_key(&(part.id, side))
    }

    fn text(&mut self, text: impl Into<Cow<'a, str>>) {
        self.layout.text(text);
    }

    fn line(&mut self, line: Line) {
        self.layout.line(line);
    }

    fn group(&mut self, print: impl FnOnce(&mut Self)) {
        self.inside(Step::Group { must_break: false }, print);
    }

    fn indent(&mut self, print: impl FnOnce(&mut Self)) {
        self.inside(Step::Indent, print);
    }

    fn indent_if(&mut self, condition: bool, print: impl FnOnce(&mut Self)) {
        if condition { self.indent(print) } else { print(self) }
    }

    fn inside(&mut self, step: Step<'a>, print: impl FnOnce(&mut Self)) {
        let index = self.layout.open(step);
        print(self);
        self.layout.close(index);
    }
}
