//! Named copies of models, which spread all that they can and write out only the rest.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_semantic::{AppliedId, Known, ModelId, Program, PropertyId, Type, limits};
use tsp_unions_syntax::ast::ExprKind;
use tsp_unions_unions::{Emitted, components, emitted, is_declaration, is_left_out};

use crate::Refusal;
use crate::builder::Builder;
use crate::code::{Annotations, Decorator, Expr, Member, Property};
use crate::key::Key;
use crate::names::Context;
use crate::reach::{holds_stranded, is_stranded};
use crate::references::{patch_reference, reference, template_of, unwritable};
use crate::shapes::METADATA;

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

/// A named model with the same JSON as one that cannot be named, or that holds what no augment reaches.
pub(crate) fn copy(
    builder: &mut Builder<'_>,
    model: ModelId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let key = Key::Copy(builder.shapes().of(Type::Model(model)));
    let patch = patch_context(builder.program, model);
    let context = &builder.context(|| patch.unwrap_or_else(|| context.clone()));
    builder.shared(key, context, |builder, id, context| {
        let ty = Type::Model(model);
        let doc = own_doc(builder.program, ty);
        let context = &context.of_type(&builder.draft().types[id].name);
        let decorators = decorators(builder, ty, &[VERSIONS, &[Known::Error]])?;
        let members = members(builder, model, &[], context)?;
        builder.new_type(id).members = members;
        builder.new_type(id).annotations = Annotations { doc, decorators };
        Ok(())
    })
}

/// A reference to a model that leaves no untyped union behind: its name, or its template with new arguments.
pub(crate) fn refer(
    builder: &mut Builder<'_>,
    model: ModelId,
    context: &Context,
) -> Result<Option<Expr>, Refusal> {
    let (program, ty) = (builder.program, Type::Model(model));
    let header = &program[model].header;
    if is_declaration(program, ty) {
        return Ok(reference(program, ty));
    }
    if header.instance.is_none() || program.is_patched(ty) {
        let name = patch_reference(program, model).or_else(|| reference(program, ty));
        return Ok(name.filter(|_| !holds_stranded(builder.analysis, vec![ty], &[])));
    }
    let Some((template, args)) = template_of(program, header) else { return Ok(None) };
    // A new argument might not meet the constraint that the old one did.
    let is_free = |&(index, _): &(usize, &Type)| {
        let constraint = program[template].params[index]
            .constraint
            .map(|id| &program.ast(template.file)[id].kind);
        constraint.is_none_or(|kind| matches!(kind, ExprKind::Model(members) if members.is_empty()))
            || matches!(args[index], Type::Model(_))
    };
    let replaced: Vec<Type> =
        args.iter().enumerate().filter(is_free).map(|(_, &arg)| arg).collect();
    let changes =
        |arg: &Type| matches!(*arg, Type::Union(id) if emitted(program, id) == Emitted::BinaryData);
    if args.iter().any(|arg| *arg == Type::Opaque || (changes(arg) && !replaced.contains(arg)))
        || holds_stranded(builder.analysis, vec![ty], &replaced)
    {
        return Ok(None);
    }
    let args = args.iter().map(|&arg| builder.rewrite(arg, &context.part("item")));
    Ok(Some(Expr::Instance(
        Box::new(Expr::Declared(template, Vec::new())),
        args.collect::<Result<_, _>>()?,
    )))
}

/// The alternate for a whole model.
pub(crate) fn replace_model(
    builder: &mut Builder<'_>,
    model: ModelId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let program = builder.program;
    if let Some(indexer) = program[model].indexer.filter(|_| program[model].properties.is_empty()) {
        return builder.rewrite(indexer, context);
    }
    copy(builder, model, context)
}

/// The members that give a new model all the properties of another, except those in `omit`.
pub(crate) fn members(
    builder: &mut Builder<'_>,
    model: ModelId,
    omit: &[PropertyId],
    context: &Context,
) -> Result<Vec<Member>, Refusal> {
    let program = builder.program;
    if program[model].incomplete.is_some() && !is_declaration(program, Type::Model(model)) {
        return Err(unwritable(program, Type::Model(model)));
    }
    let properties = program.inherited_first(model);
    let indexer = program.lineage(model).find_map(|id| program[id].indexer);
    let is_indexer_stranded = holds_stranded(builder.analysis, indexer.into_iter().collect(), &[]);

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
                && let Some(spread) = spread(builder, source, model, &mut left, context)?
            {
                members.push(spread);
                has_indexer |= brings_indexer;
            }
        }
        if left.remove(name).is_some() && !is_left_out(program, Type::Property(property)) {
            members.push(Member::Property(copy_property(builder, property, context)?));
        }
    }
    if let Some(indexer) = indexer.filter(|_| !has_indexer) {
        members.push(Member::Spread(builder.rewrite(indexer, context)?));
    }
    Ok(members)
}

/// The `@added` and `@removed` of a type, or of what it holds.
pub(crate) fn versions(builder: &mut Builder<'_>, mut ty: Type) -> Result<Vec<Decorator>, Refusal> {
    let program = builder.program;
    for _ in 0..limits::MAX_DEPTH {
        ty = match (ty, &components(program, ty)[..]) {
            (Type::Array(id) | Type::Record(id), _) => program[id].ty,
            (Type::Union(id), &[only]) if program[id].is_expression() => only,
            _ => break,
        };
    }
    decorators(builder, ty, &[VERSIONS])
}

