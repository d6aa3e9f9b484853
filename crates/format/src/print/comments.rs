//! Comments and doc comments.

use tsp_unions_syntax::Span;

use super::{Care, Printer};
use crate::comments::Side;
use crate::layout::{Line, Step};
use crate::lines::{
    ends_line, follows_empty_line, precedes_empty_line, starts_line, starts_option,
};
use crate::parts::Part;
use crate::settle::Reading;

impl<'a> Printer<'_, 'a> {
    pub(super) fn comments_before(&mut self, part: &Part) {
        for comment in self.take_comments(part, Side::Before) {
            self.leading_comment(comment);
        }
    }

    pub(super) fn leading_comment(&mut self, comment: Span) {
        self.comment(comment);
        if !ends_line(self.source, comment.end) {
            return self.text(" ");
        }
        let is_alone = self.is_line_comment(comment)
            || starts_line(self.source, comment.start)
            || self.reading == Reading::Printed && starts_option(self.source, comment.start);
        self.line(if is_alone { Line::Hard } else { Line::Space });
        if precedes_empty_line(self.source, comment.end) {
            self.line(Line::Hard);
        }
    }

    /// Also prints the comments inside a part that had no place for them.
    pub(super) fn comments_after(&mut self, part: &Part) {
        let mut comments = self.take_comments(part, Side::Inside);
        comments.extend(self.take_comments(part, Side::After));
        let (mut is_deferred, mut follows_line_comment) = (false, false);
        for comment in comments {
            let is_line_comment = self.is_line_comment(comment);
            let is_below = follows_line_comment
                || starts_line(self.source, comment.start)
                || self.care == Care::Comments && (is_deferred || is_line_comment);
            is_deferred |= is_below || is_line_comment;
            follows_line_comment = is_line_comment;
            let print = |p: &mut Self| {
                if !is_below {
                    p.text(" ");
                } else {
                    p.line(Line::Hard);
                    if follows_empty_line(p.source, comment.start) {
                        p.line(Line::Hard);
                    }
                }
                p.comment(comment);
            };
            if is_deferred {
                self.inside(Step::Suffix(0), print)
            } else {
                print(self)
            }
            if is_line_comment {
                self.layout.break_groups();
            }
        }
    }

    /// The comments in a pair of empty brackets, each on a line of its own.
    pub(super) fn comments_inside(&mut self, part: &Part) {
        for (index, comment) in self.take_comments(part, Side::Inside).into_iter().enumerate() {
            if index > 0 {
                self.line(Line::Hard);
            }
            self.comment(comment);
            if self.is_line_comment(comment) {
                self.layout.break_groups();
            }
        }
    }

    pub(super) fn doc(&mut self, doc: &Part<'a>) {
        let written = doc.syntax.text();
        let inner = written.get(3..written.len() - 2).unwrap_or_default();
        if inner.contains('\n') {
            return self.comment(doc.span);
        }
        self.text("/** ");
        self.text(inner.trim_matches(is_blank));
        self.text(" */");
    }

    /// A comment whose lines all start with a star is indented anew. Any other stays as it is.
    pub(super) fn comment(&mut self, comment: Span) {
        let written = &self.source[comment.range()];
        let mut lines = written.split('\n');
        let first = lines.next().unwrap_or_default();
        if !lines.clone().all(|line| line.trim_start_matches(is_blank).starts_with('*')) {
            return self.text(written);
        }
        self.text(first.trim_end_matches(is_blank));
        for line in lines {
            self.line(Line::Verbatim);
            self.text(" ");
            self.text(line.trim_matches(is_blank));
        }
    }

    pub(super) fn take_comments(&mut self, part: &Part, side: Side) -> Vec<Span> {
        match self.comments.is_empty() {
            true => Vec::new(),
            false => self.comments.remove(&(part.id, side)).unwrap_or_default(),
        }
    }

    /// Whether a line comment is all that a part holds.
    pub(super) fn holds_line_comment(&self, part: &Part) -> bool {
        let inside = self.comments.get(&(part.id, Side::Inside));
        inside.is_some_and(|inside| matches!(**inside, [only] if self.is_line_comment(only)))
    }

    fn is_line_comment(&self, comment: Span) -> bool {
        self.source[comment.range()].starts_with("//")
    }
}

/// What JavaScript trims from a string.
fn is_blank(character: char) -> bool {
    character.is_whitespace() && character != '\u{85}' || character == '\u{feff}'
}
