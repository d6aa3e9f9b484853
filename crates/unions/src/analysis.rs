use std::any::Any;
use std::ops::Index;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::{FileId, Location, Project};
use tsp_unions_semantic::{
    AppliedId, Known, ModelId, Program, Syntax, Type, TypeMap, UnionId, limits,
};

use crate::alternates::{Ignored, winner};
use crate::classify::{Category, Correct, Use, Verdict, classify, verdict};
use crate::components::Components;
use crate::direction::{Direction, usages};
use crate::emitter::{Emitted, emitted, nullable, only_non_null};
use crate::graph::{Graph, is_error_response};
use crate::idle::{Idle, idle_unions};
use crate::memo::Memo;
use crate::obstacle::Obstacle;
use crate::presence::options;
use crate::sites::{Place, Role};
use crate::{reader, responses, tags};

/// Every union of a project, classified. The command line and the server both work from one of these.
#[derive(Debug)]
pub struct Analysis {
    program: Arc<Program>,
    pub(crate) graph: Graph,
    pub(crate) idle: FxHashMap<UnionId, Idle>,
    pub(crate) sites: Vec<Site>,
    pub(crate) by_union: TypeMap<Option<SiteId>>,
    /// Whether no overlay can stand for a union, once that has been asked.
    pub(crate) obstructed: FxHashMap<UnionId, OnceLock<bool>>,
    declared_models: OnceLock<FxHashMap<Syntax, ModelId>>,
    /// The models that `@@error` must stay off, once that has been asked.
    pub(crate) successes: OnceLock<FxHashSet<Syntax>>,
    memo: Memo,
}

/// A [`Site`] of one [`Analysis`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SiteId(pub(crate) usize);

/// A union as the user wrote it, and all that is known of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Site {
    /// Its handle.
    pub key: SiteId,
    /// Where it is.
    pub place: Place,
    /// Its type as written, which in a template holds the parameters.
    pub written: UnionId,
    /// The type that the verdict is about: in a template, the instance that most needs attention.
    pub union: UnionId,
    /// What it is.
    pub verdict: Verdict,
    /// Which way it travels.
    pub direction: Direction,
    /// The `@alternateType` that covers it already.
    pub overlay: Option<AppliedId>,
    /// Whether the SDK lacks all that uses it, because of `@scope`, `@removed` or `@invisible`.
    pub is_left_out: bool,
    /// What can be done about it.
    pub remedy: Remedy,
    /// The instances of this union that make a method return `BinaryData`, because their responses
    /// differ.
    pub(crate) mixed: Vec<UnionId>,
}

/// What can be done about a union.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Nothing: it is typed, addressed, unresolved or not in the SDK.
    None,
    /// An `@@alternateType` on each of these properties, unions or models.
    Overlay(Vec<Type>),
    /// Only a change to the base spec can fix it.
    Upstream(Obstacle),
}

/// Who has to act.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Nobody has to act, since the base spec is right as it is.
    Correct = 1,
    /// The SDK team, with an overlay.
    Overlay = 2,
    /// The owners of the base spec.
    Upstream = 3,
}

impl Site {
    /// Who has to act; `None` if the union is unresolved.
    pub fn tier(&self) -> Option<Tier> {
        Some(match (&self.verdict.category, &self.remedy) {
            (Category::Unresolved(_), _) => return None,
            // Only an overlay says what type the other values of the tag get.
            (Category::Correct(Correct::Discriminated(envelope)), Remedy::Overlay(_))
                if envelope.default.is_some() =>
            {
                Tier::Overlay
            }
            (Category::Correct(_), _) => Tier::Correct,
            _ if self.is_left_out => Tier::Correct,
            (_, Remedy::Upstream(_)) => Tier::Upstream,
            _ => Tier::Overlay,
        })
    }

    /// Whether SDK users get `BinaryData` for it, with no overlay in the way.
    pub fn is_open(&self) -> bool {
        self.verdict.category.needs_overlay() && self.overlay.is_none() && !self.is_left_out
    }

