//! Doc comments, directives, decorators and modifiers.

use super::Lower;
use crate::Span;
use crate::ast::{Decorator, Directive, ExprId, ExprKind, Meta, Modifier, ModifierKind, Name};
use crate::comments::{doc_comments, doc_fault};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

/// A longer string in a decorator is prose or an example, and is decoded only on demand.
const LONG_STRING: u32 = 200;

impl<'t> Lower<'_, '_, 't> {
    /// What stands at the start of a node.
    pub(super) fn meta(&mut self, node: &Node, children: &Children<'t>) -> Meta {
        let (mut doc, mut directives, mut decorators) = (self.doc(node), Vec::new(), Vec::new());
        for child in children.nodes {
            doc = self.doc(child).or(doc);
            match child.kind {
                Kind::Decorator => decorators.extend(self.decorator(child)),
                Kind::Directive => directives.extend(self.directive(child)),
                _ => break,
            }
        }
        Meta { doc, directives: directives.into(), decorators: decorators.into() }
    }

    /// The same, for something that takes no decorators.
    pub(super) fn undecorated(&mut self, node: &Node, children: &Children<'t>, what: &str) -> Meta {
        if let Some(decorator) = children.find(Kind::Decorator) {
            self.error(format!("A decorator cannot be put on {what}."), decorator.span);
        }
        Meta { decorators: Box::default(), ..self.meta(node, children) }
    }

    /// Adds the modifiers of a declaration or namespace to the file's list.
    pub(super) fn modifiers(&mut self, children: &Children<'t>, name: Option<&Name>) {
        let Some(name) = name else { return };
        for &Node { span, .. } in children.all(Kind::Modifier) {
            let kind = match self.text(span) {
                "extern" => ModifierKind::Extern,
                "auto" => ModifierKind::Auto,
                _ => ModifierKind::Internal,
            };
            self.file.ast.modifiers.push(Modifier { kind, span, owner: name.span.start });
        }
    }

    /// The last doc comment before a node. The compiler reads the others too, for their faults.
    fn doc(&mut self, node: &Node) -> Option<Span> {
        let mut last = None;
        for doc in doc_comments(self.file.text, node.doc?) {
            self.fault(doc, doc_fault(self.text(doc)));
            last = Some(doc);
        }
        last
    }

    fn decorator(&mut self, node: &Node) -> Option<Decorator> {
        let children = self.children(node);
        let path = self.path(children.items().next()?, Place::Member, Place::Member)?;
        let args = children.find(Kind::Arguments).map(|list| self.decorator_arguments(list));
        Some(Decorator { path, args: args.unwrap_or_default(), span: node.span })
    }

    pub(super) fn decorator_arguments(&mut self, list: &Node) -> Box<[ExprId]> {
        let children = self.children(list);
        let mut args = Vec::with_capacity(children.nodes.len() / 2);
        for child in children.items() {
            self.check_item(child);
            // Skipped text may be a part of any argument but an augment's target.
            args.push(if children.has_gap && !args.is_empty() {
                self.expr(ExprKind::Error, child.span)
            } else if child.kind == Kind::String && child.span.len() > LONG_STRING + 2 {
                let text = self.string(child);
                let short = (text.len() <= LONG_STRING as usize).then(|| text.into());
                self.expr(ExprKind::String(short), child.span)
            } else {
                self.expression(child)
            });
        }
        args.into()
    }

    fn directive(&mut self, node: &Node) -> Option<Directive> {
        let children = self.children(node);
        let mut words = children.items().filter_map(|word| self.name(word, Place::Declaration));
        let name = words.next()?;
        let args: Vec<_> = words.collect();
        for arg in &args {
            let quotes = Span::new(arg.span.start, arg.span.start + 3);
            if arg.span.len() == 2 && self.text(quotes) == "\"\"\"" {
                self.error("Expected a closing `\"\"\"`.", quotes);
            }
        }
        if !matches!(&*name.text, "suppress" | "deprecated") {
            self.error("Expected `suppress` or `deprecated`.", name.span);
        }
        let span = children.nodes.first()?.span.cover(args.last()?.span);
        Some(Directive { name, args, span })
    }
}
