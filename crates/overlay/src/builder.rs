//! The one owner of what changes while overlays are planned.
//!
//! The functions in `rewrite`, `wrapper`, `hierarchy`, `copy`, `carry` and `repair` decide what to
//! write, and change the draft only through the methods here.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::FileId;
use tsp_unions_semantic::{
    Header, NamespaceId, Program, PropertyId, Syntax, Type, UnionId, limits,
};
use tsp_unions_unions::{Analysis, Site, object_model};

use crate::catalog::Catalog;
use crate::code::{Annotations, Decorator, Expr, Member, NewId, NewKind, NewType};
use crate::draft::{Accepted, Augment, Draft};
use crate::family::Family;
use crate::house::House;
use crate::key::Key;
use crate::kin::Kin;
use crate::names::{Context, Name, TypeNames};
use crate::places::{self, Home, Unfit};
use crate::references::{reference, unwritable};
use crate::shapes::Shapes;
use crate::{Caveat, Refusal, Safety, Strategy};

/// How many types and members one request may write.
const BUDGET: usize = 100_000;

/// How deeply the steps of one request may nest. One level of a spec takes up to four steps, so a
/// union within the limit is planned once, and is not refused again for each union inside it.
const MAX_NESTING: u32 = 4 * limits::MAX_DEPTH;

/// Writes a type again with its unions replaced. A wrapper, a hierarchy and a copy all hold types
/// that need this in turn, so the builder is given the function and they call it through the builder.
type Rewrite = fn(&mut Builder<'_>, Type, &Context) -> Result<Expr, Refusal>;

pub(crate) struct Builder<'a> {
    pub analysis: &'a Analysis,
    pub program: &'a Program,
    pub house: Arc<House>,
    rewrite: Rewrite,
    kin: Kin<'a>,
    /// `None` if the plan will never be printed, so that its types need no names.
    names: Option<TypeNames>,
    /// The names that a person has chosen.
    chosen_names: FxHashMap<Key, String>,
    /// The shorthand unions that get a wrapper even when they are replaced along with another union.
    wrapped: FxHashSet<Syntax>,
    /// The overlay files that are known to be fit for writing.
    checked: FxHashSet<PathBuf>,
    draft: Draft,
    request: Request,
}

/// The request that is being planned.
#[derive(Default)]
struct Request {
    /// The union that was asked for, in all its instances, and how to replace it.
    choice: Option<(Syntax, Strategy)>,
    home: Option<Home>,
    /// What stands for the union that was asked for.
    replacement: Option<Expr>,
    /// How many more variants the replacement has than the union.
    further_subtypes: usize,
    caveats: BTreeSet<Caveat>,
    targets: Vec<Type>,
    /// The indexes in the draft of the statements that it needs.
    statements: Vec<usize>,
    /// Each union that it has replaced so far, asked for or not.
    replaced: Vec<(Syntax, Expr)>,
    /// The query, header or path parameter whose type is being written.
    parameter: Option<Type>,
    depth: u32,
    /// How much of the [`BUDGET`] it has used.
    spent: usize,
}

/// What holds for all requests.
impl<'a> Builder<'a> {
    pub fn new(analysis: &'a Analysis, rewrite: Rewrite, gives_names: bool) -> Self {
        let house = House::of(analysis);
        Self {
            analysis,
            program: analysis.program(),
            names: gives_names.then(|| TypeNames::new(analysis, &house.prefix)),
            house,
            rewrite,
            kin: Kin::new(analysis),
            chosen_names: FxHashMap::default(),
            wrapped: FxHashSet::default(),
            checked: FxHashSet::default(),
            draft: Draft::default(),
            request: Request::default(),
        }
    }

    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    pub fn into_draft(self) -> Draft {
        self.draft
    }