    /// Whether the inventory has it: a `union` statement or an outermost `A | B`. The others are only ever reported.
    pub fn is_listed(&self) -> bool {
        !matches!(
            self.place.role,
            Role::Default
                | Role::InlineDeclaration
                | Role::Parenthesized
                | Role::Records
                | Role::Instance
        )
    }
}

impl Index<SiteId> for Analysis {
    type Output = Site;

    fn index(&self, id: SiteId) -> &Site {
        &self.sites[id.0]
    }
}

impl Analysis {
    /// Resolves a project and classifies its unions.
    pub fn new(project: impl Into<Arc<Project>>) -> Self {
        Self::of(Program::new(project))
    }

    /// Classifies the unions of the one file that a program of [`Program::around`] knows all about.
    /// They are as in the analysis of the whole project. Fixes need the whole project.
    ///
    /// `None` where it takes the whole project to be sure.
    pub fn of_file(program: Arc<Program>) -> Option<Self> {
        let file = program.focus()?;
        let analysis = Self::of(program);
        analysis.is_sure_of(file).then_some(analysis)
    }

    /// The same as [`Self::new`].
    #[deprecated = "use `Analysis::new`, or `Analysis::of_file` for one file"]
    pub fn revised(self, project: impl Into<Arc<Project>>) -> Self {
        Self::new(project)
    }

    /// Classifies the unions of a project that is resolved already.
    pub fn of(program: impl Into<Arc<Program>>) -> Self {
        Self::with_sites(program.into(), |_| true)
    }

    /// Resolves a whole project, but makes a [`Site`] only of the union with this id, and of a few
    /// whose ids are like it. This is faster, and enough to see what one fix has done.
    pub fn of_union(project: impl Into<Arc<Project>>, id: &str) -> Self {
        // An id gets a number if others are equal to it, so those others are needed too.
        Self::with_sites(Program::new(project).into(), |place| id.starts_with(&place.id))
    }

    /// The value of a type that depends on nothing but this analysis. The first call makes it.
    pub fn memo<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> Arc<T> {
        self.memo.get_or_make(make)
    }

    fn with_sites(program: Arc<Program>, is_wanted: impl Fn(&Place) -> bool) -> Self {
        let (sites, by_union, declared_models, successes, memo) = Default::default();
        let graph = Graph::new(&program);
        let idle = idle_unions(&program, &graph);
        let obstructed = program.unions().map(|(id, _)| (id, OnceLock::new())).collect();
        let mut analysis = Self {
            program,
            graph,
            idle,
            obstructed,
            sites,
            by_union,
            declared_models,
            successes,
            memo,
        };
        analysis.find_sites(is_wanted);
        analysis
    }

    /// The resolved types.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The files.
    pub fn project(&self) -> &Arc<Project> {
        self.program.project()
    }

    /// Every union in the user's files, by file and then by position.
    pub fn sites(&self) -> &[Site] {
        &self.sites
    }

    /// The unions of one file, by position.
    pub fn sites_in(&self, file: FileId) -> &[Site] {
        let start = self.sites.partition_point(|site| site.place.location.file < file);
        let rest = &self.sites[start..];
        &rest[..rest.partition_point(|site| site.place.location.file == file)]
    }

    /// Where a union, or the template that it is an instance of, is written.
    /// A union in a library has a site only if it is untyped and the user instantiates its template.
    pub fn site_of(&self, union: UnionId) -> Option<&Site> {
        self.by_union.get(Type::Union(union)).map(|id| &self[id])
    }

    /// The verdict on any union, such as one instance of a template or one in a library.
    pub fn verdict(&self, union: UnionId) -> Verdict {
        match self.site_of(union) {
            Some(site) if site.union == union => site.verdict.clone(),
            site => self.classify(union, site.map(|site| site.place.role)),
        }
    }

