//! Finds the operations that the HTTP library looks at, with what their decorators say.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::ast::{DeclKind, ExprKind, Signature};

use super::uri;
use crate::errors::libraries::{STANDARD, has_only_plain_decorators, identify, is_plain};
use crate::errors::pass::Pass;
use crate::*;

pub(super) const VERBS: &[&str] = &["delete", "get", "head", "patch", "post", "put"];

/// An operation of a service, all of whose decorators are understood.
pub(super) struct Endpoint<'a> {
    pub operation: OperationId,
    /// Its name, or that of the interface that inherits it.
    pub cause: Location,
    /// The outermost service around it.
    pub service: NamespaceId,
    /// Its own route after those around it.
    pub template: String,
    pub verb: Option<&'a str>,
    pub is_shared: bool,
    /// Whether it has `@parameterVisibility`.
    pub chooses_visibility: bool,
}

/// What a namespace, and perhaps an interface, give the operations in them.
#[derive(Clone, Default)]
struct Container {
    service: Option<NamespaceId>,
    route: String,
}

/// What the decorators of one type say.
#[derive(Default)]
struct Said<'a> {
    route: Cow<'a, str>,
    verb: Option<&'a str>,
    is_service: bool,
    is_shared: bool,
    chooses_visibility: bool,
}

pub(super) struct Endpoints<'a> {
    pass: &'a Pass<'a>,
    program: &'a Program,
    /// `None` for a namespace that is in or has a decorator that we do not understand.
    namespaces: FxHashMap<NamespaceId, Option<Container>>,
}

impl<'a> Endpoints<'a> {
    pub fn new(pass: &'a Pass<'a>) -> Self {
        Self { pass, program: pass.program, namespaces: FxHashMap::default() }
    }

