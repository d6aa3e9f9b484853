//! Takes requests one by one, and keeps what they need in common.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::{FileId, Location, OverlayPaths};
use tsp_unions_semantic::{Found, Lookup, NameKind, NamespaceId, Program, Syntax, Type};
use tsp_unions_syntax::ast::{Ast, ScopeId};
use tsp_unions_unions::{Analysis, Site, address, is_parameter};

use crate::catalog::{Catalog, Key};
use crate::code::{Decorator, Expr, Member, NewId, NewType};
use crate::house::House;
use crate::names::{Context, TypeNames};
use crate::{Caveat, Plan, Refusal, Strategy};

/// How many types and members one request may write.
const BUDGET: usize = 100_000;

/// Plans overlays for the editor and the command line alike. Equal unions share a type, no target
/// gets two alternates, and a request that is refused leaves no trace.
pub struct Planner<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) program: &'a Program,
    pub(crate) catalog: Catalog<'a>,
    pub(crate) house: House,
    pub(crate) names: TypeNames,
    pub(crate) draft: Draft,
    pub(crate) request: Request,
    /// The shorthands that get a wrapper, also where nobody has asked for them.
    pub(crate) wrapped: FxHashSet<Syntax>,
    checked: FxHashSet<PathBuf>,
}

/// Which fixes may be planned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    /// Only those that need no hand-written C#.
    Safe,
    /// All.
    Unsafe,
}

/// All that has been accepted. Its lists only grow, so a refusal is undone by cutting them short.
#[derive(Default)]
pub(crate) struct Draft {
    pub types: Vec<NewType>,
    /// The files of each of the `types`.
    pub homes: Vec<OverlayPaths>,
    pub shared: IndexMap<Key, (Expr, BTreeSet<Caveat>)>,
    pub augments: IndexMap<Type, Augment>,
    /// The `@@` statements that give no alternate, each with its file.
    pub statements: Vec<(PathBuf, Decorator)>,
    /// What stands for each union that an accepted request has replaced on its way.
    pub replaced: FxHashMap<Syntax, Expr>,
    /// Members for existing types.
    pub insertions: Vec<(Type, Vec<Member>)>,
    /// What has been added to an existing type already, by tag value or component.
    pub mended: indexmap::IndexSet<(Type, String)>,
    pub accepted: Vec<Accepted>,
}

pub(crate) struct Augment {
    pub path: PathBuf,
    pub target: Expr,
    /// `None` when only the target of an existing statement changes.
    pub alternate: Option<Expr>,
    pub caveats: BTreeSet<Caveat>,
    /// The statement that it takes the place of, and its scope.
    pub replaces: Option<(Location, ScopeId)>,
}

pub(crate) struct Accepted {
    pub replacement: Option<Expr>,
    pub further_subtypes: usize,
    pub caveats: BTreeSet<Caveat>,
    pub targets: Vec<Type>,
    /// The indexes of the statements that it needs.
    pub statements: Vec<usize>,
    pub types: std::ops::Range<NewId>,
    pub insertions: std::ops::Range<usize>,
}

/// The request under way.
#[derive(Default)]
pub(crate) struct Request {
    /// The union that was asked for, in all its instances, and how to replace it.
    pub choice: Option<(Syntax, Strategy)>,
    /// Where new types go.
    pub home: Option<(OverlayPaths, NamespaceId)>,
    pub replacement: Option<Expr>,
    /// How many more variants that has than the union.
    pub further_subtypes: usize,
    pub caveats: BTreeSet<Caveat>,
    pub targets: Vec<Type>,
    pub statements: Vec<usize>,
    /// Each union that it has replaced so far, asked for or not.
    pub replaced: Vec<(Syntax, Expr)>,
    /// The query, header or path whose type is being written.
    pub parameter: Option<Type>,
    /// Whether its new types belong beside an existing one, whatever the house style.
    pub adds_to_existing: bool,
    pub depth: u32,
    pub spent: usize,
}

impl<'a> Planner<'a> {
    /// A planner with nothing planned.
    pub fn new(analysis: &'a Analysis) -> Self {
        let program = analysis.program();
        let house = House::new(analysis);
        let (catalog, names) = (Catalog::new(analysis), TypeNames::new(analysis, &house.prefix));
        Self {
            analysis,
            program,
            catalog,
            house,
            names,
            draft: Draft::default(),
            request: Request::default(),
            wrapped: FxHashSet::default(),
            checked: FxHashSet::default(),
        }
    }