    /// Why no overlay can stand for a union, wherever it is used.
    pub fn obstacle_in(&self, union: UnionId, verdict: &Verdict) -> Option<Obstacle> {
        let slot = |index: usize| verdict.slots[index].components[0];
        match &verdict.category {
            Category::Discriminated(tagged) => match &tagged.fault {
                Some(fault) => Some(Obstacle::Tag(tagged.field.clone(), fault.clone())),
                None => {
                    let nested =
                        tagged.cases.iter().find(|case| tags::has_subtypes(&self.program, case));
                    nested
                        .filter(|_| tagged.base.is_none() && tagged.nested.is_empty())
                        .map(|case| Obstacle::NestedHierarchy(case.model))
                }
            },
            Category::Correct(Correct::Discriminated(envelope))
                if !envelope.variants.is_empty() =>
            {
                envelope
                    .variants
                    .iter()
                    .find(|(name, _)| name.is_none() && envelope.default.is_none())
                    .map(|&(_, ty)| Obstacle::DefaultVariant(ty))
            }
            category if !category.needs_overlay() => None,
            _ if verdict.components.is_empty() => Some(Obstacle::Empty),
            _ if reader::is_too_wide(&verdict.slots) => Some(Obstacle::TooWide),
            _ => {
                let clash = verdict
                    .reader
                    .clash
                    .filter(|_| self.graph.direction(Type::Union(union)).is_read());
                clash.map(|(a, b)| Obstacle::Clash(slot(a), slot(b)))
            }
        }
    }

    /// Whether a union's shape would be `BinaryData` as the type of a property, alternates on named unions included.
    /// `None` for a return type, in a template, and where it does not resolve.
    pub fn untyped(&self, site: &Site) -> Option<bool> {
        let depends_on_use = site.place.in_template || site.place.role == Role::Return;
        if depends_on_use || matches!(site.verdict.category, Category::Unresolved(_)) {
            return None;
        }
        let is_nullable = only_non_null(options(&self.program, site.union)).is_some();
        Some(!is_nullable && self.binary_data_in(Type::Union(site.union), false).is_some())
    }

    /// The same as [`emitted`], but it does not look into a union that is known to nest too deeply.
    pub fn emitted(&self, union: UnionId) -> Emitted {
        match self.graph.is_too_deep(union) {
            true => nullable(&self.program, union).map_or(Emitted::BinaryData, Emitted::Nullable),
            false => emitted(&self.program, union),
        }
    }

    /// The union for which a type is `BinaryData`, or with `in_collections`, for which its items are.
    pub fn binary_data_in(&self, mut ty: Type, in_collections: bool) -> Option<UnionId> {
        let program = &self.program;
        for _ in 0..limits::MAX_DEPTH {
            let alternate =
                winner(program, ty, Known::AlternateType).and_then(|id| program[id].arg(0));
            ty = match (alternate.filter(|&alternate| alternate != ty), ty) {
                (Some(alternate), _) => alternate,
                (None, Type::Property(id)) => program[id].ty,
                (None, Type::Variant(id)) => program[id].ty,
                (None, Type::Array(id) | Type::Record(id)) if in_collections => program[id].ty,
                (None, Type::Union(id)) => match self.emitted(id) {
                    Emitted::Nullable(inner) => inner,
                    Emitted::Enum => return None,
                    Emitted::BinaryData => return Some(id),
                },
                _ => return None,
            };
        }
        None
    }

    /// The `@alternateType` that the emitter uses for a type, in the project's scope.
    pub fn alternate(&self, ty: Type) -> Option<AppliedId> {
        self.graph.alternate(ty).or_else(|| {
            winner(&self.program, ty, Known::AlternateType).filter(|_| self.ignored(ty).is_none())
        })
    }

    /// Why the emitter would take no notice of an `@alternateType` on a type.
    pub fn ignored(&self, ty: Type) -> Option<Ignored> {
        self.graph.ignored(&self.program, ty)
    }

    /// The overlay that a merge patch of a union takes from its original, and that does not fit it.
    pub fn alternate_in_patch(&self, site: &Site) -> Option<AppliedId> {
        let (program, mut found) = (&self.program, None);
        self.graph.climb(
            Type::Union(site.union),
            |holder| self.graph.is_exposed(holder),
            |ty| {
                if program.is_patched(ty) {
                    found = found.or(winner(program, ty, Known::AlternateType));
                }
                !matches!(ty, Type::Property(_))
            },
        );
        found
    }

