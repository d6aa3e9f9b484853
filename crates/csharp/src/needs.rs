//! Compares the types that the SDK has with the JSON that the base spec describes, and notes where they
//! differ.

use std::cmp::Reverse;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{AppliedId, Known, ModelId, Program, PropertyId, Type, UnionId};
use tsp_unions_unions::{
    Analysis, Category, Correct, Emitted, Envelope, JsonShape, components, emitted, json_shape,
    object_model, part_payload, string_values, subtypes,
};

use crate::sdk::{Contents, METADATA, collection, json_properties, resolve};
use crate::{Cause, Hindrance};

type Causes = IndexSet<Cause>;

/// All that the generated code cannot do by itself.
#[derive(Default)]
pub(crate) struct Needs {
    pub wrappers: IndexMap<ModelId, Causes>,
    /// The wrappers whose alternatives the spec does not always tell apart.
    pub ambiguous: FxHashSet<ModelId>,
    /// Each longhand, and the property that its shorthand fills.
    pub longhands: IndexMap<ModelId, (PropertyId, Causes)>,
    /// The properties that have to accept more than their type does.
    pub lenient: IndexMap<PropertyId, (Leniency, Causes)>,
    /// Each hierarchy whose tag may be absent, and the derived models that may lack it.
    pub untagged: IndexMap<ModelId, (IndexSet<ModelId>, Causes)>,
    /// The hierarchies that keep the JSON of an unknown tag, because their parent model cannot hold the
    /// default variant.
    pub has_default: FxHashSet<ModelId>,
    /// The overlays for which no C# can be written, each with the reason.
    pub unserved: Vec<(Cause, Hindrance)>,
}

/// What else a property has to accept.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leniency {
    /// The shorthand of the model that it is or holds.
    pub shorthand: bool,
    /// A single value for the array inside this many collections.
    pub single: Option<usize>,
}

impl Needs {
    pub fn of(analysis: &Analysis, contents: &Contents) -> Self {
        let program = analysis.program();
        let mut walk = Walk {
            analysis,
            program,
            needs: Self::default(),
            pending: Vec::new(),
            seen: FxHashSet::default(),
        };
        for model in contents.models() {
            for &id in &program[model].properties {
                walk.start(Type::Property(id), Some(id));
            }
            program[model].indexer.into_iter().for_each(|indexer| walk.start(indexer, None));
        }
        // Any other parameter is a property of the model that stands for the body.
        let whole = [METADATA, &[Known::Body, Known::BodyRoot]].concat();
        for &message in &contents.messages {
            if !matches!(message, Type::Property(_))
                || program.decorator_among(message, &whole).is_some()
            {
                walk.start(message, None);
            }
        }
        walk.needs
    }
}

/// A type of the SDK (`ours`), and the types of the base spec whose JSON it has to stand for (`theirs`).
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    ours: Type,
    theirs: Vec<Type>,
    /// The property that `ours` is in, and inside how many collections.
    place: Option<(PropertyId, usize)>,
    /// Whether it is outside the body, and so is never read.
    is_metadata: bool,
    /// The nearest union around `theirs` that has an overlay.
    cause: Option<Cause>,
    overlay: Option<AppliedId>,
}

struct Walk<'a> {
    analysis: &'a Analysis,
    program: &'a Program,
    needs: Needs,
    pending: Vec<Pair>,
    seen: FxHashSet<Pair>,
}

