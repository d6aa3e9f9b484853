//! Which union the cursor means.

use tsp_unions_project::Location;
use tsp_unions_semantic::{Syntax, Type, limits};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{ExprKind, MemberKind};
use tsp_unions_unions::Site;

use crate::source::Source;

pub struct Target<'a> {
    pub site: &'a Site,
    /// The text that stands for it here.
    pub span: Span,
    /// Another union, which is named at the cursor as a part of this one.
    pub named: Option<&'a Site>,
}

/// The union that a property's name stands for, that the cursor is in, or that a name refers to.
pub fn target(source: Source<'_>, offset: u32) -> Option<Target<'_>> {
    if let Some((site, span)) = of_property(source, offset) {
        return Some(Target { site, span, named: None });
    }
    let named = reference(source, |span| span.touches(offset));
    let around = source.sites().iter().filter_map(|site| {
        let alias = site.place.name.as_ref().map(|name| name.span).filter(|it| it.touches(offset));
        Some((site, alias.or(Some(body(source, site)).filter(|it| it.touches(offset)))?))
    });
    match around.min_by_key(|(_, span)| span.len()) {
        Some((site, span)) => {
            let named = named.map(|(named, _)| named).filter(|named| named.key != site.key);
            Some(Target { site, span, named })
        }
        None => named.map(|(site, span)| Target { site, span, named: None }),
    }
}

/// All of a union, without the docs and decorators before a declaration.
pub fn body(source: Source<'_>, site: &Site) -> Span {
    let extent = site.place.extent;
    let Syntax::Decl(decl) = site.place.syntax else { return extent };
    let meta = &source.analysis.program()[decl].meta;
    let decorators = meta.decorators.iter().map(|decorator| decorator.span);
    let before = decorators.chain(meta.directives.iter().map(|it| it.span)).chain(meta.doc);
    let start = before.map(|span| span.end).max().unwrap_or(extent.start).min(extent.end);
    let rest = source.document().slice(Span::new(start, extent.end)).trim_start();
    Span::new(extent.end - rest.len() as u32, extent.end)
}

fn of_property(source: Source<'_>, offset: u32) -> Option<(&Site, Span)> {
    let ast = source.document().ast();
    let (name, mut ty) = ast.members.values().find_map(|member| match &member.kind {
        MemberKind::Property { name, ty, .. } if name.span.touches(offset) => Some((name, *ty)),
        _ => None,
    })?;
    let is_own = |site: &&Site| site.place.property.as_ref().is_some_and(|it| it.span == name.span);
    if let Some(site) = source.sites().iter().find(is_own) {
        return Some((site, name.span));
    }
    while let ExprKind::Array(element) = ast[ty].kind {
        ty = element;
    }
    let ExprKind::Reference { .. } = ast[ty].kind else { return None };
    Some((reference(source, |span| ast[ty].span.contains(span))?.0, name.span))
}

/// The union behind the first such name that has one, as it is or in an array or a record.
fn reference(source: Source<'_>, wanted: impl Fn(Span) -> bool) -> Option<(&Site, Span)> {
    let (analysis, program) = (source.analysis, source.analysis.program());
    let is_here = |at: Location| at.file == source.file && wanted(at.span);
    let here = program.references().iter().filter(|reference| is_here(reference.location));
    let unions = here.filter_map(|reference| {
        let inward = std::iter::successors(Some(reference.ty), |&ty| match ty {
            Type::Array(id) | Type::Record(id) => Some(program[id].ty),
            Type::Property(id) => Some(program[id].ty),
            _ => None,
        });
        let Type::Union(union) = inward.take(limits::MAX_DEPTH as usize).last()? else {
            return None;
        };
        Some((analysis.site_of(union)?, reference.location.span))
    });
    unions.min_by_key(|(_, span)| span.start)
}
