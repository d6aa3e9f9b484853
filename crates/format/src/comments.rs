//! Gives each comment to a part, with which it is then printed.

use rustc_hash::FxHashMap;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::tree::Kind;

use crate::lines::{ends_line, starts_line, starts_option};
use crate::parts::{Part, Parts, Role};
use crate::settle::Reading;

/// Where a comment stands, seen from its part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Before,
    /// Between brackets that hold nothing else.
    Inside,
    After,
}

/// The comments on each side of each part, by its id, in order.
pub(crate) type Attached = FxHashMap<(u32, Side), Vec<Span>>;

pub(crate) fn attach(parts: &Parts, reading: Reading) -> Attached {
    let text = parts.text;
    let places: Vec<_> = parts.comments.iter().map(|&span| Place::new(&parts.file, span)).collect();
    let mut attached = Attached::default();
    let mut give = |(part, side): (&Part, Side), span| {
        attached.entry((part.id, side)).or_default().push(span);
    };
    // Comments in the middle of a line and between two parts, which could go to either.
    let mut between = Vec::new();
    let is_blank = |gap: Span| text[gap.range()].chars().all(|it| it != '\n' && it.is_whitespace());
    // The comments of a run have only blanks between them, so they start and end a line together.
    for run in places.chunk_by(|a, b| is_blank(Span::new(a.span.end, b.span.start))) {
        let is_first = starts_line(text, run[0].span.start);
        let is_last = ends_line(text, run[run.len() - 1].span.end);
        // A comment that was written above an option of a union is printed after its `|`.
        let is_above =
            is_first || reading == Reading::Printed && starts_option(text, run[0].span.start);
        for place in run {
            let before = place.next.map(|next| (next, Side::Before));
            let after = place.previous.map(|previous| (previous, Side::After));
            let owner = if is_above {
                place.owner_of_line().or(before).or(after)
            } else if !is_last && before.is_some() && after.is_some() {
                between.push(place);
                continue;
            } else {
                after.or(before)
            };
            give(owner.unwrap_or((place.around, Side::Inside)), place.span);
        }
    }
    for run in between.chunk_by(|a, b| a.next.map(|it| it.id) == b.next.map(|it| it.id)) {
        let (Some(previous), Some(next)) = (run[0].previous, run[0].next) else { continue };
        // A comment goes to the next part if nothing of weight stands in the way.
        let mut reached = Some(next.span.start);
        for place in run.iter().rev() {
            let is_open = |&end: &u32| {
                let gap = &text[Span::new(place.span.end, end).range()];
                gap.chars().all(|it| it == '(' || it.is_whitespace())
            };
            reached = reached.filter(is_open).map(|_| place.span.start);
            let owner =
                if reached.is_some() { (next, Side::Before) } else { (previous, Side::After) };
            give(owner, place.span);
        }
    }
    attached.values_mut().for_each(|comments| comments.sort());
    attached
}

/// A comment and its neighbours.
struct Place<'p, 'a> {
    span: Span,
    /// The smallest part that holds it.
    around: &'p Part<'a>,
    previous: Option<&'p Part<'a>>,
    next: Option<&'p Part<'a>>,
}

impl<'p, 'a> Place<'p, 'a> {
    fn new(mut around: &'p Part<'a>, span: Span) -> Self {
        loop {
            let index = around.children.partition_point(|child| child.span.end <= span.start);
            match around.children.get(index) {
                Some(child) if child.span.contains(span) => around = child,
                next => {
                    return Self { span, around, previous: around.children[..index].last(), next };
                }
            }
        }
    }

    /// The two cases in which a comment on a line of its own does not go to the next part.
    fn owner_of_line(&self) -> Option<(&'p Part<'a>, Side)> {
        use Kind::*;
        let (around, previous) = (self.around, self.previous?);
        let is_type = matches!(around.kind, Model | Scalar | Union);
        if matches!(previous.role, Role::Doc | Role::Directive | Role::Decorator) {
            let is_decorable = is_type
                || matches!(around.kind, Enum | Namespace | Interface | Operation)
                || matches!(around.kind, Property | EnumMember | Variant);
            return is_decorable.then_some((previous, Side::After));
        }
        let ends_head = match previous.role {
            _ if around.kind == Union && around.is_declaration_expression() => false,
            Role::Name => is_type || around.kind == Interface,
            Role::Extends | Role::Is => is_type,
            _ => false,
        };
        (ends_head && around.find(Role::Item).is_none()).then_some((around, Side::Inside))
    }
}
