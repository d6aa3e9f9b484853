//! A `@discriminator` base, and a derived model for each value of the tag.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, ModelId, PropertyId, Type};
use tsp_unions_unions::object_model;

use crate::code::{Annotations, Decorator, Expr, Member, NewId, NewKind, Property};
use crate::family::Family;
use crate::names::Context;
use crate::{Caveat, Planner, Refusal};

/// What stands above a hierarchy that has the variants of several unions.
const SHARED: &str = "Not every union that this stands for allows all of its derived models.";

/// The base that derived models extend.
pub(crate) struct Base<'a> {
    pub expr: Expr,
    /// The tag's name in TypeSpec.
    pub tag: &'a str,
    /// Its name is the base's.
    pub context: &'a Context,
}

impl Planner<'_> {
    pub(crate) fn hierarchy(
        &mut self,
        family: &Family,
        context: &Context,
        doc: Option<String>,
    ) -> Result<Expr, Refusal> {
        if let Some(base) = family.base.and_then(|base| self.name(Type::Model(base))) {
            return Ok(base);
        }
        self.request.caveats.extend(family.is_tag_optional.then_some(Caveat::OptionalTag));
        let own_key = self.catalog.shapes.hierarchy_key(family);
        let wider = self.wider_family(&own_key);
        let (key, family) = (self.key_of_kin(own_key), wider.as_ref().unwrap_or(family));
        self.shared(key, context, |planner, id, context| {
            let tag = family.tag.clone();
            let doc = context.doc_or(doc);
            let new = &mut planner.draft.types[id];
            new.comment = wider.is_some().then(|| SHARED.to_owned());
            new.annotations = Annotations { doc, decorators: vec![discriminator(family)] };
            new.members = vec![tag_member(&tag, family, Expr::Standard("string"))];
            let context = &context.of_type(&new.name);
            let for_default = planner.default_members(family, context)?;
            planner.draft.types[id].members.extend(for_default);
            planner
                .derive_all(&Base { expr: Expr::New(id), tag: &tag, context }, family, |_, _| true)
        })
    }

    /// Derives a model for each value that `is_wanted`.
    pub(crate) fn derive_all(
        &mut self,
        base: &Base<'_>,
        family: &Family,
        mut is_wanted: impl FnMut(&mut Self, &str) -> bool,
    ) -> Result<(), Refusal> {
        let contexts = self.derived_contexts(base.context, family);
        let mut uses = FxHashMap::<Type, usize>::default();
        family.cases.iter().for_each(|&(_, ty)| *uses.entry(ty).or_default() += 1);
        for (case @ (value, ty), context) in family.distinct_cases().into_iter().zip(contexts) {
            if !is_wanted(self, value) {
                continue;
            }
            if let Some(inner) = family.under(value) {
                self.derive_family(base, family, value, inner, &context)?;
            } else {
                // The doc of a model with several values says nothing of this one.
                let doc = self.own_doc(*ty).filter(|doc| uses[ty] == 1 && !doc.trim().is_empty());
                let id = self.derive(base, family, case, &context, doc)?;
                // In an envelope, the variant itself stays in the SDK.
                if family.envelope.is_none() {
                    self.carry_to_derived(*ty, id, uses[ty] == 1)?;
                }
            }
        }
        Ok(())
    }

    /// Derives a model for a value that stands for several, and from that one a model for each of those.
    fn derive_family(
        &mut self,
        base: &Base<'_>,
        family: &Family,
        value: &str,
        inner: &Family,
        context: &Context,
    ) -> Result<(), Refusal> {
        let id = self.declare(&context.name)?;
        let new = &mut self.draft.types[id];
        new.kind = NewKind::Model { extends: Some(base.expr.clone()) };
        new.annotations.decorators = vec![discriminator(inner)];
        new.members = vec![
            tag_member(base.tag, family, Expr::string(value)),
            tag_member(&inner.tag, inner, Expr::Standard("string")),
        ];
        let context = &context.of_type(&new.name);
        self.derive_all(&Base { expr: Expr::New(id), tag: &inner.tag, context }, inner, |_, _| true)
    }

    fn derive(
        &mut self,
        base: &Base<'_>,
        family: &Family,
        &(ref value, ty): &(SmolStr, Type),
        context: &Context,
        doc: Option<String>,
    ) -> Result<NewId, Refusal> {
        let program = self.program;
        let id = self.declare(&context.name)?;
        let context = context.of_type(&self.draft.types[id].name);
        let tag = tag_member(base.tag, family, Expr::string(value));
        let members = self.nested(|planner| {
            match (&family.envelope, object_model(program, program.referent(ty))) {
                (Some(name), _) => {
                    let held = match ty {
                        // For `null` alone, the generator writes a constructor that refuses null.
                        Type::Null => planner.rewrite(Type::Unknown, &context)?.or_null(true),
                        _ => planner.rewrite(ty, &context.property(name))?,
                    };
                    Ok(vec![tag, Member::Property(Property::required(name, held))])
                }
                (None, Some(model)) => {
                    // Only a required literal overrides the base's `string` in a way that the emitter reads.
                    let own = planner.tag_property(model, &family.tag);
                    if program.property(model, base.tag).is_some_and(|named| Some(named) != own) {
                        return Err(planner.unwritable(ty));
                    }
                    let is_plain = own.is_some_and(|own| {
                        program[own].name == base.tag
                            && !program[own].optional
                            && matches!(program[own].ty, Type::String(_))
                    });
                    let inherited = family
                        .outer
                        .iter()
                        .map(SmolStr::as_str)
                        .chain(planner.inherited_names(family));
                    let inherited = inherited.filter_map(|name| planner.tag_property(model, name));
                    let omitted: Vec<_> = inherited.chain(own.filter(|_| !is_plain)).collect();
                    let members = planner.members(model, &omitted, &context)?;
                    Ok((!is_plain).then_some(tag).into_iter().chain(members).collect())
                }
                (None, None) => Err(planner.unwritable(ty)),
            }
        })?;
        let annotations = Annotations { doc, decorators: self.versions(ty)? };
        let new = &mut self.draft.types[id];
        (new.kind, new.annotations, new.members) =
            (NewKind::Model { extends: Some(base.expr.clone()) }, annotations, members);
        Ok(id)
    }

    pub(crate) fn tag_property(&self, model: ModelId, tag: &str) -> Option<PropertyId> {
        self.program.all_properties(model).into_iter().find(|&id| self.program.json_name(id) == tag)
    }
}

fn discriminator(family: &Family) -> Decorator {
    Decorator { path: Known::Discriminator.path(), args: vec![Expr::string(&family.tag)] }
}

fn tag_member(name: &str, family: &Family, ty: Expr) -> Member {
    let mut property = Property::required(name, ty);
    if name != family.tag {
        let args = vec![Expr::string("application/json"), Expr::string(&family.tag)];
        property.annotations.decorators.push(Decorator { path: Known::EncodedName.path(), args });
    }
    Member::Property(property)
}
