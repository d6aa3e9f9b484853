//! Completes what is half typed in a statement, so that the rest of the statement can be read.
//!
//! The parser often notices late: after `@doc(` it takes the next property's name for an argument.
//! So we go back to where the typing may have stopped, add the tokens that finish what is open
//! there, and keep the attempt after which the most can be read.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::split::Piece;
use crate::Span;
use crate::automaton::{Automaton, LINE_END, NAME, STRING};
use crate::scan::{End, Token, TokenKind};
use crate::window::Addition;

/// How many tokens all the attempts in one file may read.
pub(super) const BUDGET: usize = 1_000_000;

/// How many places in one statement are completed.
const MAX_PLACES: usize = 16;

/// How many tokens are added in one place.
const MAX_ADDED: usize = 24;

/// How many earlier lines of each kind are tried.
const MAX_LINES: usize = 8;

/// An attempt must get this many tokens past the error, or to the end.
const MIN_PROGRESS: usize = 3;

/// Adding the first of these that fits, again and again, finishes any statement.
const FINISHERS: [&str; 13] =
    [LINE_END, ")", "]", ">", ";", "}", NAME, ":", "=", "{", "(", "model", STRING];

/// The text to parse for a piece.
#[derive(Default)]
pub(super) struct Source {
    pub text: String,
    /// The parts of `text` that are not in the file.
    pub added: Vec<Addition>,
}

/// A piece with what it lacks. An error that no addition mends is left to tree-sitter.
pub(super) fn complete(text: &str, piece: &Piece, budget: &mut usize) -> Source {
    let mut search = Search { text, tokens: Cow::Borrowed(&piece.tokens), budget };
    let mut reading = Reading { automaton: Automaton::new(), next: 0, margin: 0, open: Vec::new() };
    let mut additions = Vec::new();
    let is_complete = loop {
        let mut stopped = reading.clone();
        let places = search.places(&mut stopped);
        if search.reach(&stopped) == Reach::Complete {
            break true;
        }
        if additions.len() == MAX_PLACES {
            break false;
        }
        match search.best_attempt(reading.clone(), &places, stopped.next) {
            Some(attempt) => {
                additions.push((attempt.reading.next, attempt.added));
                reading = attempt.reading;
            }
            None if search.excuse_sign(&stopped) => {}
            None => break false,
        }
    };
    let mut source = assemble(text, &search.tokens, &additions);
    if !is_complete {
        source.add(&piece.closers);
    }
    source
}

/// Copies the text of some tokens, with each addition before the token that has its index.
fn assemble(text: &str, tokens: &[Token], additions: &[(usize, String)]) -> Source {
    let mut source = Source::plain("");
    let mut copied = tokens.first().map_or(0, |first| first.span.start as usize);
    for (index, token) in tokens.iter().enumerate() {
        let Span { start, end } = token.span;
        source.text.push_str(&text[copied..start as usize]);
        let written = &text[token.span.range()];
        match token.kind {
            // What it holds is not to be believed, so a made-up token takes its place.
            TokenKind::Unterminated(closer) => {
                source.text.push_str(&" ".repeat(written.len()));
                match closer {
                    End::Comment => {}
                    End::Name => source.add(NAME),
                    _ if written.starts_with('}') => source.add(&format!("}}{}", closer.text())),
                    _ => source.add(STRING),
                }
            }
            _ => source.text.push_str(written),
        }
        copied = end as usize;
        for (_, added) in additions.iter().filter(|(before, _)| *before == index + 1) {
            source.add(added);
        }
    }
    source
}

impl Source {
    /// A part of the file as it is.
    pub fn plain(text: &str) -> Self {
        let mut source = Self::default();
        // Tree-sitter would skip a byte order mark at the very start, though here it is a letter.
        source.add(" ");
        source.text.push_str(text);
        source
    }

    /// A piece that lacks nothing, or only the `}` of the namespace that it opens.
    pub fn closed(text: &str, piece: &Piece) -> Self {
        let mut source = assemble(text, &piece.tokens, &[]);
        source.add(&piece.closers);
        source
    }

    fn add(&mut self, text: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let span = Span::new(start, self.text.len() as u32);
        let total = self.added.last().map_or(0, |last| last.total) + span.len();
        self.added.push(Addition { span, total });
    }
}

struct Search<'a> {
    text: &'a str,
    tokens: Cow<'a, [Token]>,
    budget: &'a mut usize,
}

/// The parser part of the way through a statement.
#[derive(Clone)]
struct Reading {
    automaton: Automaton,
    /// The index of the token that comes next.
    next: usize,
    /// The indentation of the line that it is on.
    margin: u32,
    open: Vec<Bracket>,
}

#[derive(Clone, Copy)]
struct Bracket {
    /// The index of the token after it.
    inside: usize,
    /// The indentation of its line.
    margin: u32,
}

/// How far a statement can be read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Token(usize),
    End,
    Complete,
}

struct Attempt {
    added: String,
    /// Just after what was added.
    reading: Reading,
    reach: Reach,
}

