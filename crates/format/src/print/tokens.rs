//! Names and strings.

use tsp_unions_syntax::tree::{Kind, SyntaxNode};
use tsp_unions_syntax::{name_value, quote_member_name, quote_name, string_value};

use super::Printer;
use crate::comments::Side;
use crate::layout::Line;
use crate::parts::{Part, Role};

const TRIPLE: &str = "\"\"\"";

/// The official formatter treats these reserved words as keywords.
const ALWAYS_QUOTED: [&str; 2] = ["pub", "sub"];

impl<'p, 'a> Printer<'p, 'a> {
    pub(super) fn path(&mut self, path: &'p Part<'a>) {
        let mut selectors = path.syntax.children().filter(|it| matches!(it.text(), "." | "::"));
        for name in &path.children {
            self.part(name);
            let selector = selectors.next().map_or("", SyntaxNode::text);
            self.follows_dot = selector == ".";
            self.text(selector);
        }
    }

    /// A name has backticks if it needs them, and never quotes.
    pub(super) fn name(&mut self, name: &Part<'a>) {
        let written = name.syntax.text();
        let value = match name.kind {
            Kind::String => string_value(written),
            _ if ALWAYS_QUOTED.contains(&written) => written.to_owned(),
            _ if written.is_ascii() && !written.starts_with('`') => return self.text(written),
            _ => name_value(written),
        };
        self.text(match self.may_be_reserved_word(name) {
            true => quote_member_name(&value),
            false => quote_name(&value),
        });
    }

    fn may_be_reserved_word(&self, name: &Part) -> bool {
        use Kind::*;
        let parent = self.ancestor(1);
        match parent.kind {
            Property | Variant | EnumMember | Entry | Parameter | Decorator | Augment => {
                name.role == Role::Name
            }
            QualifiedName => self.follows_dot && self.ancestor(2).kind != Using,
            _ => false,
        }
    }

    /// The lines of a triple-quoted string are indented anew, which leaves its value as it is.
    pub(super) fn string(&mut self, string: &'p Part<'a>) {
        // As in the official formatter, a plain string keeps any parentheses around it.
        let written = match self.has_comments(string, Side::Inside) {
            true => string.syntax.text(),
            false => &self.source[string.span.range()],
        };
        let is_piece = |it: &SyntaxNode| matches!(it.kind(), Kind::StringText);
        let pieces: Vec<_> = match string.kind {
            Kind::String if written.starts_with(TRIPLE) => vec![written],
            Kind::String => return self.text(written),
            _ => string.syntax.children().filter(is_piece).map(SyntaxNode::text).collect(),
        };
        let last_line = pieces.last().and_then(|last| last.rsplit_once('\n'));
        let last_line = last_line.filter(|_| written.starts_with(TRIPLE));
        let margin = last_line.map(|(_, line)| line.strip_suffix(TRIPLE).unwrap_or(line));
        self.indent_if(margin.is_some(), |p| {
            for (index, piece) in pieces.into_iter().enumerate() {
                let mut lines = piece.splitn(if margin.is_some() { usize::MAX } else { 1 }, '\n');
                let first = lines.next().unwrap_or_default();
                p.text(if index == 0 && margin.is_some() { TRIPLE } else { first });
                // As in the official formatter, a line ends inside the second of two gaps on it.
                if margin.is_some() && !piece.contains('\n') {
                    p.line(Line::Verbatim);
                }
                for line in lines {
                    p.line(Line::Verbatim);
                    // A line that is empty, or starts with a gap, may have less than the margin.
                    let rest = line.strip_prefix(margin.unwrap_or_default());
                    p.text(rest.unwrap_or(line.trim_start()));
                }
                if let Some(gap) = string.children.get(index) {
                    p.part(gap);
                }
            }
        });
    }
}
