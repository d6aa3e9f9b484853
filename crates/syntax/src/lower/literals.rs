//! Strings and numbers.

use super::Lower;
use crate::Span;
use crate::ast::{ExprKind, TemplatePart};
use crate::kind::Kind;
use crate::node::{Children, Node};
use crate::strings::{Decoder, Fault};

impl<'t> Lower<'_, '_, 't> {
    pub(super) fn string(&mut self, node: &Node) -> String {
        let written = self.text(node.span);
        let (text, fault) = Decoder::new(written, written).piece(written, true, true);
        self.fault(node.span, fault);
        text
    }

    pub(super) fn interpolated_string(&mut self, children: &Children<'t>) -> Option<ExprKind> {
        let (first, last) = (children.nodes.first()?.span, children.nodes.last()?.span);
        let decoder = Decoder::new(self.text(first), self.text(last));
        let mut parts = Vec::new();
        for node in children.items() {
            if node.kind != Kind::StringText {
                parts.push(TemplatePart::Expr(self.expression(node)));
                continue;
            }
            let span = node.span;
            let (text, fault) = decoder.piece(self.text(span), span == first, span == last);
            self.fault(span, fault);
            if !text.is_empty() {
                parts.push(TemplatePart::Text(text.into()));
            }
        }
        Some(ExprKind::Template(parts.into()))
    }

    /// Reports a fault in a token, on the character where it starts.
    pub(super) fn fault(&mut self, token: Span, fault: Option<Fault>) {
        let Some((message, offset)) = fault else { return };
        let start = token.start + offset as u32;
        let character = self.text(Span::new(start, token.end)).chars().next();
        self.error(message, Span::new(start, start + character.map_or(0, char::len_utf8) as u32));
    }
}

pub(super) fn number(written: &str) -> Option<f64> {
    let (radix, digits) = match written.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => return written.parse().ok(),
    };
    let mut digits = digits.chars().map(|digit| digit.to_digit(radix));
    digits.try_fold(0.0, |value, digit| Some(value * f64::from(radix) + f64::from(digit?)))
}