    /// Plans the overlay for a union, with one of its [`strategies`](crate::strategies).
    pub fn fix(&mut self, site: &Site, strategy: Strategy, safety: Safety) -> Result<(), Refusal> {
        let targets = self.analysis.overlay_targets(site);
        if !crate::strategies(self.analysis, site).contains(&strategy) {
            return Err(Refusal::NotApplicable);
        }
        self.attempt(safety, |planner| {
            planner.request.choice = Some((site.place.syntax, strategy));
            planner
                .move_to(site.place.location.file, planner.program[site.union].header.namespace)?;
            targets.iter().try_for_each(|&target| planner.augment(target, None))
        })
    }

    /// Gives a shorthand a wrapper wherever it is replaced along with another union.
    pub fn prefer_wrapper(&mut self, site: &Site) {
        self.wrapped.insert(site.place.syntax);
    }

    /// Whether the request that was accepted last needs no C#.
    pub fn is_last_safe(&self) -> bool {
        self.draft.accepted.last().is_some_and(|accepted| accepted.caveats.is_empty())
    }

    /// The edits for all that was accepted.
    pub fn finish(mut self) -> Plan {
        self.mark_new_types();
        crate::assemble::assemble(self.analysis, &self.draft)
    }

    pub(crate) fn attempt(
        &mut self,
        safety: Safety,
        run: impl FnOnce(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let Draft { types, shared, augments, insertions, mended, .. } = &self.draft;
        let (types, shared, augments, insertions, mended) =
            (types.len(), shared.len(), augments.len(), insertions.len(), mended.len());
        let earlier_statements = self.draft.statements.len();
        let outcome = run(self);
        let Request {
            choice,
            replacement,
            further_subtypes,
            caveats,
            targets,
            statements,
            replaced,
            ..
        } = std::mem::take(&mut self.request);
        let outcome = outcome.and(if safety == Safety::Safe && !caveats.is_empty() {
            Err(Refusal::Unsafe)
        } else {
            Ok(())
        });
        let draft = &mut self.draft;
        if outcome.is_ok() {
            let (types, insertions) =
                (types..draft.types.len(), insertions..draft.insertions.len());
            // A union inside another is replaced by the request for the outer one.
            let replacement = replacement.or_else(|| draft.replaced.get(&choice?.0).cloned());
            draft.replaced.extend(replaced.into_iter().rev());
            draft.accepted.push(Accepted {
                replacement,
                further_subtypes,
                caveats,
                targets,
                statements,
                types,
                insertions,
            });
        } else {
            self.names.keep_first(types);
            draft.types.truncate(types);
            draft.homes.truncate(types);
            draft.shared.truncate(shared);
            draft.augments.truncate(augments);
            draft.insertions.truncate(insertions);
            draft.mended.truncate(mended);
            draft.statements.truncate(earlier_statements);
        }
        outcome
    }

    /// Gives a property, a union or a model its alternate, unless it has been given one.
    pub(crate) fn augment(
        &mut self,
        target: Type,
        replaces: Option<(Location, ScopeId)>,
    ) -> Result<(), Refusal> {
        self.request.targets.push(target);
        if let Some(planned) = self.draft.augments.get(&target) {
            self.request.caveats.extend(planned.caveats.iter().cloned());
            return Ok(());
        }
        let address = address(self.program, target).ok_or_else(|| self.unwritable(target))?;
        let context = Context::of_address(self.program, &address);
        self.request.parameter = is_parameter(self.program, target).then_some(target);
        let (alternate, caveats) = self.with_caveats(|planner| match target {
            Type::Property(id) => planner.rewrite(planner.program[id].ty, &context),
            Type::Union(id) => planner.rewrite_variants(id, &context),
            Type::Model(id) => planner.replace_model(id, &context),
            _ => Err(planner.unwritable(target)),
        })?;
        let path = match replaces {
            Some((at, _)) => self.analysis.project().file(at.file).path.to_path_buf(),
            None => self.home()?.0.client,
        };
        self.check_file(&path)?;
        self.carry_over(target, &alternate)?;
        let augment = Augment {
            path,
            target: Expr::Declared(address.root, address.steps),
            alternate: Some(alternate),
            caveats,
            replaces,
        };
        self.draft.augments.insert(target, augment);
        Ok(())
    }

    /// Writes an `@@` statement beside the alternates, once however often it is asked for.
    pub(crate) fn statement(&mut self, decorator: Decorator) -> Result<(), Refusal> {
        let path = self.home()?.0.client;
        self.check_file(&path)?;
        let statements = &mut self.draft.statements;
        let index = statements.iter().position(|(_, other)| *other == decorator);
        self.request.statements.push(index.unwrap_or(statements.len()));
        statements.extend(index.is_none().then_some((path, decorator)));
        Ok(())
    }

    /// Sends new types to the overlay files of a file's area, and into a namespace.
    pub(crate) fn move_to(&mut self, file: FileId, namespace: NamespaceId) -> Result<(), Refusal> {
        self.request.home = Some((self.analysis.project().overlay_paths(file)?, namespace));
        Ok(())
    }

    /// Runs one level deeper, within the limits.
    pub(crate) fn nested<T>(
        &mut self,
        run: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        self.request.spent += 1;
        if self.request.depth > 2 * tsp_unions_semantic::limits::MAX_DEPTH
            || self.request.spent > BUDGET
        {
            return Err(Refusal::TooLarge);
        }
        self.request.depth += 1;
        let outcome = stacker::maybe_grow(128 * 1024, 2 * 1024 * 1024, || run(self));
        self.request.depth -= 1;
        outcome
    }

    pub(crate) fn unwritable(&self, ty: Type) -> Refusal {
        match self.program.problem(ty) {
            Some(problem) => Refusal::Unresolved(problem.reason.clone()),
            None => Refusal::Unwritable(crate::names::plain(&self.program.display(ty))),
        }
    }

    /// Refuses an overlay file that is broken, or that nothing could import.
    pub(crate) fn check_file(&mut self, path: &Path) -> Result<(), Refusal> {
        if self.checked.contains(path) {
            return Ok(());
        }
        let project = self.analysis.project();
        let importers = project.imports_to_reach(path)?;
        for path in importers.iter().map(|import| &*import.importer).chain([path]) {
            let Some(ast) = project.overlay_document(path).map(|document| document.ast()) else {
                continue;
            };
            if !ast.errors.is_empty() {
                return Err(Refusal::SyntaxError(project.relative(path)));
            }
            if let Some(name) =
                project.file_at(path).is_none().then(|| redeclared(self.program, ast)).flatten()
            {
                return Err(Refusal::Retired(project.relative(path), name.to_owned()));
            }
            // A file that the project does not import yet brings names of its own.
            ast.decls
                .values()
                .filter_map(|decl| decl.name.as_ref())
                .for_each(|name| self.names.reserve(&name.text));
        }
        self.checked.insert(path.to_owned());
        Ok(())
    }

    pub(crate) fn home(&self) -> Result<(OverlayPaths, NamespaceId), Refusal> {
        self.request.home.clone().ok_or(Refusal::NotApplicable)
    }

    /// Also gives the caveats that arose in just this part of the request.
    pub(crate) fn with_caveats<T>(
        &mut self,
        run: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<(T, BTreeSet<Caveat>), Refusal> {
        let outer = std::mem::take(&mut self.request.caveats);
        let value = run(self)?;
        let own = self.request.caveats.clone();
        self.request.caveats.extend(outer);
        Ok((value, own))
    }
}

/// A name that both the program and a file outside it declare.
fn redeclared<'a>(program: &Program, ast: &'a Ast) -> Option<&'a str> {
    ast.scopes.iter().find_map(|(id, scope)| {
        let mut outward: Vec<_> = std::iter::successors(Some(id), |&id| ast[id].parent).collect();
        outward.reverse();
        let namespace = outward.iter().flat_map(|&id| &ast[id].path).map(|name| name.text.as_str());
        let mut names =
            scope.decls.iter().filter_map(|&decl| Some(ast[decl].name.as_ref()?.text.as_str()));
        names.find(|&name| {
            let path = ["global"].into_iter().chain(namespace.clone()).chain([name]);
            program.symbols().find_path(&Lookup::default(), path, NameKind::Plain) != Found::Nothing
        })
    })
}
