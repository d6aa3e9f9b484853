//! Which models and enums an SDK has, and which of them are dynamic or public.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tsp_unions_semantic::{
    Known, ModelId, NamespaceId, OperationId, Program, PropertyId, Syntax, Type,
};
use tsp_unions_unions::{
    Analysis, Emitted, carried, client_decorator, options, request_body, response_bodies,
};

use super::{METADATA, collection, resolve};

type Types = IndexSet<Type, FxBuildHasher>;

/// The [`leaves`] of each model's members, which several walks need.
type Held = FxHashMap<ModelId, Vec<Type>>;

#[derive(Default)]
pub(crate) struct Contents {
    /// The namespace of the service.
    pub service: Option<NamespaceId>,
    /// Every model and enum. The generator leaves out those that nothing uses.
    pub types: Types,
    /// The parameters and the bodies of the operations.
    pub messages: Vec<Type>,
    pub dynamic: Types,
    pub internal: FxHashSet<Type>,
    /// What a query, a header or a path holds.
    pub parameters: FxHashSet<Type>,
    /// What the SDK may have a second time under another name, as in a merge patch.
    pub transformed: Types,
    /// Where each anonymous type is used, if that is just one place.
    pub uses: FxHashMap<Type, Option<Use>>,
}

/// A place that the emitter names an anonymous type after.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    Property(PropertyId),
    Request(OperationId),
    Response(OperationId),
}

impl Contents {
    pub fn of(analysis: &Analysis) -> Self {
        let program = analysis.program();
        let is_service = |id: &NamespaceId| program.has(Type::Namespace(*id), Known::Service);
        let service = program.symbols().namespaces.iter().map(|(id, _)| id).find(is_service);
        let mut contents = Self { service, ..Self::default() };
        let (mut roots, mut public) = (Vec::new(), Vec::new());
        for &id in program.operations() {
            let mut around = program.symbols().ancestors(program[id].header.namespace);
            if (service.is_none() || around.any(|id| is_service(&id)))
                && analysis.is_in_sdk(Type::Operation(id))
            {
                let start = contents.messages.len();
                contents.add_messages(program, id);
                let held = leaves(analysis, contents.messages[start..].to_vec());
                if access(program, Type::Operation(id)) != Some("internal") {
                    public.extend(&held);
                }
                roots.extend(held);
            }
        }
        // With no operation, or one that does not resolve, any model may be part of the SDK.
        let is_unresolved = |&id: &OperationId| program[id].parameters.is_none();
        let is_unknown =
            program.operations().is_empty() || program.operations().iter().any(is_unresolved);
        let is_forced = |&ty: &Type| {
            let is_wanted = is_unknown || inherited(program, ty, Known::Usage).is_some();
            is_wanted && !program.is_generic(ty) && analysis.is_in_sdk(ty)
        };
        let declared = program.declarations().iter().map(|&(_, ty)| ty);
        let declared = declared.filter(|ty| matches!(ty, Type::Model(_) | Type::Union(_)));
        let forced = leaves(analysis, declared.filter(is_forced).collect());
        roots.extend(&forced);
        let mut held = Held::default();
        contents.types = used(analysis, &mut held, roots, |_| true);

        let has_access = |ty, wanted| access(program, ty) == Some(wanted);
        public.extend(forced);
        public.extend(contents.types.iter().filter(|&&ty| has_access(ty, "public")));
        let public = used(analysis, &mut held, public, |ty| !has_access(ty, "internal"));
        contents.internal = contents.types.difference(&public).copied().collect();

        contents.dynamic = contents.find_dynamic(analysis);
        let transforms = contents.types.iter().copied().filter(|&ty| is_transform(program, ty));
        contents.transformed = used(analysis, &mut held, transforms.collect(), |_| true);
        contents.note_uses(analysis);
        contents
    }

    pub fn models(&self) -> impl Iterator<Item = ModelId> {
        self.types.iter().filter_map(|&ty| if let Type::Model(id) = ty { Some(id) } else { None })
    }

    fn add_messages(&mut self, program: &Program, operation: OperationId) {
        let parameters = program[operation].parameters.iter();
        let parameters = parameters.flat_map(|&model| program.all_properties(model));
        self.messages.extend(parameters.map(Type::Property));
        let request = request_body(program, operation).map(|body| (body, Use::Request(operation)));
        let responses = response_bodies(program, operation).into_iter();
        for (body, place) in responses.map(|ty| (ty, Use::Response(operation))).chain(request) {
            self.messages.push(body);
            self.note_use(program, program.referent(body), Some(place));
        }
    }

    /// `@dynamicModel` spreads to all that a model's own properties hold, and to its derived models.
    fn find_dynamic(&self, analysis: &Analysis) -> Types {
        let program = analysis.program();
        let is_marked = |&id: &ModelId| {
            [Type::Model(id), Type::Namespace(program[id].header.namespace)]
                .into_iter()
                .any(|ty| program.has(ty, Known::DynamicModel))
        };
        let mut pending: Vec<_> = self.models().filter(is_marked).map(Type::Model).collect();
        let mut dynamic = Types::default();
        while let Some(ty) = pending.pop() {
            if let Type::Model(id) = ty
                && self.types.contains(&ty)
                && dynamic.insert(ty)
            {
                pending.extend(leaves(analysis, properties(analysis, id).collect()));
                pending.extend(program[id].derived.iter().copied().map(Type::Model));
            }
        }
        dynamic
    }