impl Walk<'_> {
    fn start(&mut self, ty: Type, property: Option<PropertyId>) {
        if matches!(self.program.referent(ty), Type::Scalar(_) | Type::String(_)) {
            return;
        }
        let (place, is_metadata) = (property.map(|id| (id, 0)), self.is_metadata(ty));
        let theirs = vec![ty];
        self.pending.push(Pair {
            ours: ty,
            theirs,
            place,
            is_metadata,
            cause: None,
            overlay: None,
        });
        while let Some(pair) = self.pending.pop() {
            self.compare(pair);
        }
    }

    fn compare(&mut self, mut pair: Pair) {
        let program = self.program;
        let resolved = resolve(self.analysis, pair.ours);
        (pair.ours, pair.overlay) = (resolved.ty, pair.overlay.or(resolved.overlay));
        let union = self.union_of(&pair.theirs);
        if let (Some(union), Some(overlay)) = (union, pair.overlay) {
            pair.cause = Some(Cause { union, overlay });
        }
        let all: IndexSet<_> = pair.theirs.iter().flat_map(|&ty| components(program, ty)).collect();
        pair.theirs = all.into_iter().collect();
        if pair.place.is_some_and(|(_, depth)| depth > 64) {
            return;
        }
        match (collection(program, pair.ours), pair.ours) {
            (Some((item, is_array)), _) if self.seen.insert(pair.clone()) => {
                self.compare_collection(&pair, item, is_array);
            }
            (None, Type::Model(_)) if pair.theirs == [pair.ours] && union.is_none() => {
                // The emitter heeds the overlay of a named union inside a part.
                if let Some(payload) = part_payload(program, pair.ours) {
                    self.pending.push(Pair {
                        ours: payload,
                        theirs: vec![payload],
                        place: None,
                        ..pair
                    });
                }
            }
            (None, Type::Model(model)) if self.seen.insert(pair.clone()) => {
                self.compare_model(&pair, model, union);
            }
            _ => {}
        }
    }

    fn compare_collection(&mut self, pair: &Pair, item: Type, is_array: bool) {
        let program = self.program;
        let (mut items, mut others) = (Vec::new(), Vec::new());
        for &ty in &pair.theirs {
            match collection(program, ty).filter(|&(_, is_it_array)| is_it_array == is_array) {
                Some((item, _)) => items.push(item),
                None => others.push(ty),
            }
        }
        let is_item = |ty: &Type| items.iter().any(|&item| components(program, item).contains(ty));
        if is_array && others.iter().any(is_item) {
            self.allow(pair, |leniency, depth| leniency.single = Some(depth));
        }
        // A model that is nothing but a record is copied as one.
        let records = others.iter().filter_map(|&ty| program[object_model(program, ty)?].indexer);
        items.extend(
            records.filter(|_| !is_array).filter_map(|ty| Some(collection(program, ty)?.0)),
        );
        let place = pair.place.map(|(property, depth)| (property, depth + 1));
        self.pending.push(Pair { ours: item, theirs: items, place, ..pair.clone() });
    }

    fn compare_model(&mut self, pair: &Pair, model: ModelId, union: Option<UnionId>) {
        let program = self.program;
        let verdict = union.map(|union| (union, self.analysis.verdict(union)));
        let category = verdict.as_ref().map(|(_, verdict)| &verdict.category);
        let models: Vec<_> =
            pair.theirs.iter().filter_map(|&ty| object_model(program, ty)).collect();
        if let Some(held) = self.as_wrapper(model, &pair.theirs) {
            let Some(cause) = pair.cause else { return };
            self.needs.wrappers.entry(model).or_default().insert(cause);
            if verdict.is_some_and(|(id, it)| self.analysis.obstacle_in(id, &it).is_some()) {
                self.needs.ambiguous.insert(model);
            }
            held.into_iter().for_each(|(property, theirs)| self.enter(pair, property, theirs));
        } else if program.discriminator(model).is_some() {
            match category {
                Some(Category::Correct(Correct::Discriminated(envelope))) => {
                    self.compare_envelope(pair, model, envelope);
                }
                _ => self.compare_hierarchy(pair, model, &models),
            }
        } else if let Some(theirs) = self.closest(model, &models) {
            if let Some(Category::Shorthand(found)) = category {
                self.note_longhand(pair, model, program.json_name(found.mapped));
            }
            self.compare_properties(pair, model, theirs);
        }
    }

    fn note_longhand(&mut self, pair: &Pair, model: ModelId, mapped: &str) {
        let (Some(mapped), Some(cause)) = (self.property(model, mapped), pair.cause) else {
            return;
        };
        if !pair.is_metadata {
            self.needs.longhands.entry(model).or_insert((mapped, Causes::new())).1.insert(cause);
            self.allow(pair, |leniency, _| leniency.shorthand = true);
        }
    }

    fn allow(&mut self, pair: &Pair, change: impl FnOnce(&mut Leniency, usize)) {
        match (pair.cause.filter(|_| !pair.is_metadata), pair.place) {
            (None, _) => {}
            (Some(cause), None) => self.needs.unserved.push((cause, Hindrance::NoProperty)),
            (Some(cause), Some((property, depth))) => {
                let (leniency, causes) = self.needs.lenient.entry(property).or_default();
                change(leniency, depth);
                causes.insert(cause);
            }
        }
    }

    fn compare_hierarchy(&mut self, pair: &Pair, base: ModelId, models: &[ModelId]) {
        let program = self.program;
        let Some((tag, cases)) = subtypes(program, base) else { return };
        let derived: FxHashMap<_, _> =
            cases.iter().flat_map(|case| case.values.iter().map(|it| (it, case.model))).collect();
        let variants = models.iter().flat_map(|&model| match subtypes(program, model) {
            Some((own, cases)) if own == tag => cases.iter().map(|case| case.model).collect(),
            _ => vec![model],
        });
        let mut groups: IndexMap<ModelId, Vec<ModelId>> = IndexMap::new();
        for theirs in variants {
            let Some(property) = self.property(theirs, tag) else { continue };
            let (values, _) = string_values(program, program[property].ty).unwrap_or_default();
            for (index, &ours) in values.iter().filter_map(|it| derived.get(it)).enumerate() {
                if let Some(cause) = pair.cause.filter(|_| program[property].optional && index == 0)
                {
                    let (models, causes) = self.needs.untagged.entry(base).or_default();
                    models.insert(ours);
                    causes.insert(cause);
                }
                groups.entry(ours).or_default().push(theirs);
            }
        }
        for (ours, group) in groups {
            match (program.discriminator(ours).is_some() && group != [ours], &group[..]) {
                (true, _) => self.compare_hierarchy(pair, ours, &group),
                (false, [theirs, ..]) => self.compare_properties(pair, ours, *theirs),
                (false, []) => {}
            }
        }
    }

    fn compare_envelope(&mut self, pair: &Pair, base: ModelId, envelope: &Envelope) {
        let program = self.program;
        let cases = subtypes(program, base).map(|(_, cases)| cases).unwrap_or_default();
        if let (Some(default), Some(cause)) = (envelope.default, pair.cause) {
            let model = object_model(program, program.referent(default));
            if !model.is_some_and(|model| self.holds_default(base, model, &envelope.tag)) {
                self.needs.untagged.entry(base).or_default().1.insert(cause);
                self.needs.has_default.insert(base);
            }
            model.into_iter().for_each(|model| self.compare_properties(pair, base, model));
        }
        for (name, theirs) in &envelope.variants {
            let case =
                cases.iter().find(|case| case.values.iter().any(|it| Some(it) == name.as_ref()));
            let Some(ours) = case.map(|case| case.model) else { continue };
            match (&envelope.value, object_model(program, program.referent(*theirs))) {
                (Some(key), _) => {
                    self.property(ours, key)
                        .into_iter()
                        .for_each(|id| self.enter(pair, id, vec![*theirs]));
                }
                (None, Some(theirs)) => self.compare_properties(pair, ours, theirs),
                (None, None) => {}
            }
        }
    }

    /// Whether the generator's class for an unknown tag can stand for a default variant.
    fn holds_default(&self, base: ModelId, default: ModelId, tag: &str) -> bool {
        let program = self.program;
        let is_held = |id| self.property(base, program.json_name(id)).is_some();
        self.property(default, tag).is_some_and(|id| !program[id].optional)
            && json_properties(self.analysis, default).into_iter().all(is_held)
            && program.lineage(default).all(|id| program[id].indexer.is_none())
            && program.discriminator(default).is_none()
    }

    fn compare_properties(&mut self, pair: &Pair, ours: ModelId, theirs: ModelId) {
        let program = self.program;
        if ours == theirs {
            return;
        }
        let by_name: FxHashMap<_, _> = program
            .all_properties(theirs)
            .into_iter()
            .map(|id| (program.json_name(id), id))
            .collect();
        for id in program.all_properties(ours) {
            let Some(&original) = by_name.get(program.json_name(id)) else { continue };
            let is_part = |id: PropertyId| {
                let ty = program[id].ty;
                part_payload(program, program.array_element(ty).unwrap_or(ty))
            };
            if let Some(payload) = is_part(original) {
                let union = self.union_of(&[payload]);
                let cause =
                    union.zip(pair.overlay).map(|(union, overlay)| Cause { union, overlay });
                self.needs.unserved.extend(cause.map(|cause| (cause, Hindrance::Multipart)));
            } else if program[id].ty != program[original].ty {
                self.enter(pair, id, vec![program[original].ty]);
            }
        }
        let indexer = |model| program.lineage(model).find_map(|id| program[id].indexer);
        if let (Some(ours), Some(theirs)) = (indexer(ours), indexer(theirs)) {
            self.pending.push(Pair { ours, theirs: vec![theirs], place: None, ..pair.clone() });
        }
    }

    fn enter(&mut self, outer: &Pair, property: PropertyId, theirs: Vec<Type>) {
        let (ours, place) = (Type::Property(property), Some((property, 0)));
        self.pending.push(Pair { ours, theirs, place, ..outer.clone() });
    }

    /// The components that each property of a model holds, if the model is a wrapper for them.
    fn as_wrapper(&self, model: ModelId, all: &[Type]) -> Option<Vec<(PropertyId, Vec<Type>)>> {
        let program = self.program;
        let properties = program.all_properties(model);
        if all.len() < 2
            || all.contains(&Type::Model(model))
            || properties.len() < 2
            || properties.iter().any(|&id| !program[id].optional)
            || program.discriminator(model).is_some()
        {
            return None;
        }
        let ours = |id| resolve(self.analysis, Type::Property(id)).ty;
        let mut held: IndexMap<PropertyId, Vec<Type>> = IndexMap::new();
        let scores_of = |theirs| {
            let scores =
                properties.iter().rev().map(|&id| (self.likeness(ours(id), theirs, 0), id));
            (theirs, scores.filter(|(score, _)| *score > 0).collect::<Vec<_>>())
        };
        // The surest matches come first, so that a doubtful one takes what is left.
        let mut candidates: Vec<_> = all.iter().copied().map(scores_of).collect();
        candidates.sort_by_key(|(_, scores)| Reverse(scores.iter().map(|it| it.0).max()));
        for (theirs, scores) in candidates {
            let is_free = |id: PropertyId| !held.contains_key(&id);
            // Several models may share the property of their hierarchy, but each list has its own.
            let is_alone = collection(program, theirs).is_some();
            let rank = |&(score, id): &_| (is_alone && is_free(id), score, is_free(id));
            let best = scores.into_iter().max_by_key(rank);
            if let Some((_, id)) = best {
                held.entry(id).or_default().push(theirs);
            }
        }
        // A copy of one of the models, or a merger of several, has no property for a whole model.
        let is_model =
            |ty: &Type| object_model(program, *ty).is_some() || matches!(ty, Type::Union(_));
        let holds_model = held.values().flatten().any(is_model);
        let is_enough = holds_model || (held.len() >= 2 && !all.iter().any(is_model));
        (is_enough && 2 * held.len() >= properties.len()).then(|| held.into_iter().collect())
    }

    /// How surely a type of the SDK stands for a component; 0 if it cannot.
    fn likeness(&self, ours: Type, theirs: Type, depth: u32) -> usize {
        const SAME: usize = 1000;
        let program = self.program;
        let kind = |ty| components(program, ty).first().map(|&first| json_shape(program, first));
        if ours == theirs || ours == resolve(self.analysis, theirs).ty {
            return SAME;
        }
        match (collection(program, ours), collection(program, theirs)) {
            (Some((a, is_array)), Some((b, is_too))) if is_array == is_too && depth < 8 => {
                let a = resolve(self.analysis, a).ty;
                let scores =
                    components(program, b).into_iter().map(|b| self.likeness(a, b, depth + 1));
                return scores.min().unwrap_or(0).clamp(1, SAME - 1);
            }
            (None, None) => {}
            _ => return usize::from(kind(ours) == kind(theirs)),
        }
        match (object_model(program, ours), object_model(program, theirs)) {
            (Some(a), Some(b)) => self.model_likeness(a, b),
            (Some(a), None) => match (theirs, subtypes(program, a)) {
                (Type::Union(id), Some((_, cases))) => {
                    let is_variant = |name: &_| {
                        program[id]
                            .variants
                            .iter()
                            .any(|&it| program[it].name.as_ref() == Some(name))
                    };
                    cases
                        .iter()
                        .filter(|case| case.values.iter().any(is_variant))
                        .count()
                        .min(SAME - 1)
                }
                _ => 0,
            },
            (None, None) => {
                let is_scalar = |ty| matches!(ty, Type::Scalar(_));
                let is_alike = kind(ours) == kind(theirs) || kind(ours) == Some(JsonShape::Any);
                usize::from(is_alike || (is_scalar(ours) && is_scalar(theirs)))
            }
            _ => 0,
        }
    }

    fn model_likeness(&self, ours: ModelId, theirs: ModelId) -> usize {
        let program = self.program;
        let values = |id: PropertyId| string_values(program, program[id].ty).unwrap_or_default().0;
        if let Some((tag, cases)) = subtypes(program, ours) {
            let wanted = self.property(theirs, tag).map(values).unwrap_or_default();
            let is_case = cases.iter().flat_map(|case| &case.values).any(|it| wanted.contains(it));
            let is_base = subtypes(program, theirs).is_some_and(|(own, _)| own == tag);
            return if is_case { 500 } else { 2 * usize::from(is_base) };
        }
        let (a, b) = (json_properties(self.analysis, ours), json_properties(self.analysis, theirs));
        let twin =
            |id| a.iter().copied().find(|&it| program.json_name(it) == program.json_name(id));
        let twins: Vec<_> = b.iter().filter_map(|&id| Some((twin(id)?, id))).collect();
        let same = twins.iter().filter(|&&(a, b)| program[a].syntax == program[b].syntax).count();
        let alike = twins.iter().filter(|&&(a, b)| values(a) == values(b)).count();
        match 2 * twins.len() >= a.len().max(b.len()) {
            true => 1 + 200 * (twins.len() + alike + same + 1) / (a.len() + b.len() + 1),
            false => 0,
        }
    }

    fn closest(&self, ours: ModelId, models: &[ModelId]) -> Option<ModelId> {
        let score = |&theirs: &ModelId| self.likeness(Type::Model(ours), Type::Model(theirs), 0);
        models.iter().copied().max_by_key(score)
    }

    /// The untyped union that some types are, seen through `| null`.
    fn union_of(&self, types: &[Type]) -> Option<UnionId> {
        let &[mut ty] = types else { return None };
        for _ in 0..tsp_unions_semantic::limits::MAX_DEPTH {
            let Type::Union(id) = self.program.referent(ty) else { break };
            match emitted(self.program, id) {
                Emitted::Nullable(inner) => ty = inner,
                kind => return (kind == Emitted::BinaryData).then_some(id),
            }
        }
        None
    }

    fn property(&self, model: ModelId, json_name: &str) -> Option<PropertyId> {
        let mut properties = self.program.all_properties(model).into_iter();
        properties.find(|&id| self.program.json_name(id) == json_name)
    }

    fn is_metadata(&self, ty: Type) -> bool {
        self.program.decorator_among(ty, METADATA).is_some()
    }
}
