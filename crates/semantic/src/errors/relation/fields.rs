//! Compares the properties of models and object values.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_project::Location;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::ExprKind;

use super::{Mismatch, Relation};
use crate::errors::entity::{Shape, Written};
use crate::*;

/// A property of a model or of an object value.
#[derive(Clone, Copy)]
pub(in crate::errors) struct Field<'a> {
    pub name: &'a SmolStr,
    pub shape: Shape,
    /// Its value, if it is in an object value.
    pub value: Option<Written>,
    /// All of its text.
    pub extent: Location,
    pub name_span: Span,
    optional: bool,
    is_inherited: bool,
    /// Whether it is written in the object value itself, so that the target must have it.
    is_direct: bool,
}

impl<'a> Relation<'a> {
    pub(super) fn mismatches_in_fields(&self, source: Shape, target: Type) -> Vec<Mismatch<'a>> {
        let program = self.program;
        let Some(fields) = self.fields(source).filter(|_| self.certainty.knows_members(target))
        else {
            return Vec::new();
        };
        let mut left: FxHashMap<_, _> = fields.iter().map(|field| (field.name, field)).collect();
        let mut found = Vec::new();
        for id in self.properties(target) {
            let Property { name, ty, optional, .. } = &program[id];
            let Some(&field) = left.remove(name) else {
                found.extend((!optional).then_some(Mismatch::Missing(name)));
                continue;
            };
            found.extend((field.optional && !optional).then_some(Mismatch::Optional(name)));
            found.extend((!self.fits(field.shape, *ty)).then_some(Mismatch::InField(field, *ty)));
        }

        let extra = fields.iter().filter(|it| !it.is_inherited && left.contains_key(it.name));
        let Some(element) = self.record_element(target) else {
            found.extend(extra.filter(|it| it.is_direct).map(|&it| Mismatch::Unexpected(it)));
            return found;
        };
        found.extend(self.first_misfit(extra.map(|field| (field.shape, element))));
        // A named model is a record only if it says so.
        if let Shape::Type(ty) = source
            && program.header(ty).is_none_or(|header| header.name.is_some())
        {
            match self.record_element(ty) {
                Some(own) => found.extend(self.first_misfit([(own.into(), element)])),
                None => found.push(Mismatch::Indexer),
            }
        }
        found
    }

    /// Those of a model, with the inherited ones.
    pub fn properties(&self, ty: Type) -> Vec<PropertyId> {
        match ty {
            Type::Model(id) => self.program.all_properties(id),
            _ => Vec::new(),
        }
    }

    /// The element of a record, or of a model that is or spreads one.
    pub fn record_element(&self, ty: Type) -> Option<Type> {
        let indexer = match ty {
            Type::Model(id) => {
                self.program[id].indexer.filter(|_| !self.program[id].extends_indexer)?
            }
            _ => ty,
        };
        match indexer {
            Type::Record(id) => Some(self.program[id].ty),
            _ => None,
        }
    }

    /// `None` if they are not all known.
    pub fn fields(&self, source: Shape) -> Option<Vec<Field<'a>>> {
        let program = self.program;
        let ty = match source {
            Shape::Object(at) => return self.entries(at),
            Shape::Type(ty) if self.certainty.knows_members(ty) => ty,
            _ => return None,
        };
        let field = |id: PropertyId| {
            let Property { name, ty: held, optional, model, syntax, .. } = &program[id];
            let member = &program.ast(syntax.file)[syntax.member];
            Field {
                name,
                shape: Shape::Type(*held),
                value: None,
                extent: Location { file: syntax.file, span: member.span },
                name_span: member.name().map_or(member.span, |name| name.span),
                optional: *optional,
                is_inherited: Type::Model(*model) != ty,
                is_direct: false,
            }
        };
        Some(self.properties(ty).into_iter().map(field).collect())
    }

    /// They are read from the last to the first, since the last of a name wins.
    fn entries(&self, object: Written) -> Option<Vec<Field<'a>>> {
        let entries_of = |at: Written| match &at.syntax(self.program).kind {
            ExprKind::ObjectValue(entries) => {
                entries.iter().map(move |entry| (at, entry)).collect()
            }
            _ => Vec::new(),
        };
        let (mut pending, mut fields) = (entries_of(object), Vec::new());
        let (mut names, mut spread) = (FxHashSet::default(), FxHashSet::default());
        while let Some((at, entry)) = pending.pop() {
            let value = at.beside(entry.value);
            let Some(name) = &entry.name else {
                let source = self.certainty.entity(value).value(self.program)?;
                let Shape::Object(source) = source.exact else { return None };
                pending.extend(
                    spread.insert(source).then(|| entries_of(source)).into_iter().flatten(),
                );
                continue;
            };
            fields.extend(names.insert(&name.text).then(|| Field {
                name: &name.text,
                shape: self.shape_of_value(value),
                value: Some(value),
                extent: Location {
                    file: at.file,
                    span: name.span.cover(value.syntax(self.program).span),
                },
                name_span: name.span,
                optional: false,
                is_inherited: false,
                is_direct: at == object,
            }));
        }
        fields.reverse();
        Some(fields)
    }

    pub(super) fn shape_of_value(&self, at: Written) -> Shape {
        self.certainty.entity(at).value(self.program).map_or(Shape::UNSURE, |value| value.declared)
    }
}