    fn note_uses(&mut self, analysis: &Analysis) {
        let program = analysis.program();
        let held: Vec<_> = self.models().flat_map(|id| properties(analysis, id)).collect();
        for &ty in &held {
            let (Type::Property(id), direct) = (ty, resolve(analysis, ty).ty) else { continue };
            if matches!(direct, Type::Scalar(_) | Type::String(_)) {
                continue;
            }
            for leaf in leaves(analysis, vec![direct]) {
                self.note_use(program, leaf, (leaf == direct).then_some(Use::Property(id)));
            }
        }
        let is_parameter = |ty: &&Type| program.decorator_among(**ty, METADATA).is_some();
        let parameters = self.messages.iter().chain(&held).filter(is_parameter).copied();
        self.parameters = leaves(analysis, parameters.collect()).into_iter().collect();
    }

    fn note_use(&mut self, program: &Program, ty: Type, place: Option<Use>) {
        if program.header(ty).is_some_and(|header| header.name.is_none()) {
            let known = self.uses.entry(ty).or_insert(place);
            *known = known.filter(|_| *known == place);
        }
    }
}

/// Whether the generator makes a member of a property.
pub(super) fn is_kept(analysis: &Analysis, property: PropertyId) -> bool {
    let program = analysis.program();
    !matches!(program[property].ty, Type::Never | Type::Void)
        && !program.lifecycle(property).is_empty()
        && analysis.is_in_sdk(Type::Property(property))
}

fn properties(analysis: &Analysis, model: ModelId) -> impl Iterator<Item = Type> {
    let own = analysis.program()[model].properties.iter().copied();
    own.filter(|&id| is_kept(analysis, id)).map(Type::Property)
}

/// The models and enums that some types are, or hold in collections and unions.
fn leaves(analysis: &Analysis, mut pending: Vec<Type>) -> Vec<Type> {
    let program = analysis.program();
    let (mut leaves, mut seen) = (Vec::new(), FxHashSet::default());
    pending.reverse();
    while let Some(ty) = pending.pop() {
        let ty = resolve(analysis, ty).ty;
        if matches!(ty, Type::Scalar(_) | Type::String(_)) || !seen.insert(ty) {
            continue;
        }
        match (ty, collection(program, ty).map(|(item, _)| item).or_else(|| carried(program, ty))) {
            (_, Some(item)) => pending.push(item),
            (Type::Union(id), _) if analysis.emitted(id) == Emitted::BinaryData => {
                pending.extend(options(program, id).rev());
            }
            (Type::Tuple(id), _) => pending.extend(&program[id].items),
            (Type::EnumMember(id), _) => leaves.push(Type::Enum(program[id].parent)),
            (Type::Model(_) | Type::Enum(_) | Type::Union(_), _) => leaves.push(ty),
            _ => {}
        }
    }
    leaves
}

/// All that some models lead to, entering only what `enters` allows.
/// The SDK has the subtypes of a model that is used, but not those of a model that is merely extended.
fn used(
    analysis: &Analysis,
    held: &mut Held,
    roots: Vec<Type>,
    enters: impl Fn(Type) -> bool,
) -> Types {
    let program = analysis.program();
    let (mut found, mut whole) = (Types::default(), FxHashSet::default());
    let mut pending: Vec<_> = roots.into_iter().rev().map(|ty| (ty, true)).collect();
    while let Some((ty, is_used)) = pending.pop() {
        let is_new = enters(ty) && found.insert(ty);
        let Type::Model(id) = ty else { continue };
        if is_new {
            let members = || properties(analysis, id).chain(program[id].indexer).collect();
            let held = held.entry(id).or_insert_with(|| leaves(analysis, members()));
            pending.extend(held.iter().rev().map(|&ty| (ty, true)));
            pending.extend(program[id].base.map(|base| (Type::Model(base), false)));
        }
        if is_used
            && enters(ty)
            && whole.insert(id)
            && program.lineage(id).any(|base| program.discriminator(base).is_some())
        {
            let derived = program[id].derived.iter().rev().map(|&id| Type::Model(id));
            let is_real = |ty: &Type| !program.is_generic(*ty) && analysis.is_in_sdk(*ty);
            pending.extend(derived.filter(is_real).map(|ty| (ty, true)));
        }
    }
    found
}

/// Whether a model is the result of a function such as `MergePatchUpdate` or `Create`.
fn is_transform(program: &Program, ty: Type) -> bool {
    let is_result = |id: ModelId| {
        program[id].header.name.is_some() && matches!(program[id].header.syntax, Syntax::Expr(..))
    };
    let Type::Model(id) = ty else { return false };
    let sources = program[id].properties.iter().flat_map(|&id| program.sources(id));
    is_result(id) || sources.map(|id| program[id].model).any(is_result)
}

/// The argument of a decorator on a type, or else on the nearest namespace around it that has one.
fn inherited(program: &Program, ty: Type, known: Known) -> Option<Type> {
    let around = program.symbols().ancestors(program.header(ty)?.namespace).map(Type::Namespace);
    let applied =
        [ty].into_iter().chain(around).find_map(|ty| client_decorator(program, ty, known));
    program[applied?].arg(0)
}

fn access(program: &Program, ty: Type) -> Option<&str> {
    match inherited(program, ty, Known::Access)? {
        Type::EnumMember(id) => Some(&program[id].name),
        _ => None,
    }
}
