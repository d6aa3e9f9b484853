//! Named copies of models, which spread all that they can and write out only the rest.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_semantic::{AppliedId, Known, ModelId, PropertyId, Type, limits};
use tsp_unions_unions::{components, is_declaration, is_left_out};

use crate::catalog::Key;
use crate::code::{Annotations, Decorator, Expr, Member, Property};
use crate::names::Context;
use crate::reach::{holds_stranded, is_stranded};
use crate::{Planner, Refusal};

/// The decorators that put a parameter outside the body.
pub(crate) const METADATA: &[Known] = &[Known::Query, Known::Header, Known::Path, Known::Cookie];

/// The other decorators of a property that bear on the wire or on the SDK.
const KEPT: &[Known] = &[
    Known::Access,
    Known::Body,
    Known::BodyRoot,
    Known::ClientName,
    Known::Encode,
    Known::EncodedName,
    Known::Invisible,
    Known::MultipartBody,
    Known::RemoveVisibility,
    Known::Scope,
    Known::StatusCode,
    Known::Visibility,
];

/// What refers to a versioned type has to be in the same versions.
const VERSIONS: &[Known] = &[Known::Added, Known::Removed];

/// The properties that a copy does not have yet, by name.
type Remaining<'a> = FxHashMap<&'a SmolStr, PropertyId>;

