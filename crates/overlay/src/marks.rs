//! Puts `@access` and `@usage` on new types where the team's own types have them.

use rustc_hash::FxHashSet;
use tsp_unions_project::{AccessStyle, UsageStyle};
use tsp_unions_semantic::{Known, Program, Type};
use tsp_unions_unions::{Analysis, Direction, client_decorator, components, usages};

use crate::access::{access_in, access_of, is_internal};
use crate::code::{Decorator, Expr, Member, NewId, NewKind, NewType};
use crate::draft::Draft;
use crate::house::House;

/// The kinds of type. A team may put the decorators on some kinds and not on others.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Base,
    Derived,
    Plain,
    Enum,
}

const ROLES: [Role; 4] = [Role::Base, Role::Derived, Role::Plain, Role::Enum];

/// What the types of one role get.
#[derive(Clone, Copy)]
struct Marks {
    access: AccessStyle,
    usage: UsageStyle,
    /// Whether the decorators name the emitter that they are for.
    is_scoped: bool,
}

/// What is known of the places where a new type is used.
#[derive(Clone, Copy, PartialEq)]
struct Use {
    direction: Direction,
    /// Whether it holds or is held by something that the team has made internal.
    touches_internal: bool,
    /// Whether something that is not internal holds it.
    is_exposed: bool,
}

/// Marks every new type. A type is left as it is if a mark would contradict the spec's own `@access`.
pub(crate) fn mark_new_types(analysis: &Analysis, draft: &mut Draft) {
    Marker { analysis, program: analysis.program(), house: &House::of(analysis), draft }.mark();
}

struct Marker<'a> {
    analysis: &'a Analysis,
    program: &'a Program,
    house: &'a House,
    draft: &'a mut Draft,
}

impl Marker<'_> {
    fn mark(&mut self) {
        let marks = ROLES.map(|role| self.marks_for(role));
        let is_bare =
            |marks: &Marks| (marks.access, marks.usage) == (AccessStyle::None, UsageStyle::None);
        if marks.iter().all(is_bare) {
            return;
        }
        let scope = Expr::string(&self.program.project().config.overlay.scope);
        for (id, used) in self.uses().into_iter().enumerate() {
            let marks = marks[role_of_new(&self.draft.types[id]) as usize];
            // Either decorator would bring a type that no operation uses into the SDK.
            if used.direction == Direction::Unused && !self.program.operations().is_empty() {
                continue;
            }
            let access = match marks.access {
                AccessStyle::Public if !used.touches_internal => Some("public"),
                AccessStyle::Internal if !used.is_exposed => Some("internal"),
                _ => None,
            };
            let flags: &[_] = match (marks.usage, used.direction) {
                (UsageStyle::None, _) => &[],
                (UsageStyle::Both, _) | (_, Direction::Both) => &["input", "output"],
                (_, Direction::Input) => &["input"],
                (_, Direction::Output) => &["output"],
                (_, Direction::Unused) => &[],
            };
            let flags = flags.iter().map(|flag| Expr::ClientMember("Usage", flag));
            let values = [
                (Known::Access, access.map(|access| Expr::ClientMember("Access", access))),
                (Known::Usage, (flags.len() > 0).then(|| Expr::union(flags))),
            ];
            let decorators = values.into_iter().filter_map(|(known, value)| {
                let scope = marks.is_scoped.then(|| scope.clone());
                let args = [value?].into_iter().chain(scope).collect();
                (!self.draft.has_said(known, &Expr::New(id)))
                    .then_some(Decorator { path: known.path(), args })
            });
            let decorators: Vec<_> = decorators.collect();
            self.draft.types[id].annotations.decorators.splice(..0, decorators);
        }
    }

    /// What most of the team's types of a role have, or of any role if none has that one.
    fn marks_for(&self, role: Role) -> Marks {
        let (program, config) = (self.program, &self.program.project().config.overlay);
        let mut examples: Vec<_> = self.house.types.iter().copied().collect();
        if examples.iter().any(|&ty| role_of(program, ty) == role) {
            examples.retain(|&ty| role_of(program, ty) == role);
        }
        // Subtypes and enums inherit both decorators, so those get them only where the team never leaves them off.
        let needed = match role {
            Role::Base | Role::Plain => examples.len().div_ceil(2),
            Role::Derived | Role::Enum => examples.len(),
        };
        let is_most = |count: usize| count >= needed.max(1);
        let accesses: Vec<_> = examples.iter().filter_map(|&ty| access_of(program, ty)).collect();
        let having = |value| accesses.iter().filter(|(_, other)| *other == value).count();
        let access = match () {
            () if is_most(having("public")) => AccessStyle::Public,
            () if is_most(having("internal")) => AccessStyle::Internal,
            () => AccessStyle::None,
        };
        let own_usage = |&ty: &Type| client_decorator(program, ty, Known::Usage);
        let flags: Vec<_> = examples.iter().filter_map(own_usage).map(|id| &program[id]).collect();
        // A team that says "both" of every type means it of the next one too.
        let usage = match is_most(flags.len()) {
            false => UsageStyle::None,
            true if self.house.types.iter().all(|&ty| is_both_or_silent(program, ty)) => {
                UsageStyle::Both
            }
            true => UsageStyle::Direction,
        };
        let mut applied = accesses.iter().map(|(applied, _)| *applied).chain(flags);
        Marks {
            access: config.access.unwrap_or(access),
            usage: config.usage.unwrap_or(usage),
            is_scoped: applied.all(|applied| applied.args.len() > 1),
        }
    }

    /// Follows each alternate through the new types that it holds, and those derived from them.
    fn uses(&self) -> Vec<Use> {
        let (program, types) = (self.program, &self.draft.types);
        let mut held: Vec<Vec<NewId>> = types.iter().map(held_by).collect();
        let mut pending = Vec::new();
        let has_internal =
            program.applied().any(|(_, it)| access_in(program, it) == Some("internal"));
        let use_of = |target: Type| {
            let owner = match target {
                Type::Property(id) => Type::Model(program[id].model),
                _ => target,
            };
            let is_exposed = !is_internal(program, owner);
            Use {
                direction: self.analysis.direction(target),
                touches_internal: has_internal && (!is_exposed || holds_internal(program, target)),
                is_exposed,
            }
        };
        for (id, new) in types.iter().enumerate() {
            match &new.kind {
                NewKind::Model { extends: Some(Expr::New(base)) } => held[*base].push(id),
                NewKind::Model { extends: Some(Expr::Declared(decl, _)) } => {
                    let base = program.declarations().iter().find(|(other, _)| other == decl);
                    pending.extend(base.map(|&(_, base)| (id, use_of(base))));
                }
                _ => {}
            }
        }
        for (&target, augment) in &self.draft.augments {
            let mut roots = Vec::new();
            augment.alternate.iter().for_each(|alternate| alternate.new_types(&mut roots));
            let used = (!roots.is_empty()).then(|| use_of(target));
            pending.extend(roots.into_iter().filter_map(|id| Some((id, used?))));
        }
        let mut uses: Vec<Option<Use>> = vec![None; types.len()];
        while let Some((id, more)) = pending.pop() {
            let joined = uses[id].map_or(more, |old| Use {
                direction: old.direction.join(more.direction),
                touches_internal: old.touches_internal || more.touches_internal,
                is_exposed: old.is_exposed || more.is_exposed,
            });
            if uses[id].replace(joined) != Some(joined) {
                pending.extend(held[id].iter().map(|&inner| (inner, joined)));
            }
        }
        let unknown =
            Use { direction: Direction::Unused, touches_internal: has_internal, is_exposed: true };
        uses.into_iter().map(|used| used.unwrap_or(unknown)).collect()
    }
}