    pub fn kin(&mut self) -> &mut Kin<'a> {
        &mut self.kin
    }

    pub fn catalog(&self) -> &Catalog<'a> {
        &self.kin.reuse.catalog
    }

    pub fn shapes(&mut self) -> &mut Shapes<'a> {
        &mut self.kin.reuse.catalog.shapes
    }

    pub fn gives_names(&self) -> bool {
        self.names.is_some()
    }

    /// A context for names. It is left empty if no names are given, which saves much time.
    pub fn context(&self, make: impl FnOnce() -> Context) -> Context {
        if self.gives_names() { make() } else { Context::default() }
    }

    pub fn choose_name(&mut self, key: Key, name: &str) {
        self.chosen_names.insert(key, name.to_owned());
    }

    pub fn prefer_wrapper(&mut self, union: Syntax) {
        self.wrapped.insert(union);
    }

    pub fn prefers_wrapper(&self, union: UnionId) -> bool {
        self.wrapped.contains(&self.program[union].header.syntax)
    }

    /// Refuses an overlay file that is broken, or that nothing could import.
    pub fn check_file(&mut self, path: &Path) -> Result<(), Refusal> {
        self.try_file(path).map_err(|unfit| unfit.refusal(self.program.project()))
    }

    fn try_file(&mut self, path: &Path) -> Result<(), Unfit> {
        if !self.checked.contains(path) {
            // A file that the project does not import yet has names that the program does not know.
            let declared = places::check_file(self.program, path)?;
            if let Some(names) = &mut self.names {
                declared.into_iter().for_each(|name| names.reserve(name));
            }
            self.checked.insert(path.to_owned());
        }
        Ok(())
    }
}

