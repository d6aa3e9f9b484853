//! The clients of an SDK, as far as they change its namespaces.
//!
//! C# cannot have a class `Pets` in a namespace that ends in `Pets`. So for such a client the
//! generator writes `_Pets` in every namespace that has that part.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{Known, NamespaceId, Type};
use tsp_unions_unions::client_decorator;

use super::Sdk;

impl Sdk<'_> {
    /// The name of each client whose namespace ends in that name.
    pub(super) fn clashing_clients(&self) -> FxHashSet<String> {
        let mut clients = self.declared_clients();
        if clients.is_empty() {
            clients = self.implied_clients();
        }
        let clashes = |(ty, name): &(Type, String)| {
            let namespace = self.emitted_namespace(*ty).unwrap_or_default();
            namespace.rsplit('.').next() == Some(name)
        };
        clients.into_iter().filter(clashes).map(|(_, name)| name).collect()
    }

    /// The namespaces and interfaces with `@client`, each with the name of its client.
    fn declared_clients(&self) -> Vec<(Type, String)> {
        let program = self.program;
        let namespaces = program.symbols().namespaces.iter().map(|(id, _)| Type::Namespace(id));
        let interfaces = program.declarations().iter().map(|&(_, ty)| ty);
        let interfaces = interfaces.filter(|ty| matches!(ty, Type::Interface(_)));
        let client = |ty| {
            let option = match program[client_decorator(program, ty, Known::Client)?].arg(0) {
                Some(Type::Model(options)) => program.property(options, "name"),
                _ => None,
            };
            let chosen = option.and_then(|id| program.string(program[id].ty));
            Some((ty, self.name_of_client(ty, chosen)?))
        };
        namespaces.chain(interfaces).filter_map(client).collect()
    }

    /// Without `@client`, the service is a client. So is each namespace and interface in it that has an operation.
    fn implied_clients(&self) -> Vec<(Type, String)> {
        let Some(service) = self.contents.service else { return Vec::new() };
        let (program, root) = (self.program, Type::Namespace(service));
        let (mut clients, mut owners) = (Vec::new(), FxHashSet::default());
        for home in self.homes_of_operations() {
            if let Some(name) = program.string(home) {
                clients.push((root, name.to_owned()));
            } else if let Some(namespace) = self.namespace_at(home) {
                let around: Vec<_> = program.symbols().ancestors(namespace).collect();
                if let Some(depth) = around.iter().position(|&id| id == service) {
                    owners.extend(around[..depth].iter().copied().map(Type::Namespace));
                    owners.extend((home != root).then_some(home));
                }
            }
        }
        let named = |ty| Some((ty, self.name_of_client(ty, None)?));
        clients.extend(owners.into_iter().filter_map(named));
        // The service's client gets the suffix `Client`, unless it has it already.
        clients.extend(named(root).filter(|(_, name)| name.ends_with("Client")));
        clients
    }

    /// Each namespace and interface that has an operation in the SDK, and each name that `@clientLocation` gives.
    fn homes_of_operations(&self) -> FxHashSet<Type> {
        let program = self.program;
        let is_interface =
            |&(_, ty): &(_, Type)| matches!(ty, Type::Interface(_)) && !program.is_generic(ty);
        let interfaces: FxHashMap<_, _> =
            program.declarations().iter().copied().filter(is_interface).collect();
        let (mut homes, mut written) = (FxHashSet::default(), FxHashMap::<_, usize>::default());
        for id in program.operations().iter().copied().collect::<FxHashSet<_>>() {
            let home = match program[id].interface {
                Some(interface) => interfaces.get(&interface).copied(),
                None => Some(Type::Namespace(program[id].header.namespace)),
            };
            *written.entry(home).or_default() += 1;
            if self.analysis.is_in_sdk(Type::Operation(id)) {
                let moved = client_decorator(program, Type::Operation(id), Known::ClientLocation);
                homes.extend(moved.and_then(|id| program[id].arg(0)).or(home));
            }
        }
        let inherits_some = |&ty: &Type| {
            let own = written.get(&Some(ty)).copied().unwrap_or_default();
            matches!(ty, Type::Interface(id) if program[id].operation_count() > own)
        };
        homes.extend(interfaces.into_values().filter(inherits_some));
        homes
    }

    /// `@clientName` comes before the name in `@client`, and that before the declared name.
    fn name_of_client(&self, ty: Type, chosen: Option<&str>) -> Option<String> {
        let declared = || match ty {
            Type::Namespace(id) => self.program.symbols().path(id).last().map(|it| it.to_string()),
            _ => self.program.header(ty)?.name.as_ref().map(|it| it.to_string()),
        };
        self.client_name(ty)?.or(chosen).map(str::to_owned).or_else(declared)
    }

    /// A namespace itself, or the one that a declaration is in.
    pub(super) fn namespace_at(&self, ty: Type) -> Option<NamespaceId> {
        match ty {
            Type::Namespace(id) => Some(id),
            _ => Some(self.program.header(ty)?.namespace),
        }
    }
}
