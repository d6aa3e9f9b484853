//! Hands out names that nothing else has, in TypeSpec or in the generated C#.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Known, NameKind, Type};
use tsp_unions_unions::{Analysis, Emitted, GENERATED_MEMBERS, folded_name};

use super::context::Name;
use super::words::{plain, singular};
use crate::Refusal;
use crate::reach::holds_stranded;
use crate::shapes::core;

/// The names that a new type must not have.
pub(crate) struct TypeNames {
    prefix: String,
    declared: Arc<Declared>,
    /// The names in overlay files that the project does not import yet.
    reserved: FxHashSet<String>,
    given: IndexSet<String>,
}

/// The folded names of all the types in the spec, in the client library and in the SDK.
struct Declared(FxHashSet<String>);

impl Declared {
    fn new(analysis: &Analysis) -> Self {
        let program = analysis.program();
        let in_spec = program.symbols().names(NameKind::Plain).map(|(_, name)| name.as_str());
        let renames =
            program.applied().filter(|(_, applied)| applied.known == Some(Known::ClientName));
        let renames = renames.filter_map(|(_, applied)| program.string(applied.arg(0)?));
        let mut names: FxHashSet<_> = in_spec.chain(renames).map(folded_name).collect();
        names.extend(crate::speller::client_names().iter().map(|name| folded_name(name)));
        names.extend(generated_names(analysis).iter().map(|name| folded_name(name)));
        Self(names)
    }
}

impl TypeNames {
    pub fn new(analysis: &Analysis, prefix: &str) -> Self {
        let declared = analysis.memo(|| Declared::new(analysis));
        Self {
            prefix: prefix.to_owned(),
            declared,
            reserved: FxHashSet::default(),
            given: IndexSet::new(),
        }
    }

    pub fn reserve(&mut self, name: &str) {
        self.reserved.insert(folded_name(name));
    }

    /// The first of the wanted names that is free, or else the nearest.
    pub fn take(&mut self, wanted: &Name) -> String {
        let prefix = if wanted.is_chosen { "" } else { self.prefix.as_str() };
        let bare = |name: &String| {
            let rest =
                name.strip_prefix(prefix).filter(|rest| rest.starts_with(char::is_uppercase));
            let name = rest.unwrap_or(name);
            if name.starts_with(char::is_alphabetic) {
                name.to_owned()
            } else {
                format!("Value{name}")
            }
        };
        let names: Vec<_> = wanted.candidates.iter().map(bare).collect();
        let best = names.first().cloned().unwrap_or_else(|| "Value".to_owned());
        let numbered = (2..).map(|number| format!("{best}{number}"));
        let is_free = |name: &String| {
            self.is_free(name)
                && (wanted.is_chosen || !wanted.properties.contains(&folded_name(name)))
        };
        let all = names.into_iter().chain([format!("Typed{best}")]).chain(numbered);
        let name = all.map(|name| format!("{prefix}{name}")).find(is_free).unwrap_or_default();
        self.given.insert(folded_name(&name));
        name
    }

    /// Refuses a name that a person has chosen, if no type can have it.
    pub fn check(&self, name: &str) -> Result<(), Refusal> {
        let is_plain = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        match is_plain && tsp_unions_syntax::quote_name(name) == name {
            false => Err(Refusal::BadName(plain(name))),
            true if self.is_free(name) => Ok(()),
            true => Err(Refusal::NameTaken(name.to_owned())),
        }
    }

    /// Frees all but the first names given.
    pub fn keep_first(&mut self, count: usize) {
        self.given.truncate(count);
    }

    fn is_free(&self, name: &str) -> bool {
        let name = folded_name(name);
        !self.declared.0.contains(&name)
            && !self.reserved.contains(&name)
            && !self.given.contains(&name)
    }
}

/// The names of the members of one type, which must differ in C# too.
#[derive(Default)]
pub(crate) struct MemberNames(FxHashSet<String>);

impl MemberNames {
    /// The names that are taken in a new type. No member of a C# type may have the type's own name.
    pub fn of_type(name: &str) -> Self {
        Self(GENERATED_MEMBERS.iter().copied().chain([name]).map(folded_name).collect())
    }

    pub fn take(&mut self, wanted: &str) -> String {
        let valued = (!wanted.ends_with("value")).then(|| format!("{wanted}_value"));
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut names = [wanted.to_owned()].into_iter().chain(valued).chain(numbered);
        names.find(|name| self.0.insert(folded_name(name))).unwrap_or_default()
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(folded_name(name));
    }
}

/// The names that the generator makes up for the anonymous enums and models that stay in the SDK.
fn generated_names(analysis: &Analysis) -> Vec<String> {
    let program = analysis.program();
    let mut names = Vec::new();
    for (_, model) in program.models() {
        let Some(owner) = &model.header.name else { continue };
        for &id in &model.properties {
            let ty = core(program, program[id].ty);
            let is_generated = match ty {
                Type::Union(id) => analysis.emitted(id) == Emitted::Enum,
                Type::Model(_) => true,
                Type::String(_) => program[id].optional,
                _ => false,
            };
            if is_generated
                && program.header(ty).is_none_or(|header| header.name.is_none())
                && !holds_stranded(analysis, vec![ty], &[])
            {
                let name = &program[id].name;
                names.push(format!("{owner}{name}"));
                names.extend(singular(name).map(|name| format!("{owner}{name}")));
            }
        }
    }
    names
}
