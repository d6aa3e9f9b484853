//! What the C# generator calls the things in a spec.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Known, NamespaceId, Program, Type};
use tsp_unions_unions::{Analysis, Reach, reach};

use super::code::Code;
use crate::words::{Names, declared_names, pascal};

/// The members that every class and struct has.
const INHERITED: [&str; 7] = [
    "Equals",
    "Finalize",
    "GetHashCode",
    "GetType",
    "MemberwiseClone",
    "ReferenceEquals",
    "ToString",
];

/// A project with its overlays in place, as C# sees it.
pub(super) struct Sdk<'a> {
    pub analysis: &'a Analysis,
    pub program: &'a Program,
    declared: FxHashSet<String>,
}

impl<'a> Sdk<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let program = analysis.program();
        Self { analysis, program, declared: declared_names(program).map(pascal).collect() }
    }

    /// The name of a type or a member, which has a capital and so is no keyword.
    pub fn name(&self, ty: Type) -> String {
        let program = self.program;
        let renames =
            program.decorators_of_kind(ty, Known::ClientName).into_iter().map(|id| &program[id]);
        let renames = renames.filter_map(|applied| {
            Some((reach(program, applied)?, program.string(applied.arg(0)?)?))
        });
        if let Some((_, name)) = renames.max_by_key(|(reach, _)| *reach == Reach::Named) {
            return pascal(name);
        }
        match ty {
            Type::Property(id) => pascal(&program[id].name),
            Type::EnumMember(id) => pascal(&program[id].name),
            Type::Variant(id) => pascal(
                program[id].name.as_deref().or(program.string(program[id].ty)).unwrap_or_default(),
            ),
            // The words of an instance are its template's name, and then those of its arguments.
            _ => pascal(&program.display(ty)),
        }
    }

    /// The name of a type, as code in a namespace has to write it.
    pub fn path(&self, ty: Type, from: NamespaceId) -> String {
        match self.program.header(ty).map(|header| header.namespace).filter(|&home| home != from) {
            Some(home) => match self.namespace(home) {
                path if path.is_empty() => format!("global::{}", self.name(ty)),
                path => format!("global::{path}.{}", self.name(ty)),
            },
            None => self.name(ty),
        }
    }

    /// A name for a class of the design's own.
    pub fn new_class(&self, wanted: &str) -> String {
        Names::without(
            self.declared.iter().map(String::as_str).filter(|name| name.starts_with(wanted)),
        )
        .take(wanted)
    }

    /// The text of a file whose types have these members.
    pub fn file(&self, code: Code, namespace: NamespaceId, members: &[&str]) -> String {
        code.finish(&self.namespace(namespace), |name| {
            self.declared.contains(name) || members.contains(&name)
        })
    }

    fn namespace(&self, namespace: NamespaceId) -> String {
        let path = self.program.symbols().path(namespace);
        path.iter().map(|name| pascal(name)).collect::<Vec<_>>().join(".")
    }
}

/// The names of the members of one type, which differ from each other and from the type's own.
pub(super) struct Members(Names);

impl Members {
    pub fn new(owner: &str, own: &[&str]) -> Self {
        Self(Names::without(INHERITED.into_iter().chain([owner]).chain(own.iter().copied())))
    }

    pub fn take(&mut self, wanted: &str) -> String {
        let suffix = if self.0.is_free(wanted) { "" } else { "Property" };
        self.0.take(&format!("{wanted}{suffix}"))
    }
}