/// The request that is being planned.
impl Builder<'_> {
    /// Plans one request. If it is refused, the draft is as it was before.
    pub fn attempt(
        &mut self,
        safety: Safety,
        plan: impl FnOnce(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let start = self.draft.checkpoint();
        let outcome = plan(self);
        let (request, draft) = (std::mem::take(&mut self.request), &mut self.draft);
        let is_allowed = safety == Safety::Unsafe || request.caveats.is_empty();
        if let Err(refusal) = outcome.and(is_allowed.then_some(()).ok_or(Refusal::Unsafe)) {
            self.names.iter_mut().for_each(|names| names.keep_first(start.types));
            draft.roll_back(&start);
            return Err(refusal);
        }
        // A union inside another has been replaced by the request for the outer one.
        let earlier = || draft.replaced.get(&request.choice?.0).cloned();
        let replacement = request.replacement.or_else(earlier);
        draft.replaced.extend(request.replaced.into_iter().rev());
        draft.accepted.push(Accepted {
            replacement,
            further_subtypes: request.further_subtypes,
            caveats: request.caveats,
            targets: request.targets,
            statements: request.statements,
            types: start.types..draft.types.len(),
            insertions: start.insertions..draft.insertions.len(),
        });
        Ok(())
    }

    /// Says which union the request is about, and how it is to be replaced.
    pub fn ask_for(&mut self, union: Syntax, strategy: Strategy) {
        self.request.choice = Some((union, strategy));
    }

    /// How a union is to be replaced, if it is the one that the request is about.
    pub fn asked_strategy(&self, union: UnionId) -> Option<Strategy> {
        let (syntax, strategy) = self.request.choice?;
        (syntax == self.program[union].header.syntax).then_some(strategy)
    }

    pub fn note_replacement(&mut self, union: UnionId, replacement: &Expr) {
        self.request.replaced.push((self.program[union].header.syntax, replacement.clone()));
        if self.asked_strategy(union).is_some() {
            self.request.replacement.get_or_insert_with(|| replacement.clone());
        }
    }

    /// Notes how many variants the hierarchy for the union that was asked for has beyond its own.
    pub fn note_further_subtypes(&mut self, family: &Family) {
        self.request.further_subtypes = self.kin.further_subtypes(family);
    }

    /// Says which query, header or path parameter is being written, and gives the one before.
    pub fn set_parameter(&mut self, parameter: Option<Type>) -> Option<Type> {
        std::mem::replace(&mut self.request.parameter, parameter)
    }

    pub fn add_caveat(&mut self, caveat: Caveat) {
        self.request.caveats.insert(caveat);
    }

    pub fn add_caveats(&mut self, caveats: impl IntoIterator<Item = Caveat>) {
        self.request.caveats.extend(caveats);
    }

    /// Runs a part of the request, and also gives the caveats that arose in just that part.
    pub fn with_caveats<T>(
        &mut self,
        run: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<(T, BTreeSet<Caveat>), Refusal> {
        let outer = std::mem::take(&mut self.request.caveats);
        let value = run(self)?;
        let own = self.request.caveats.clone();
        self.request.caveats.extend(outer);
        Ok((value, own))
    }

    /// A type with every untyped union in it replaced.
    pub fn rewrite(&mut self, ty: Type, context: &Context) -> Result<Expr, Refusal> {
        self.nested(|builder| (builder.rewrite)(builder, ty, context))
    }

    /// Runs one level deeper, within the limits.
    pub fn nested<T>(
        &mut self,
        run: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        self.request.spent += 1;
        if self.request.depth > MAX_NESTING || self.request.spent > BUDGET {
            return Err(Refusal::TooLarge);
        }
        self.request.depth += 1;
        let outcome = stacker::maybe_grow(128 * 1024, 2 * 1024 * 1024, || run(self));
        self.request.depth -= 1;
        outcome
    }

    pub fn home(&self) -> Result<Home, Refusal> {
        self.request.home.clone().ok_or(Refusal::NotApplicable)
    }

    /// Sends new types to the overlay files of a file's area, and into a namespace.
    pub fn move_to(&mut self, file: FileId, namespace: NamespaceId) -> Result<(), Refusal> {
        let paths = self.program.project().overlay_paths(file)?;
        let is_beside_existing = self.request.home.as_ref().is_some_and(|it| it.is_beside_existing);
        self.request.home = Some(Home { paths, namespace, is_beside_existing });
        Ok(())
    }

    /// Sends new types to the file and the namespace of an existing type.
    pub fn move_beside(&mut self, existing: &Header) -> Result<(), Refusal> {
        let mut paths = self.home()?.paths;
        paths.models = self.program.project().file(existing.syntax.file()).path.to_path_buf();
        self.check_file(&paths.models)?;
        self.return_to(Home { paths, namespace: existing.namespace, is_beside_existing: true });
        Ok(())
    }

    pub fn return_to(&mut self, home: Home) {
        self.request.home = Some(home);
    }
}

/// What a request adds to the draft.
impl Builder<'_> {
    /// Makes a type one of the request's targets, and says whether it has been given an augment already.
    pub fn join_augment(&mut self, target: Type) -> bool {
        self.request.targets.push(target);
        let planned = self.draft.augments.get(&target);
        self.request.caveats.extend(planned.iter().flat_map(|it| &it.caveats).cloned());
        planned.is_some()
    }

    pub fn add_augment(&mut self, target: Type, augment: Augment) {
        self.draft.augments.insert(target, augment);
    }

    /// Writes an `@@` statement beside the alternates, once however often it is asked for.
    pub fn add_statement(&mut self, decorator: Decorator) -> Result<(), Refusal> {
        let path = self.home()?.paths.client;
        self.check_file(&path)?;
        let statements = &mut self.draft.statements;
        let index = statements.iter().position(|(_, other)| *other == decorator);
        self.request.statements.push(index.unwrap_or(statements.len()));
        statements.extend(index.is_none().then_some((path, decorator)));
        Ok(())
    }

    /// Adds members to the body of an existing type.
    pub fn add_members(&mut self, holder: Type, members: Vec<Member>) {
        self.draft.insertions.extend((!members.is_empty()).then_some((holder, members)));
    }

    /// Whether this is the first request to add a variant to an existing type. Two unions that share
    /// a type may both have gained the same variant.
    pub fn claim_variant(&mut self, holder: Type, variant: &str) -> bool {
        self.draft.mended.insert((holder, variant.to_owned()))
    }

    /// Declares a model, which is empty until it is filled through [`Self::new_type`].
    pub fn declare(&mut self, name: &Name) -> Result<NewId, Refusal> {
        let mut home = self.home()?;
        match self.try_file(&home.paths.models) {
            Err(Unfit::Redeclares(..)) => home.paths.models.clone_from(&home.paths.client),
            outcome => outcome.map_err(|unfit| unfit.refusal(self.program.project()))?,
        }
        self.check_file(&home.paths.client)?;
        let (namespace, new_namespaces) =
            places::choose_namespace(self.analysis, &self.house, &mut home)?;
        self.draft.types.push(NewType {
            name: self.names.as_mut().map(|names| names.take(name)).unwrap_or_default(),
            namespace,
            new_namespaces,
            kind: NewKind::Model { extends: None },
            comment: None,
            annotations: Annotations::default(),
            members: Vec::new(),
        });
        self.draft.homes.push(home.paths);
        Ok(self.draft.types.len() - 1)
    }

    pub fn new_type(&mut self, id: NewId) -> &mut NewType {
        &mut self.draft.types[id]
    }

    /// The type for a key: the one that exists or is planned, or else a new one that `fill` completes.
    pub fn shared(
        &mut self,
        key: Key,
        context: &Context,
        fill: impl FnOnce(&mut Self, NewId, &Context) -> Result<(), Refusal>,
    ) -> Result<Expr, Refusal> {
        if let Some((expr, caveats)) = self.draft.shared.get(&key) {
            self.request.caveats.extend(caveats.iter().cloned());
            return Ok(expr.clone());
        }
        if !self.chosen_names.contains_key(&key)
            && let Some((existing, caveat)) = self.kin.reuse.existing(&key)
        {
            self.add_caveats(caveat);
            return reference(self.program, existing)
                .ok_or_else(|| unwritable(self.program, existing));
        }
        let (context, outer_home) = (self.context_for(&key, context)?, self.home()?);
        if self.is_for_several_areas(&key) {
            // In the common file, no area has to import another for it.
            let mut home = outer_home.clone();
            home.paths.models = self.program.project().common_overlay_paths()?.models;
            self.return_to(home);
        }
        let id = self.declare(&context.name)?;

        // The key is entered before the type is filled, so that a type that holds itself finds it.
        let (index, _) = self.draft.shared.insert_full(key, (Expr::New(id), BTreeSet::new()));
        self.draft.shared[index].1 = self.with_caveats(|builder| fill(builder, id, &context))?.1;
        self.return_to(outer_home);
        Ok(Expr::New(id))
    }

    /// The context that names the new type for a key. `of_place` is that of the union at hand.
    fn context_for(&self, key: &Key, of_place: &Context) -> Result<Context, Refusal> {
        let Some(names) = &self.names else { return Ok(Context::default()) };
        let mut context = self.catalog().context(key).unwrap_or_else(|| of_place.clone());
        if let Some(name) = self.chosen_names.get(key) {
            names.check(name)?;
            context.name = Name::chosen(name);
        }
        let properties = self.properties_for(key).into_iter();
        context.name.avoid(properties.map(|id| self.program[id].name.as_str()));
        Ok(context)
    }

    /// The properties of the models that the type for a key, or one derived from it, is going to spread.
    fn properties_for(&self, key: &Key) -> Vec<PropertyId> {
        let shapes = match key {
            Key::Hierarchy { cases, .. } => cases.iter().map(|&(_, shape)| shape).collect(),
            &Key::Copy(shape) => vec![shape],
            _ => Vec::new(),
        };
        let types = shapes.into_iter().filter_map(|shape| self.catalog().shapes.example(shape));
        let models = types.filter_map(|ty| object_model(self.program, ty));
        let models: IndexSet<_> = models.collect();
        models.into_iter().flat_map(|model| self.program.all_properties(model)).collect()
    }

    /// Whether the unions that need the new type for a key are in more than one area.
    fn is_for_several_areas(&mut self, key: &Key) -> bool {
        let (analysis, mut sites) = (self.analysis, self.catalog().sharers(key));
        let are_apart = |sites: &[&Site]| {
            let mut areas =
                sites.iter().map(|site| analysis.project().area(site.place.location.file));
            areas.next().is_some_and(|first| areas.any(|area| area != first))
        };
        if sites.len() < 2 || !are_apart(&sites) {
            return false;
        }
        // A union that gets an existing wrapper needs no new type for a part of it.
        sites.retain(|site| {
            let own = self.shapes().union_key(analysis, &site.verdict);
            own.is_none_or(|own| own == *key || self.kin.reuse.existing(&own).is_none())
        });
        are_apart(&sites)
    }
}