    pub fn in_file(&mut self, file: FileId) -> Vec<Endpoint<'a>> {
        let (ast, mut found) = (self.program.ast(file), Vec::new());
        if !self.is_library_loaded() || !self.pass.certainty().knows_all_decorators() {
            return found;
        }
        for &decl in ast.scopes.values().flat_map(|scope| &scope.decls) {
            if ast[decl].params.is_empty()
                && matches!(ast[decl].kind, DeclKind::Operation(_) | DeclKind::Interface { .. })
            {
                self.add(DeclRef { file, decl }, &mut found);
            }
        }
        found
    }

    fn is_library_loaded(&self) -> bool {
        let path = ["global", STANDARD, "Http", "route"];
        let found = self.program.symbols().find_path(&Lookup::default(), path, NameKind::Decorator);
        matches!(found, Found::One(Symbol::Decl(decl))
            if !self.program.project().file(decl.file).origin.is_project())
    }

    fn add(&mut self, statement: DeclRef, found: &mut Vec<Endpoint<'a>>) -> Option<()> {
        let (program, name) = (self.program, self.program.name_location(statement));
        let mut container = self.service_part(program.namespace_of(statement))?;
        match program.type_of_declaration(statement)? {
            Type::Operation(id) => found.extend(self.endpoint(id, name, &container)),
            ty @ Type::Interface(interface) if self.is_understood(interface) => {
                container.extend(&self.said(ty)?);
                for &id in &program[interface].served {
                    let is_own = program[id].interface == Some(statement);
                    let own_name = program.location(Type::Operation(id)).filter(|_| is_own);
                    found.extend(self.endpoint(id, own_name.unwrap_or(name), &container));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn endpoint(
        &self,
        operation: OperationId,
        cause: Location,
        container: &Container,
    ) -> Option<Endpoint<'a>> {
        let program = self.program;
        let mut chain = std::iter::successors(Some(operation), |&id| program[id].is);
        chain.all(|id| self.has_understood_source(id)).then_some(())?;
        let said = self.said(Type::Operation(operation))?;
        let mut container = container.clone();
        container.extend(&said);
        Some(Endpoint {
            operation,
            cause,
            service: container.service?,
            template: container.route,
            verb: said.verb,
            is_shared: said.is_shared,
            chooses_visibility: said.chooses_visibility,
        })
    }

    /// The decorators of an interface can add some to its operations, and `is` copies those too.
    fn has_understood_source(&self, operation: OperationId) -> bool {
        let program = self.program;
        let Syntax::Decl(decl) = program[operation].header.syntax else { return false };
        let DeclKind::Operation(Signature::Is(expr)) = program[decl].kind else { return true };
        let (Some(source), ExprKind::Reference { path, .. }) =
            (program[operation].is, &program.ast(decl.file)[expr].kind)
        else {
            return false;
        };
        let holder = || program.holder_of(decl.file, &path.0.last()?.name);
        self.is_own(Type::Operation(source))
            && (program[source].interface.is_none()
                || matches!(holder(), Some(Type::Interface(id)) if self.is_understood(id)))
    }

    /// Whether an interface and all its bases are the user's, and have only plain decorators.
    fn is_understood(&self, interface: InterfaceId) -> bool {
        let program = self.program;
        let (mut pending, mut seen) =
            (vec![Some(Type::Interface(interface))], FxHashSet::default());
        while let Some(next) = pending.pop() {
            let Some(ty @ Type::Interface(id)) = next else { return false };
            let Syntax::Decl(decl) = program[id].header.syntax else { return false };
            if !self.is_own(ty) || !has_only_plain_decorators(program, ty) {
                return false;
            }
            if let (DeclKind::Interface { extends, .. }, true) =
                (&program[decl].kind, seen.insert(decl))
            {
                pending.extend(extends.iter().map(|&base| program.type_of(decl.file, base)));
            }
        }
        true
    }

    fn is_own(&self, ty: Type) -> bool {
        let file = self.program.location(ty).map(|at| self.program.project().file(at.file));
        file.is_some_and(|file| file.origin.is_project())
    }

    /// `None` for a namespace that is not surely part of a service.
    fn service_part(&mut self, namespace: NamespaceId) -> Option<Container> {
        if !self.namespaces.contains_key(&namespace) {
            self.namespaces.insert(namespace, self.container(namespace));
        }
        self.namespaces[&namespace].clone().filter(|container| container.service.is_some())
    }

    fn container(&self, namespace: NamespaceId) -> Option<Container> {
        let (symbols, mut container) = (self.program.symbols(), Container::default());
        if namespace == Symbols::GLOBAL {
            // The global namespace, without those in it, is the service where there is no other.
            let is_bare = self.program.decorators(Type::Namespace(namespace)).is_empty();
            let is_no_service =
                |id| self.said(Type::Namespace(id)).is_some_and(|it| !it.is_service);
            let is_service = is_bare && symbols.namespaces.iter().all(|(id, _)| is_no_service(id));
            container.service = is_service.then_some(namespace);
        }
        let around: Vec<_> = symbols.ancestors(namespace).collect();
        for &id in around.iter().rev() {
            let said = self.said(Type::Namespace(id))?;
            container.service = container.service.or(said.is_service.then_some(id));
            container.extend(&said);
        }
        Some(container)
    }

    /// `None` if a decorator is not understood. An overload takes part of its route from another operation.
    fn said(&self, ty: Type) -> Option<Said<'a>> {
        let (program, mut said) = (self.program, Said::default());
        for applied in program.decorators(ty) {
            is_plain(program, applied).then_some(())?;
            match identify(program, applied)? {
                ("Http", "route") | ("Spector", "scenarioService") => {
                    let route = self.route_of(applied)?;
                    let is_namespace = matches!(ty, Type::Namespace(_));
                    (!is_namespace || said.route.is_empty() || said.route == route).then_some(())?;
                    said.route = route;
                    said.is_service |= identify(program, applied)?.0 == "Spector";
                }
                ("Http", "sharedRoute") => said.is_shared = true,
                ("Http", verb) if VERBS.contains(&verb) => said.verb = Some(verb),
                (STANDARD, "service") => said.is_service = true,
                (STANDARD, "parameterVisibility") => said.chooses_visibility = true,
                (STANDARD, "overload") => return None,
                _ => {}
            }
        }
        Some(said)
    }

    fn route_of(&self, applied: AppliedId) -> Option<Cow<'a, str>> {
        self.pass.relation.argument(applied, 0)?.text(self.program)
    }
}

impl Container {
    fn extend(&mut self, inner: &Said<'_>) {
        if !inner.route.is_empty() {
            uri::append(&mut self.route, &inner.route);
        }
    }
}
