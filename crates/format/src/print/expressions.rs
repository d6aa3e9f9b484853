//! Types and values.

use tsp_unions_syntax::tree::{Kind, SyntaxNode};

use super::{Care, Printer};
use crate::layout::{Line, Step};
use crate::parts::{Part, Role};

impl<'p, 'a> Printer<'p, 'a> {
    pub(super) fn needs_parentheses(&self, part: &Part) -> bool {
        use Kind::*;
        let parent = self.ancestor(1).kind;
        match part.kind {
            UnionType if matches!(parent, IntersectionType | ArrayType) => true,
            IntersectionType if matches!(parent, UnionType | ArrayType) => true,
            ValueOf if parent == UnionType => true,
            UnionType | IntersectionType | ArrayType | FunctionType => self.keeps_parentheses(part),
            _ if self.care == Care::Usual || !part.is_declaration_expression() => false,
            // A leading `|` or `&`, which is dropped, may have done the work of parentheses.
            _ => {
                let written_in = part.syntax.parent().map(SyntaxNode::kind);
                part.is_parenthesized || matches!(written_in, Some(UnionType | IntersectionType))
            }
        }
    }

    fn keeps_parentheses(&self, part: &Part) -> bool {
        part.is_parenthesized && self.care >= Care::Parentheses
    }

    pub(super) fn union(&mut self, union: &'p Part<'a>) {
        // Among several template arguments it is on a line of its own already.
        let parent = self.ancestor(1);
        let has_line = parent.kind == Kind::TemplateInstance && parent.children.len() > 2;
        self.group(|p| {
            p.indent_if(!has_line, |p| {
                if !has_line {
                    p.line(Line::Soft);
                }
                p.layout.if_broken("| ");
                for (index, option) in union.children.iter().enumerate() {
                    if index > 0 {
                        p.line(Line::Space);
                        p.text("| ");
                    }
                    p.inside(Step::Align, |p| p.part(option));
                }
            });
        });
    }

    /// A line ends only between two operands that are no model expressions.
    pub(super) fn intersection(&mut self, intersection: &'p Part<'a>) {
        self.group(|p| {
            p.after("", intersection, Role::Item);
            let mut is_indented = false;
            for (index, pair) in intersection.children.windows(2).enumerate() {
                let models = pair.iter().filter(|it| it.kind == Kind::ModelBody).count();
                is_indented |= models == 1 && index > 0;
                p.indent_if(models == 0 || is_indented, |p| {
                    p.text(" &");
                    if models == 0 {
                        p.line(Line::Space)
                    } else {
                        p.text(" ")
                    }
                    p.part(&pair[1]);
                });
            }
        });
    }

    pub(super) fn template_instance(&mut self, instance: &'p Part<'a>) {
        self.after("", instance, Role::Name);
        self.angle_brackets(instance, Role::Item);
    }

    /// Template parameters or arguments. A single argument stays next to its brackets, and so does
    /// a single parameter in which no line could end.
    pub(super) fn angle_brackets(&mut self, parent: &'p Part<'a>, role: Role) {
        let mut items = parent.all(role);
        match (items.next(), items.next()) {
            (None, _) => {}
            (Some(only), None) if role == Role::Item || is_unbreakable(only) => {
                self.text("<");
                self.part(only);
                self.text(">");
            }
            _ => self.list("<", parent.all(role), ">"),
        }
    }

    pub(super) fn call(&mut self, call: &'p Part<'a>) {
        self.after("", call, Role::Name);
        self.arguments(call);
    }

    /// A single string or body stays next to its parentheses.
    pub(super) fn arguments(&mut self, parent: &'p Part<'a>) {
        use Kind::*;
        let mut items = parent.all(Role::Item);
        match (items.next().map(|first| first.kind), items.next()) {
            (Some(String | InterpolatedString | ModelBody | ObjectValue | ArrayValue), None) => {
                self.after("(", parent, Role::Item);
                self.text(")");
            }
            _ => self.list("(", parent.all(Role::Item), ")"),
        }
    }

    pub(super) fn function_type(&mut self, function: &'p Part<'a>) {
        self.text("fn");
        self.list("(", function.all(Role::Item), ")");
        self.after(" => ", function, Role::Type);
    }
}

fn is_unbreakable(part: &Part) -> bool {
    use Kind::*;
    let is_simple = match part.kind {
        Identifier | QualifiedName | String | Number | Intrinsic => true,
        TemplateParameter | NamedArgument | ArrayType | ValueOf | TypeOf => true,
        TemplateInstance => part.all(Role::Item).count() <= 1,
        _ => false,
    };
    is_simple && part.children.iter().all(is_unbreakable)
}