    /// Whether the SDK can have a type, a property or an operation: it is in the version and the scope that are generated.
    pub fn is_in_sdk(&self, ty: Type) -> bool {
        !self.graph.is_absent(&self.program, ty)
    }

    /// Whether error responses are all that holds a union.
    pub fn is_only_in_errors(&self, union: UnionId) -> bool {
        if !self.graph.is_in_error(&self.program, Type::Union(union)) {
            return false;
        }
        let (mut in_error, mut elsewhere) = (false, false);
        self.graph.climb(
            Type::Union(union),
            |_| true,
            |ty| {
                let is_error = is_error_response(&self.program, ty);
                in_error |= is_error;
                elsewhere |= matches!(ty, Type::Operation(_));
                !is_error
            },
        );
        in_error && !elsewhere && self.direction(Type::Union(union)) != Direction::Unused
    }

    /// Which way a model, union or property travels.
    pub fn direction(&self, ty: Type) -> Direction {
        self.graph.direction(ty)
    }

    /// The properties, operations, named models and named unions that hold a union most closely, in order.
    pub fn uses(&self, union: UnionId) -> Vec<(Type, Location)> {
        let mut uses = Vec::new();
        let visit = |ty| {
            let is_named = self
                .program
                .header(ty)
                .is_some_and(|header| header.name.is_some() && header.instance.is_none());
            let is_use = ty != Type::Union(union)
                && (is_named || matches!(ty, Type::Property(_) | Type::Operation(_)));
            let is_own = |at: &Location| self.project().file(at.file).origin.is_project();
            let at = self.program.location(ty).filter(|at| is_use && is_own(at));
            uses.extend(at.map(|at| (ty, at)));
            at.is_none()
        };
        self.graph.climb(Type::Union(union), |_| true, visit);
        // A property and its copies are written in one place.
        let is_copy = |ty| matches!(ty, Type::Property(id) if self.program[id].source.is_some());
        uses.sort_by_key(|&(ty, at)| (at, is_copy(ty)));
        uses.dedup_by_key(|(_, at)| *at);
        uses
    }

    /// Whether a model leaves the SDK once the equal unions that have it for a variant are replaced.
    pub fn is_only_a_variant(&self, model: Type) -> bool {
        let variants = |holder| match holder {
            Type::Union(id) => Some(
                Components::of_union(&self.program, id).types.into_iter().collect::<FxHashSet<_>>(),
            ),
            _ => None,
        };
        let mut holders = self.graph.holders(model).map(variants);
        holders
            .next()
            .flatten()
            .is_some_and(|first| holders.all(|other| other.as_ref() == Some(&first)))
            && usages(&self.program, model).is_empty()
    }

    /// A model of a template as it is declared.
    pub(crate) fn declared_model(&self, syntax: Syntax) -> Option<ModelId> {
        let declared = self.declared_models.get_or_init(|| {
            let models = self.program.models().filter(|(_, model)| {
                model.header.instance.is_some_and(|id| self.program[id].declared)
            });
            models.map(|(id, model)| (model.header.syntax, id)).collect()
        });
        declared.get(&syntax).copied()
    }

    pub(crate) fn classify(&self, union: UnionId, role: Option<Role>) -> Verdict {
        match self.graph.is_too_deep(union) {
            true => verdict(Category::Unresolved(limits::too_deep()), Components::default()),
            false => classify(&self.program, union, self.use_of(union, role)),
        }
    }

    pub(crate) fn use_of(&self, union: UnionId, role: Option<Role>) -> Use {
        let is_response = || {
            let is_unused = || {
                self.graph
                    .holders(Type::Union(union))
                    .all(|holder| matches!(holder, Type::Union(_)))
            };
            role == Some(Role::Return)
                || self.graph.is_returned(union)
                || (is_unused() && responses::has_status(&self.program, union))
        };
        if !self.graph.is_data(union) && is_response() { Use::Responses } else { Use::Data }
    }
}