fn held_by(new: &NewType) -> Vec<NewId> {
    let mut held = Vec::new();
    for member in &new.members {
        match member {
            Member::Property(property) => property.ty.new_types(&mut held),
            Member::Spread(ty) | Member::Variant { ty, .. } => ty.new_types(&mut held),
        }
    }
    held
}

fn role_of(program: &Program, ty: Type) -> Role {
    match ty {
        Type::Model(id) if program.lineage(id).count() > 1 => Role::Derived,
        Type::Model(id) if program.discriminator(id).is_some() => Role::Base,
        Type::Model(_) => Role::Plain,
        _ => Role::Enum,
    }
}

fn role_of_new(new: &NewType) -> Role {
    let is_base =
        new.annotations.decorators.iter().any(|it| it.path == Known::Discriminator.path());
    match new.kind {
        NewKind::Union => Role::Enum,
        NewKind::Model { extends: Some(_) } => Role::Derived,
        NewKind::Model { .. } if is_base => Role::Base,
        NewKind::Model { .. } => Role::Plain,
    }
}

fn is_both_or_silent(program: &Program, ty: Type) -> bool {
    let flags = usages(program, ty).into_iter().filter_map(|id| program[id].arg(0));
    let flags: Vec<_> = flags.flat_map(|flags| components(program, flags)).collect();
    let has = |name| {
        flags.iter().any(|it| matches!(*it, Type::EnumMember(id) if program[id].name == name))
    };
    flags.is_empty() || (has("input") && has("output"))
}

/// Whether a type leads to an internal one, which a public type must not expose.
fn holds_internal(program: &Program, ty: Type) -> bool {
    let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        if !seen.insert(ty) {
            continue;
        }
        if is_internal(program, ty) {
            return true;
        }
        match ty {
            Type::Property(id) => pending.push(program[id].ty),
            Type::Variant(id) => pending.push(program[id].ty),
            Type::Array(id) | Type::Record(id) => pending.push(program[id].ty),
            Type::Tuple(id) => pending.extend(&program[id].items),
            Type::Union(id) => pending.extend(&program[id].written),
            Type::Model(id) => {
                pending.extend(program[id].properties.iter().copied().map(Type::Property));
                pending.extend(
                    program[id].indexer.into_iter().chain(program.lineage(id).map(Type::Model)),
                );
                let derived = program[id].derived.iter().copied().map(Type::Model);
                pending.extend(derived.filter(|_| program.discriminator(id).is_some()));
            }
            _ => {}
        }
        let alternate = client_decorator(program, ty, Known::AlternateType);
        pending.extend(alternate.and_then(|id| program[id].arg(0)));
    }
    false
}