impl Search<'_> {
    /// Reads up to the next error, and gives the tokens before which something may be missing.
    fn places(&mut self, reading: &mut Reading) -> BTreeSet<usize> {
        let first = reading.next;
        // A line that is not indented under an open bracket suggests that it was never closed.
        let (mut lines, mut outdented, mut suspect) = (Vec::new(), Vec::new(), None);
        while let Some(token) = &self.tokens.get(reading.next).copied() {
            if token.indent.is_some() {
                lines.push(reading.next);
                let bracket = reading.open.last().map(|bracket| bracket.inside);
                if reading.is_outdented(token) && !is_closer(token) && suspect != bracket {
                    suspect = bracket;
                    outdented.push(reading.next);
                }
            }
            if !self.step(reading) {
                break;
            }
        }
        let latest = |places: Vec<usize>| places.into_iter().rev().take(MAX_LINES);
        let near = reading.next.saturating_sub(2)..=reading.next;
        let inside = reading.open.last().map(|bracket| bracket.inside);
        let places = latest(lines).chain(latest(outdented)).chain(near).chain(inside);
        places.filter(|&place| place >= first.max(1)).collect()
    }

    /// The first of the attempts that get furthest.
    fn best_attempt(
        &mut self,
        mut reading: Reading,
        places: &BTreeSet<usize>,
        error: usize,
    ) -> Option<Attempt> {
        let mut best: Option<Attempt> = None;
        let least = match error == self.tokens.len() {
            true => Reach::Complete,
            false => Reach::Token(error + MIN_PROGRESS),
        };
        for &place in places {
            while reading.next < place && self.step(&mut reading) {}
            for (added, reading) in self.additions(&reading, error) {
                let mut ahead = reading.clone();
                while self.step(&mut ahead) {}
                let reach = self.reach(&ahead);
                if reach == Reach::Complete {
                    return Some(Attempt { added, reading, reach });
                }
                if reach >= least && best.as_ref().is_none_or(|best| reach > best.reach) {
                    best = Some(Attempt { added, reading, reach });
                }
            }
        }
        best
    }

    /// What may be added in one place, from the least to the most, each with the parser after it.
    fn additions(&mut self, reading: &Reading, error: usize) -> Vec<(String, Reading)> {
        let token = self.tokens.get(reading.next).copied();
        let token = token.as_ref();
        let is_error = reading.next == error;
        // In the middle of a line, a token that does not fit may as well be one too many. Only
        // the end of a decorator is taken to be missing there.
        let is_boundary = token.is_none_or(|it| it.indent.is_some() || is_error && ends_item(it));
        let (mut reading, mut added, mut all) = (reading.clone(), String::new(), Vec::new());
        for _ in 0..if is_boundary { MAX_ADDED } else { 1 } {
            if !self.spend(reading.automaton.size()) || reading.automaton.is_complete() {
                break;
            }
            if is_boundary && reading.automaton.accepts(",") {
                let mut listed = reading.clone();
                listed.automaton.write(",");
                all.push((format!("{added},"), listed));
            }
            let Some(next) = FINISHERS.into_iter().find(|it| reading.automaton.accepts(it)) else {
                break;
            };
            let stays_inside =
                token.is_some_and(|it| it.indent.is_some() && !reading.is_outdented(it));
            match next {
                _ if !is_boundary && next != ")" => break,
                ")" | "]" | ">" | "}" if stays_inside && !is_error => break,
                ")" | "]" | ">" | "}" => _ = reading.open.pop(),
                "(" | "{" => reading.enter(),
                _ => {}
            }
            reading.automaton.write(next);
            added = format!("{added} {next}");
            all.push((added.clone(), reading.clone()));
        }
        all
    }

    /// Takes a sign at which the parser stopped, such as the start of `#{` or `...`, for an
    /// unfinished name, if nothing else was typed after it. Says whether it did.
    fn excuse_sign(&mut self, stopped: &Reading) -> bool {
        let rest = &self.tokens[stopped.next..];
        let Some(&sign) = rest.first() else { return false };
        let count = rest.iter().take(2).take_while(|it| it.kind == sign.kind).count();
        let is_excused = *self.budget > 0
            && matches!(sign.kind, TokenKind::Sign(_))
            && !ends_item(&sign)
            && rest.get(count).is_none_or(|next| next.indent.is_some() || ends_item(next))
            && stopped.automaton.accepts(NAME);
        if is_excused {
            let span = sign.span.cover(rest[count - 1].span);
            let name = Token { kind: TokenKind::Unterminated(End::Name), span, ..sign };
            self.tokens.to_mut().splice(stopped.next..stopped.next + count, [name]);
        }
        is_excused
    }

    /// Reads one token, and says whether it could.
    fn step(&mut self, reading: &mut Reading) -> bool {
        let Some(token) = &self.tokens.get(reading.next).copied() else { return false };
        if !self.spend(1) || !reading.automaton.read(self.text, token) {
            return false;
        }
        reading.next += 1;
        reading.margin = token.indent.unwrap_or(reading.margin);
        if matches!(token.kind, TokenKind::Open(_) | TokenKind::Sign('<')) {
            reading.enter();
        } else if is_closer(token) {
            reading.open.pop();
        }
        true
    }

    fn reach(&self, reading: &Reading) -> Reach {
        match reading.next < self.tokens.len() {
            true => Reach::Token(reading.next),
            false if reading.automaton.is_complete() => Reach::Complete,
            false => Reach::End,
        }
    }

    fn spend(&mut self, cost: usize) -> bool {
        *self.budget = self.budget.saturating_sub(cost);
        *self.budget > 0
    }
}

impl Reading {
    fn enter(&mut self) {
        self.open.push(Bracket { inside: self.next, margin: self.margin });
    }

    /// Whether a token starts a line that is indented no more than that of the last open bracket.
    fn is_outdented(&self, token: &Token) -> bool {
        self.open.last().zip(token.indent).is_some_and(|(open, indent)| indent <= open.margin)
    }
}

fn is_closer(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Close(_) | TokenKind::Sign('>'))
}

fn ends_item(token: &Token) -> bool {
    is_closer(token) || matches!(token.kind, TokenKind::Sign(';' | ','))
}
