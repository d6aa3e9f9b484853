//! What is known for sure. A library that is not installed, JavaScript, an abridged outline or a
//! syntax error can each hide what the compiler would see.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::{FileId, Location, Origin};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, DeclKind, ErrorKind, ExprKind, MemberId, MemberKind};

use crate::check::with_stack;
use crate::*;

pub(super) struct Certainty<'a> {
    pub program: &'a Program,
    /// Whether every file that the compiler would load has been read to its end.
    has_all_files: bool,
    partial_outlines: Vec<FileId>,
    /// The statements that have syntax errors, each up to the start of the next.
    damaged: Vec<Location>,
    complete_models: RefCell<FxHashMap<ModelId, bool>>,
}

impl<'a> Certainty<'a> {
    pub fn new(program: &'a Program) -> Self {
        let project = program.project();
        let mut has_all_files = project.missing.iter().all(|import| project.is_absent(import));
        let (mut partial_outlines, mut damaged) = (Vec::new(), Vec::new());
        for (id, file) in project.iter() {
            let ast = file.document.ast();
            has_all_files &= ast.errors.iter().all(|error| error.kind != ErrorKind::Limit);
            damaged.extend(damaged_statements(ast).map(|span| Location { file: id, span }));
            if file.origin == Origin::Builtin && file.is_partial_outline() {
                partial_outlines.push(id);
            }
        }
        damaged.dedup();
        Self {
            program,
            has_all_files,
            partial_outlines,
            damaged,
            complete_models: Default::default(),
        }
    }

    /// Whether every declaration that the compiler would see is in the program.
    pub fn has_all_declarations(&self) -> bool {
        self.has_all_files && self.damaged.is_empty()
    }

    /// Whether no decorator can come from a file that is missing, or from JavaScript that we do not know.
    pub fn knows_all_decorators(&self) -> bool {
        self.has_all_declarations() && !self.program.project().has_custom_javascript()
    }

    /// Whether some text starts in a statement that has a syntax error.
    pub fn is_damaged(&self, at: Location) -> bool {
        let start = at.span.start;
        self.damaged
            .iter()
            .any(|it| it.file == at.file && it.span.start <= start && start < it.span.end)
    }

    /// Whether a name that no namespace in reach has is unknown to the compiler too.
    /// JavaScript can declare decorators, and the namespaces that they are in, but no types.
    pub fn is_undeclared(&self, name: &str, may_be_javascript: bool) -> bool {
        let is_hidden = may_be_javascript && self.program.project().has_custom_javascript();
        self.has_all_files
            && !is_hidden
            && !self.damaged.iter().any(|&at| self.may_declare(at, name))
    }

    /// Whether a name follows a word in some damaged text, as it does in a declaration.
    fn may_declare(&self, at: Location, name: &str) -> bool {
        let text = self.program.project().file(at.file).document.text();
        let text = &text[at.span.start as usize..text.len().min(at.span.end as usize)];
        text.match_indices(name).any(|(start, _)| {
            text[..start].trim_end_matches([' ', '`', '.']).ends_with(char::is_alphanumeric)
        })
    }

    /// Whether the compiler fails to resolve the same name.
    pub fn is_real(&self, problem: ProblemId) -> bool {
        let Problem { kind, location, .. } = &self.program[problem];
        let text = self.program.text(*location);
        let name = text.rsplit(['.', ':']).next().unwrap_or(text).trim_start();
        let holders = &self.program.meanings(location.file).holders;
        matches!(kind, ProblemKind::Undeclared | ProblemKind::MissingImport(_))
            && self.program.project().file(location.file).origin.is_project()
            && !self.is_damaged(*location)
            && match holders.get(&(location.span.end - name.len() as u32)) {
                Some(&Type::Model(id)) => {
                    self.program[id].incomplete != Some(problem) && self.is_complete(id)
                }
                Some(&holder) => self.knows_members(holder),
                None => self.is_undeclared(name, false),
            }
    }

    pub fn is_partial_outline(&self, file: FileId) -> bool {
        self.partial_outlines.contains(&file)
    }

    /// Whether a type may be of another kind than it seems.
    pub fn is_vague(&self, ty: Type) -> bool {
        match ty {
            Type::Unresolved(problem) => !self.is_real(problem),
            Type::Parameter(..) | Type::Opaque | Type::Value(_) => true,
            Type::Scalar(id) if self.program[id].incomplete.is_some() => true,
            _ if self.partial_outlines.is_empty() => false,
            _ => self.program.location(ty).is_some_and(|at| self.is_partial_outline(at.file)),
        }
    }

    /// Whether a type has just the members here that it has in the compiler.
    pub fn knows_members(&self, ty: Type) -> bool {
        let incomplete = match ty {
            Type::Model(id) => return self.is_complete(id),
            Type::Enum(id) => self.program[id].incomplete,
            Type::Union(id) => self.program[id].incomplete,
            Type::Interface(id) => self.program[id].incomplete,
            _ => None,
        };
        let is_damaged = !self.damaged.is_empty()
            && self.program.location(ty).is_some_and(|at| self.is_damaged(at));
        incomplete.is_none() && !is_damaged && !self.is_vague(ty)
    }

    fn is_complete(&self, id: ModelId) -> bool {
        if let Some(&known) = self.complete_models.borrow().get(&id) {
            return known;
        }
        self.complete_models.borrow_mut().insert(id, false);
        let (model, ty) = (&self.program[id], Type::Model(id));
        let is_complete = self.program.location(ty).is_some_and(|at| !self.is_damaged(at))
            && !self.is_vague(ty)
            && self.has_its_sources(model)
            && !self.program.decorators(ty).into_iter().any(|id| self.may_change_model(id))
            && with_stack(|| {
                model.incomplete.is_none_or(|problem| self.is_real(problem))
                    && model.built_on.iter().all(|&source| self.is_complete(source))
            });
        self.complete_models.borrow_mut().insert(id, is_complete);
        is_complete
    }

