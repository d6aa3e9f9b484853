//! Finds the declarations that an edit has replaced, and where everything else has moved.
#![allow(deprecated, reason = "this is the deprecated item itself")]

use la_arena::{Arena, Idx, RawIdx};

use crate::Span;
use crate::ast::{Ast, DeclId, ExprId, MemberId, ScopeId, ScopeKind};
use crate::reparse::common_ends;

/// Two versions of a file that differ only in one run of declarations, or between two statements.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[deprecated(note = "an edited file is now analysed anew, so nothing needs to be moved")]
pub struct Splice {
    /// The old text between the last statement before the change and the first after it.
    pub old: Span,
    /// The same part of the new text.
    pub new: Span,
    /// The statements in `old`.
    pub removed: Vec<DeclId>,
    /// The statements in `new`.
    pub added: Vec<DeclId>,
    decls: Shift,
    members: Shift,
    exprs: Shift,
}

impl Splice {
    /// `None` if a statement that is no declaration has changed, or an error is outside the change.
    pub fn between((old_text, old): (&str, &Ast), (new_text, new): (&str, &Ast)) -> Option<Self> {
        let (mut same_start, mut same_end) = common_ends(old_text.as_bytes(), new_text.as_bytes());
        let (old_length, new_length) = (old_text.len() as u32, new_text.len() as u32);
        // What recovery makes of a broken statement depends on the text around it.
        for (broken, length) in [(old.broken, old_length), (new.broken, new_length)] {
            let Some(broken) = broken else { continue };
            same_start = same_start.min(broken.start as usize);
            same_end = same_end.min((length - broken.end) as usize);
        }
        let (before, after) = (landmarks(old), landmarks(new));

        let head = before.iter().zip(&after).take_while(|(old, new)| {
            old.is_like(new) && old.span == new.span && old.span.end as usize <= same_start
        });
        let head = head.count();
        let start = before[..head].last().map_or(0, |last| last.span.end);
        let (before, after) = (&before[head..], &after[head..]);
        let tail = before.iter().rev().zip(after.iter().rev()).take_while(|(old, new)| {
            let rest = old_length - old.span.start;
            old.is_like(new)
                && (rest, old.span.len()) == (new_length - new.span.start, new.span.len())
                && rest as usize <= same_end
        });
        let tail = tail.count();

        let part = |ast: &Ast, landmarks: &[Landmark], length: u32| {
            let (changed, kept) = landmarks.split_at(landmarks.len() - tail);
            let span = Span::new(start, kept.first().map_or(length, |first| first.span.start));
            let is_inside = |error: Span| {
                span.contains(error)
                    && (error.start > span.start || head == 0)
                    && (error.start < span.end || tail == 0)
            };
            ast.errors.iter().all(|error| is_inside(error.span)).then_some(())?;
            Some((span, changed.iter().map(|it| it.decl).collect::<Option<Vec<_>>>()?))
        };
        let (old_span, removed) = part(old, before, old_length)?;
        let (new_span, added) = part(new, after, new_length)?;
        Some(Self {
            old: old_span,
            new: new_span,
            removed,
            added,
            decls: Shift::new(&old.decls, &new.decls, |it| it.span.end <= start),
            members: Shift::new(&old.members, &new.members, |it| it.span.end <= start),
            exprs: Shift::new(&old.exprs, &new.exprs, |it| it.span.end <= start),
        })
    }

    /// Where a span outside `old` is now.
    pub fn span(&self, span: Span) -> Span {
        let moved = |offset: u32| offset - self.old.end + self.new.end;
        if span.start < self.old.end { span } else { Span::new(moved(span.start), moved(span.end)) }
    }

    /// The new id of a declaration outside `old`.
    pub fn decl(&self, id: DeclId) -> DeclId {
        self.decls.apply(id)
    }

    /// The new id of a member outside `old`.
    pub fn member(&self, id: MemberId) -> MemberId {
        self.members.apply(id)
    }

    /// The new id of an expression outside `old`.
    pub fn expr(&self, id: ExprId) -> ExprId {
        self.exprs.apply(id)
    }

    /// Whether the declarations after the change have other ids than before.
    pub fn moves_decls(&self) -> bool {
        self.decls.by != 0
    }
}

/// How the ids in one arena move. Its nodes are in the order of their statements.
#[derive(Clone, Copy, Debug)]
struct Shift {
    from: u32,
    by: i32,
}

impl Shift {
    fn new<T>(old: &Arena<T>, new: &Arena<T>, is_before: impl Fn(&T) -> bool) -> Self {
        let from = old.values().take_while(|&node| is_before(node)).count() as u32;
        Self { from, by: new.len() as i32 - old.len() as i32 }
    }

    fn apply<T>(self, id: Idx<T>) -> Idx<T> {
        match id.into_raw().into_u32() {
            raw if raw < self.from => id,
            raw => Idx::from_raw(RawIdx::from_u32(raw.saturating_add_signed(self.by))),
        }
    }
}

/// A statement, or the start or the end of a namespace.
struct Landmark {
    span: Span,
    scope: ScopeId,
    decl: Option<DeclId>,
}

impl Landmark {
    fn is_like(&self, other: &Self) -> bool {
        (self.scope, self.decl.is_some()) == (other.scope, other.decl.is_some())
    }
}

/// In source order.
fn landmarks(ast: &Ast) -> Vec<Landmark> {
    let other = |span, scope| Landmark { span, scope, decl: None };
    let mut all: Vec<_> = ast.imports.iter().map(|it| other(it.span, Ast::ROOT)).collect();
    all.extend(ast.augments.iter().map(|it| other(it.span, it.scope)));
    for (id, scope) in ast.scopes.iter() {
        let Span { start, end } = scope.span;
        all.extend(scope.path.last().map(|name| other(Span::new(start, name.span.end), id)));
        all.extend(scope.usings.iter().map(|it| other(it.span, id)));
        let decls = scope.decls.iter().copied();
        all.extend(decls.map(|decl| Landmark {
            span: ast[decl].span,
            scope: id,
            decl: Some(decl),
        }));
        all.extend((scope.kind == ScopeKind::Block).then(|| other(Span::new(end - 1, end), id)));
    }
    all.sort_by_key(|landmark| landmark.span);
    all
}