pub(crate) fn decorator(
    builder: &mut Builder<'_>,
    id: AppliedId,
) -> Result<Option<Decorator>, Refusal> {
    let applied = &builder.program[id];
    let Some(known) = applied.known else { return Ok(None) };
    let context = Context::default();
    let args = applied
        .args
        .iter()
        .map(|arg| builder.rewrite(arg.ty, &context))
        .collect::<Result<_, _>>()?;
    Ok(Some(Decorator { path: known.path(), args }))
}

/// A spread of `source` that gives as many of the `left` properties as it can give unchanged. Those are
/// taken out of `left`.
fn spread(
    builder: &mut Builder<'_>,
    source: ModelId,
    model: ModelId,
    left: &mut Remaining<'_>,
    context: &Context,
) -> Result<Option<Member>, Refusal> {
    let program = builder.program;
    let replaced = program[source].header.instance.map_or(&[][..], |id| &program[id].args);
    let is_same = |&theirs: &PropertyId| {
        left.get(&program[theirs].name).is_some_and(|&own| {
            program.sources(own).any(|id| id == theirs)
                && (program[own].optional, program[own].ty)
                    == (program[theirs].optional, program[theirs].ty)
                && program.decorators(Type::Property(own))
                    == program.decorators(Type::Property(theirs))
                && !is_stranded(builder.analysis, theirs, replaced)
        })
    };
    let (kept, omitted): (Vec<_>, Vec<_>) =
        program.all_properties(source).into_iter().partition(is_same);
    let expr = match program[source].header.instance {
        _ if kept.is_empty() => None,
        _ if program.is_patched(Type::Model(source)) => patch_reference(program, source),
        // Part of an instance reads worse than the few properties that it would save writing.
        Some(_) if source != model && !omitted.is_empty() => None,
        None => reference(program, Type::Model(source)),
        Some(_) => refer(builder, source, context)?,
    };
    let Some(expr) = expr else { return Ok(None) };
    kept.iter().for_each(|&id| _ = left.remove(&program[id].name));
    let omitted: Vec<_> = omitted.into_iter().map(|id| Expr::string(&program[id].name)).collect();
    Ok(Some(Member::Spread(match omitted.is_empty() {
        true => expr,
        false => Expr::instance("OmitProperties", vec![expr, Expr::union(omitted)]),
    })))
}

pub(crate) fn copy_property(
    builder: &mut Builder<'_>,
    id: PropertyId,
    context: &Context,
) -> Result<Property, Refusal> {
    let (program, ty) = (builder.program, Type::Property(id));
    let original = &program[id];
    let context = context.property(&original.name);
    let alternate = builder.analysis.alternate(ty).and_then(|id| program[id].arg(0));
    let is_kept =
        alternate.is_none() && builder.analysis.binary_data_in(original.ty, true).is_none();
    let is_literal = |value: &Type| {
        matches!(
            value,
            Type::String(_) | Type::Number(_) | Type::Boolean(_) | Type::Null | Type::EnumMember(_)
        )
    };
    let default = original.default.filter(|value| is_kept && is_literal(value));
    // Once its union is a wrapper, the wrapper's own property has the encoding.
    let kept: Vec<_> =
        KEPT.iter().copied().filter(|&known| is_kept || known != Known::Encode).collect();
    let mut decorators = decorators(builder, ty, &[&kept, METADATA, VERSIONS])?;
    // In the original, the property around the model may be what is versioned.
    for version in versions(builder, original.ty)? {
        if decorators.iter().all(|own| own.path != version.path) {
            decorators.push(version);
        }
    }
    Ok(Property {
        annotations: Annotations { doc: program.doc(ty), decorators },
        name: original.name.clone(),
        optional: original.optional,
        ty: builder.rewrite(alternate.unwrap_or(original.ty), &context)?,
        default: default.map(|value| builder.rewrite(value, &context)).transpose()?,
    })
}

fn decorators(
    builder: &mut Builder<'_>,
    ty: Type,
    kinds: &[&[Known]],
) -> Result<Vec<Decorator>, Refusal> {
    let program = builder.program;
    let is_kept = |&id: &AppliedId| {
        program[id].known.is_some_and(|known| kinds.iter().any(|kinds| kinds.contains(&known)))
    };
    // Decorators run from the bottom up, so the order is turned round to get the written one.
    let applied = program.decorators(ty).into_iter().rev().filter(is_kept);
    applied.filter_map(|id| decorator(builder, id).transpose()).collect()
}

/// The copy of a patch takes the name that the patch had in the SDK.
fn patch_context(program: &Program, model: ModelId) -> Option<Context> {
    let name = program[model].header.name.as_deref()?;
    program.is_patched(Type::Model(model)).then(|| Context::of_path(&[name]))
}

/// The doc of a type of the spec. What a library says of `int32` says nothing of a type that holds one.
pub(crate) fn own_doc(program: &Program, ty: Type) -> Option<String> {
    let origin = program.header(ty).map(|it| program.project().file(it.syntax.file()).origin);
    program.doc(ty).filter(|_| origin.is_none_or(|origin| origin.is_project()))
}