    /// False for the result of a function, for a library's template that we only outline, and for
    /// a model that may copy a template parameter.
    fn has_its_sources(&self, model: &Model) -> bool {
        let file = model.header.syntax.file();
        let ast = self.program.ast(file);
        let (members, has_base) = match model.header.syntax {
            Syntax::Decl(decl) => match &self.program[decl].kind {
                DeclKind::Model { members, is, extends, .. } => {
                    (&**members, is.or(*extends).is_some())
                }
                _ => (&[][..], true),
            },
            Syntax::Expr(_, expr) => match &ast[expr].kind {
                ExprKind::Model(members) => (&**members, false),
                ExprKind::Intersection(_) => (&[][..], true),
                _ => return false,
            },
        };
        let Some(instance) = model.header.instance else { return true };
        // The outlines of the standard library and of the HTTP library have their templates in full.
        let is_outlined = self.program.project().file(file).origin == Origin::Builtin
            && model.header.namespace != self.program.symbols().standard()
            && self.program[model.header.namespace].name != "Http";
        let is_spread = |&member: &MemberId| matches!(ast[member].kind, MemberKind::Spread(_));
        let has_open_argument = || {
            let instances = std::iter::successors(Some(instance), |&id| self.program[id].parent);
            self.program[instance].generic
                || instances.flat_map(|id| &self.program[id].args).any(|&it| it == Type::Opaque)
        };
        !is_outlined && !((has_base || members.iter().any(is_spread)) && has_open_argument())
    }

    /// Whether the JavaScript of a decorator may add, drop or change properties in a way that we do not follow.
    fn may_change_model(&self, applied: AppliedId) -> bool {
        let Applied { declaration, known, location, .. } = self.program[applied];
        let Some(decl) = declaration else {
            return !self.knows_all_decorators();
        };
        let symbols = self.program.symbols();
        let namespace = self.program.namespace_of(decl);
        let name = self.program[decl].name.as_ref().map_or("", |name| &name.text);
        if namespace == symbols.standard() {
            return matches!(
                name,
                "withDefaultKeyVisibility"
                    | "withLifecycleUpdate"
                    | "withVisibility"
                    | "withVisibilityFilter"
            ) || known == Some(Known::WithUpdateableProperties);
        }
        let project = self.program.project();
        let path = symbols.path(namespace);
        let only_describes = matches!(
            path.iter().map(|name| name.as_str()).collect::<Vec<_>>()[..],
            ["TypeSpec", _] | ["TypeSpec", "HttpClient", ..] | ["Azure", "ClientGenerator", "Core"]
        ) || matches!(known, Some(Known::HttpFile | Known::HttpPart));
        !only_describes
            || project.file(decl.file).origin.is_project()
            || name == "copyResourceKeyParameters"
            || self.is_partial_outline(location.file)
    }

    /// Whether a type is a union that may have no variants yet while `owner` is checked, and so fits anything.
    pub fn may_be_empty(&self, ty: Type, owner: Option<Type>) -> bool {
        matches!(ty, Type::Union(id) if !self.program[id].is_expression())
            && (owner == Some(ty) || self.may_be_unfinished(ty, owner))
    }

    /// Whether the compiler may check `owner` while a named type that `start` holds is half made,
    /// because that type leads back to `owner`. It then overlooks what that type does not have yet.
    pub fn may_be_unfinished(&self, start: Type, owner: Option<Type>) -> bool {
        let (program, Some(owner)) = (self.program, owner) else { return false };
        let (mut pending, mut seen) = (vec![(start, false)], FxHashSet::default());
        while let Some((ty, passed_other)) = pending.pop() {
            if ty == owner && passed_other {
                return true;
            }
            if !seen.insert((ty, passed_other)) {
                continue;
            }
            let is_named = program.header(ty).is_some_and(|header| header.name.is_some());
            let mut visit = |next| pending.push((next, passed_other || (is_named && ty != owner)));
            match ty {
                Type::Model(id) => {
                    let model = &program[id];
                    model.properties.iter().for_each(|&id| visit(program[id].ty));
                    model
                        .built_on
                        .iter()
                        .map(|&id| Type::Model(id))
                        .chain(model.indexer)
                        .for_each(visit);
                }
                Type::Union(id) => program[id].written.iter().copied().for_each(visit),
                Type::Tuple(id) => program[id].items.iter().copied().for_each(visit),
                Type::Array(id) | Type::Record(id) => visit(program[id].ty),
                Type::Property(id) => visit(Type::Model(program[id].model)),
                Type::Variant(id) => visit(Type::Union(program[id].parent)),
                _ => {}
            }
        }
        false
    }
}

/// For each syntax error, the text from the start of its statement to the start of the next.
fn damaged_statements(ast: &Ast) -> impl Iterator<Item = Span> {
    let mut starts = Vec::new();
    if !ast.errors.is_empty() {
        for scope in ast.scopes.values() {
            starts.push(scope.span.start);
            starts.extend(scope.decls.iter().map(|&decl| ast[decl].span.start));
            starts.extend(scope.usings.iter().map(|using| using.span.start));
        }
        starts.extend(ast.augments.iter().map(|augment| augment.span.start));
        starts.sort_unstable();
    }
    ast.errors.iter().map(move |error| {
        let next = starts.partition_point(|&start| start <= error.span.start);
        let start = next.checked_sub(1).map_or(0, |index| starts[index]);
        Span::new(start, starts.get(next).copied().unwrap_or(u32::MAX))
    })
}
