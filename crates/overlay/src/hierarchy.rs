//! A `@discriminator` base, and a derived model for each value of the tag.

use smol_str::SmolStr;
use tsp_unions_semantic::{Known, ModelId, PropertyId, Type};
use tsp_unions_unions::object_model;

use crate::code::{Annotations, Decorator, Expr, Member, NewKind, Property};
use crate::family::Family;
use crate::names::{Context, plain};
use crate::print::prose;
use crate::{Planner, Refusal};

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
        let key = self.catalog.shapes.hierarchy_key(family);
        self.shared(key, context, |planner, id, context| {
            let tag = planner.tag_name(family);
            let doc = doc.unwrap_or_else(|| {
                prose(&format!(
                    "The variants of {}, told apart by `{}`.",
                    context.place,
                    plain(&family.tag)
                ))
            });
            let discriminator =
                Decorator { path: Known::Discriminator.path(), args: vec![Expr::string(&tag)] };
            let new = &mut planner.draft.types[id];
            new.annotations = Annotations { doc: Some(doc), decorators: vec![discriminator] };
            new.members = vec![tag_member(&tag, family, Expr::Standard("string"))];
            let base = Base { expr: Expr::New(id), tag: &tag, context };
            family
                .cases
                .iter()
                .try_for_each(|(value, ty)| planner.derive(&base, family, value, *ty))
        })
    }

    pub(crate) fn derive(
        &mut self,
        base: &Base<'_>,
        family: &Family,
        value: &str,
        ty: Type,
    ) -> Result<(), Refusal> {
        let program = self.program;
        let word = if value.contains(char::is_alphanumeric) { value } else { "other" };
        let mut context = base.context.part(word);
        let id = self.declare(&context.name)?;
        context.name.clone_from(&self.draft.types[id].name);
        let tag = tag_member(base.tag, family, Expr::string(value));
        let members = self.nested(|planner| {
            match (&family.envelope, object_model(program, program.referent(ty))) {
                (Some(name), _) => Ok(vec![
                    tag,
                    Member::Property(Property::required(
                        name,
                        planner.rewrite(ty, &context.property(name))?,
                    )),
                ]),
                (None, Some(model)) => {
                    // Only a required literal overrides the base's `string` in a way that the emitter reads.
                    let own = planner.tag_property(model, &family.tag);
                    let is_plain = own.is_some_and(|own| {
                        program[own].name == base.tag
                            && !program[own].optional
                            && matches!(program[own].ty, Type::String(_))
                    });
                    let members = planner.members(model, own.filter(|_| !is_plain), &context)?;
                    Ok((!is_plain).then_some(tag).into_iter().chain(members).collect())
                }
                (None, None) => Err(planner.unwritable(ty)),
            }
        })?;
        let doc = program.doc(ty).filter(|doc| !doc.trim().is_empty());
        let doc = doc.unwrap_or_else(|| {
            prose(&format!("The `{}` variant of {}.", plain(value), base.context.place))
        });
        let annotations = Annotations { doc: Some(doc), decorators: self.versions(ty)? };
        let new = &mut self.draft.types[id];
        (new.kind, new.annotations, new.members) =
            (NewKind::Model { extends: Some(base.expr.clone()) }, annotations, members);
        Ok(())
    }

    fn tag_property(&self, model: ModelId, tag: &str) -> Option<PropertyId> {
        self.program.all_properties(model).into_iter().find(|&id| self.program.json_name(id) == tag)
    }

    /// The tag's JSON name, unless some model has another property of that name in TypeSpec.
    fn tag_name(&self, family: &Family) -> SmolStr {
        let program = self.program;
        let models = family
            .cases
            .iter()
            .filter_map(|&(_, ty)| object_model(program, ty))
            .filter(|_| family.envelope.is_none());
        let is_free = |name: &SmolStr| {
            models
                .clone()
                .filter_map(|model| program.property(model, name))
                .all(|id| program.json_name(id) == family.tag)
        };
        let others = (1..).map(|number| {
            format!(
                "{}_tag{}",
                family.tag,
                if number > 1 { number.to_string() } else { String::new() }
            )
            .into()
        });
        std::iter::once(family.tag.clone()).chain(others).find(is_free).unwrap_or_default()
    }
}

fn tag_member(name: &str, family: &Family, ty: Expr) -> Member {
    let mut property = Property::required(name, ty);
    if name != family.tag {
        let args = vec![Expr::string("application/json"), Expr::string(&family.tag)];
        property.annotations.decorators.push(Decorator { path: Known::EncodedName.path(), args });
    }
    Member::Property(property)
}