impl Planner<'_> {
    /// A named model with the same JSON as one that cannot be named, or that holds what no augment reaches.
    pub(crate) fn copy(&mut self, model: ModelId, context: &Context) -> Result<Expr, Refusal> {
        let key = Key::Copy(self.catalog.shapes.of(Type::Model(model)));
        let context = &self.patch_context(model).unwrap_or_else(|| context.clone());
        self.shared(key, context, |planner, id, context| {
            let ty = Type::Model(model);
            let doc = planner.own_doc(ty);
            let context = &context.of_type(&planner.draft.types[id].name);
            let decorators = planner.decorators(ty, &[VERSIONS, &[Known::Error]])?;
            planner.draft.types[id].members = planner.members(model, &[], context)?;
            planner.draft.types[id].annotations = Annotations { doc, decorators };
            Ok(())
        })
    }

    /// The doc of a type of the spec. What a library says of `int32` says nothing of a type that holds one.
    pub(crate) fn own_doc(&self, ty: Type) -> Option<String> {
        let program = self.program;
        let origin = program.header(ty).map(|it| program.project().file(it.syntax.file()).origin);
        program.doc(ty).filter(|_| origin.is_none_or(|origin| origin.is_project()))
    }

    /// The alternate for a whole model.
    pub(crate) fn replace_model(
        &mut self,
        model: ModelId,
        context: &Context,
    ) -> Result<Expr, Refusal> {
        let program = self.program;
        if let Some(indexer) =
            program[model].indexer.filter(|_| program[model].properties.is_empty())
        {
            return self.rewrite(indexer, context);
        }
        self.copy(model, context)
    }

    /// Members that give a model's properties, but for some.
    pub(crate) fn members(
        &mut self,
        model: ModelId,
        omit: &[PropertyId],
        context: &Context,
    ) -> Result<Vec<Member>, Refusal> {
        let program = self.program;
        if program[model].incomplete.is_some() && !is_declaration(program, Type::Model(model)) {
            return Err(self.unwritable(Type::Model(model)));
        }
        let properties = program.inherited_first(model);
        let indexer = program.lineage(model).find_map(|id| program[id].indexer);
        let is_indexer_stranded = holds_stranded(self.analysis, indexer.into_iter().collect(), &[]);

        let mut left: Remaining<'_> = properties
            .iter()
            .filter(|id| !omit.contains(id))
            .map(|&id| (&program[id].name, id))
            .collect();
        let (mut members, mut tried, mut has_indexer) = (Vec::new(), FxHashSet::default(), false);
        for property in properties {
            let name = &program[property].name;
            let spreads =
                program.sources(property).filter_map(|id| program[id].source).map(|(_, from)| from);
            for source in [model, program[property].model].into_iter().chain(spreads) {
                let brings_indexer =
                    program[source].indexer.is_some() && !program[source].extends_indexer;
                if left.contains_key(name)
                    && tried.insert(source)
                    && !(brings_indexer && is_indexer_stranded)
                    && let Some(spread) = self.spread(source, model, &mut left, context)?
                {
                    members.push(spread);
                    has_indexer |= brings_indexer;
                }
            }
            if left.remove(name).is_some() && !is_left_out(program, Type::Property(property)) {
                members.push(Member::Property(self.copy_property(property, context)?));
            }
        }
        if let Some(indexer) = indexer.filter(|_| !has_indexer) {
            members.push(Member::Spread(self.rewrite(indexer, context)?));
        }
        Ok(members)
    }

    /// The `@added` and `@removed` of a type, or of what it holds.
    pub(crate) fn versions(&mut self, mut ty: Type) -> Result<Vec<Decorator>, Refusal> {
        let program = self.program;
        for _ in 0..limits::MAX_DEPTH {
            ty = match (ty, &components(program, ty)[..]) {
                (Type::Array(id) | Type::Record(id), _) => program[id].ty,
                (Type::Union(id), &[only]) if program[id].is_expression() => only,
                _ => break,
            };
        }
        self.decorators(ty, &[VERSIONS])
    }

    pub(crate) fn decorator(&mut self, id: AppliedId) -> Result<Option<Decorator>, Refusal> {
        let applied = &self.program[id];
        let Some(known) = applied.known else { return Ok(None) };
        let context = Context::default();
        let args = applied
            .args
            .iter()
            .map(|arg| self.rewrite(arg.ty, &context))
            .collect::<Result<_, _>>()?;
        Ok(Some(Decorator { path: known.path(), args }))
    }

    /// Spreads what a model can give of the properties that are left, just as they are, and takes those off.
    fn spread(
        &mut self,
        source: ModelId,
        model: ModelId,
        left: &mut Remaining<'_>,
        context: &Context,
    ) -> Result<Option<Member>, Refusal> {
        let program = self.program;
        let replaced = program[source].header.instance.map_or(&[][..], |id| &program[id].args);
        let is_same = |&theirs: &PropertyId| {
            left.get(&program[theirs].name).is_some_and(|&own| {
                program.sources(own).any(|id| id == theirs)
                    && (program[own].optional, program[own].ty)
                        == (program[theirs].optional, program[theirs].ty)
                    && program.decorators(Type::Property(own))
                        == program.decorators(Type::Property(theirs))
                    && !is_stranded(self.analysis, theirs, replaced)
            })
        };
        let (kept, omitted): (Vec<_>, Vec<_>) =
            program.all_properties(source).into_iter().partition(is_same);
        let expr = match program[source].header.instance {
            _ if kept.is_empty() => None,
            _ if program.is_patched(Type::Model(source)) => self.patch_reference(source),
            // Part of an instance reads worse than the few properties that it would save writing.
            Some(_) if source != model && !omitted.is_empty() => None,
            None => self.name(Type::Model(source)),
            Some(_) => self.refer(source, context)?,
        };
        let Some(expr) = expr else { return Ok(None) };
        kept.iter().for_each(|&id| _ = left.remove(&program[id].name));
        let omitted: Vec<_> =
            omitted.into_iter().map(|id| Expr::string(&program[id].name)).collect();
        Ok(Some(Member::Spread(match omitted.is_empty() {
            true => expr,
            false => Expr::instance("OmitProperties", vec![expr, Expr::union(omitted)]),
        })))
    }

    pub(crate) fn copy_property(
        &mut self,
        id: PropertyId,
        context: &Context,
    ) -> Result<Property, Refusal> {
        let (program, ty) = (self.program, Type::Property(id));
        let original = &program[id];
        let context = context.property(&original.name);
        let alternate = self.analysis.alternate(ty).and_then(|id| program[id].arg(0));
        let is_kept =
            alternate.is_none() && self.analysis.binary_data_in(original.ty, true).is_none();
        let is_literal = |value: &Type| {
            matches!(
                value,
                Type::String(_)
                    | Type::Number(_)
                    | Type::Boolean(_)
                    | Type::Null
                    | Type::EnumMember(_)
            )
        };
        let default = original.default.filter(|value| is_kept && is_literal(value));
        // Once its union is a wrapper, the wrapper's own property has the encoding.
        let kept: Vec<_> =
            KEPT.iter().copied().filter(|&known| is_kept || known != Known::Encode).collect();
        let mut decorators = self.decorators(ty, &[&kept, METADATA, VERSIONS])?;
        // In the original, the property around the model may be what is versioned.
        for version in self.versions(original.ty)? {
            if decorators.iter().all(|own| own.path != version.path) {
                decorators.push(version);
            }
        }
        Ok(Property {
            annotations: Annotations { doc: program.doc(ty), decorators },
            name: original.name.clone(),
            optional: original.optional,
            ty: self.rewrite(alternate.unwrap_or(original.ty), &context)?,
            default: default.map(|value| self.rewrite(value, &context)).transpose()?,
        })
    }

    fn decorators(&mut self, ty: Type, kinds: &[&[Known]]) -> Result<Vec<Decorator>, Refusal> {
        let program = self.program;
        let is_kept = |&id: &AppliedId| {
            program[id].known.is_some_and(|known| kinds.iter().any(|kinds| kinds.contains(&known)))
        };
        // They run from the bottom up.
        let applied = program.decorators(ty).into_iter().rev().filter(is_kept);
        applied.filter_map(|id| self.decorator(id).transpose()).collect()
    }
}
