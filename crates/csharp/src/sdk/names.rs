//! What a type or a property is called in C#, after the spec's decorators and the team's own code.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{Known, NamespaceId, OperationId, PropertyId, Type};
use tsp_unions_unions::client_decorator;

use super::Sdk;
use super::contents::Use;
use super::spelling::{
    as_model, as_namespace, identifier, is_renamed_as_date, pascal_case, with_acronyms,
};
use crate::Hindrance;
use crate::custom::{Member, Part};

/// The class, struct or enum for a type of the spec.
#[derive(Debug)]
pub(crate) struct Class {
    pub name: String,
    pub namespace: String,
    /// The argument of the `[CodeGenType]` that our part needs, to keep the generator from renaming it.
    pub pin: Option<String>,
    pub is_public: bool,
    /// The parts that the team has written.
    pub parts: Vec<Arc<Part>>,
}

impl Class {
    pub fn has_keyword(&self, keyword: &str) -> bool {
        self.parts.iter().any(|part| part.keywords.iter().any(|it| it == keyword))
    }

    pub fn has_method(&self, name: &str) -> bool {
        self.parts.iter().any(|part| part.methods.iter().any(|it| it == name))
    }

    /// Whether the team reads this model with code of its own.
    pub fn has_reader(&self) -> bool {
        self.has_method(&format!("Deserialize{}", self.name))
    }

    pub fn has_writer(&self) -> bool {
        self.has_method("JsonModelWriteCore") || self.has_method("IJsonModel.Write")
    }

    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.parts.iter().flat_map(|part| &part.members)
    }
}

/// What a property is called.
pub(crate) struct PropertyName<'c> {
    /// Its name in the emitter's code model, which `[CodeGenMember]` takes.
    pub original: String,
    /// Its name in C#.
    pub name: String,
    /// Whether `name` is sure, unless the property is a date.
    pub is_sure_as_date: bool,
    /// The team's own declaration of it.
    pub declared: Option<&'c Member>,
}

impl Sdk<'_> {
    pub fn class(&self, ty: Type) -> Result<Rc<Class>, Hindrance> {
        let mut classes = self.classes.borrow_mut();
        let class = classes.entry(ty).or_insert_with(|| self.find_class(ty).map(Rc::new));
        class.clone().ok_or_else(|| Hindrance::Unnamed(self.label(ty)))
    }

    /// The class that the generator adds to a hierarchy for tags that it does not know.
    pub fn unknown_class(&self, base: Type) -> Option<Class> {
        let name = format!("Unknown{}", identifier(&self.emitted_name(base)?));
        Some(self.customized(&name, self.namespace_of(base)?, as_model, false))
    }

    pub fn property_name<'c>(&self, class: &'c Class, id: PropertyId) -> Option<PropertyName<'c>> {
        let original = self.client_name(Type::Property(id))?;
        let original = original.unwrap_or(&self.program[id].name).to_owned();
        let plain = identifier(&original);
        let mut generated = with_acronyms(&plain);
        if generated == class.name {
            generated += "Property";
        }
        let spellings = [&original, &plain, &generated];
        let declared = class
            .members()
            .find(|member| spellings.contains(&member.original.as_ref().unwrap_or(&member.name)));
        Some(PropertyName {
            is_sure_as_date: declared.is_some() || !is_renamed_as_date(&generated),
            name: declared.map_or(generated, |member| member.name.clone()),
            original,
            declared,
        })
    }

    /// Whether the team reads a property with code of its own.
    pub fn is_read_by_hand(&self, property: PropertyId) -> bool {
        let Ok(class) = self.class(Type::Model(self.program[property].model)) else { return false };
        let names =
            self.property_name(&class, property).map(|it| [identifier(&it.original), it.name]);
        let mut hooked = class.parts.iter().flat_map(|part| &part.hooked);
        class.has_reader() || hooked.any(|name| names.iter().flatten().any(|it| it == name))
    }

    /// The namespace of the service in TypeSpec, or nothing.
    pub fn service_name(&self) -> String {
        let path = self.contents.service.map(|id| self.program.symbols().path(id));
        as_namespace(&path.unwrap_or_default().join("."), |_| false)
    }

    /// A type for a message.
    pub fn label(&self, ty: Type) -> String {
        tsp_unions_unions::words::visible(&self.program.display(ty)).replace('`', "")
    }

    pub(super) fn count_names(&mut self) {
        let (mut counts, mut taken) = (FxHashMap::default(), FxHashSet::default());
        for name in self.contents.types.iter().filter_map(|&ty| self.emitted_name(ty)) {
            taken.extend([identifier(&name), as_model(&identifier(&name))]);
            *counts.entry(name).or_default() += 1;
        }
        let namespaces: FxHashSet<_> =
            self.contents.types.iter().filter_map(|&ty| self.namespace_of(ty)).collect();
        for dotted in namespaces.iter().map(String::as_str).chain(self.custom.namespaces()) {
            let mut names = dotted.split('.').map(str::to_owned);
            self.roots.extend(names.next());
            taken.extend(names);
        }
        (self.name_counts, self.taken) = (counts, taken);
    }

    fn find_class(&self, ty: Type) -> Option<Class> {
        let (header, name) = (self.program.header(ty)?, self.emitted_name(ty)?);
        // If a name that the emitter makes up is taken, it adds a number, and which number cannot be
        // foreseen.
        let is_made_up = header.name.is_none() || header.instance.is_some();
        if is_made_up && self.name_counts.get(&name).is_some_and(|&count| count > 1) {
            return None;
        }
        let is_wrapper = matches!(ty, Type::Model(id) if self.wrappers.contains(&id));
        let rewrite = if matches!(ty, Type::Model(_)) { as_model } else { with_acronyms };
        let mut class = self.customized(&name, self.namespace_of(ty)?, rewrite, is_wrapper);
        class.is_public = class.has_keyword("public")
            || (class.parts.is_empty() && !self.contents.internal.contains(&ty));
        Some(class)
    }

    fn customized(
        &self,
        name: &str,
        namespace: String,
        rewrite: fn(&str) -> String,
        keeps_name: bool,
    ) -> Class {
        let (plain, custom) = (identifier(name), &self.custom);
        let rewritten = rewrite(&plain);
        let renaming = [name, &plain, &rewritten].into_iter().find_map(|it| custom.renaming(it));
        let is_declared = |name| !custom.parts(&namespace, name).is_empty();
        let (name, namespace, pin) = match renaming {
            Some(part) => (part.name.clone(), part.namespace.clone(), None),
            None if plain == rewritten || is_declared(&plain) => (plain, namespace, None),
            None if keeps_name && !is_declared(&rewritten) => {
                (plain.clone(), namespace, Some(plain))
            }
            None => (rewritten, namespace, None),
        };
        Class { parts: custom.parts(&namespace, &name), name, namespace, pin, is_public: false }
    }

    /// A type's name in the emitter's code model.
    fn emitted_name(&self, ty: Type) -> Option<String> {
        let (program, header) = (self.program, self.program.header(ty)?);
        if let Some(name) = self.client_name(ty)? {
            return Some(name.to_owned());
        }
        if let Some(friendly) = program.decorator(ty, Known::FriendlyName) {
            let name = program.string(friendly.arg(0)?)?;
            return match friendly.arg(1) {
                Some(source) => Some(name.replace("{name}", self.own_name(source)?)),
                None => Some(name.to_owned()),
            };
        }
        let Some(name) = &header.name else { return self.anonymous_name(ty, 0) };
        let arguments = header.instance.into_iter().flat_map(|id| &program[id].args);
        let named = arguments.filter(|ty| !matches!(ty, Type::Scalar(_)));
        let words = named.filter_map(|&ty| self.own_name(ty)).map(pascal_case);
        Some(name.to_string() + &words.collect::<String>())
    }

    fn anonymous_name(&self, ty: Type, depth: u32) -> Option<String> {
        let program = self.program;
        let of_operation = |id: OperationId, end| {
            let header = &program[id].header;
            // Elsewhere, it is not sure which namespace the model gets.
            let is_in_service = Some(header.namespace) == self.contents.service;
            Some(pascal_case(header.name.as_ref().filter(|_| is_in_service)?) + end)
        };
        match (*self.contents.uses.get(&ty)?).filter(|_| depth < 32)? {
            Use::Request(id) => of_operation(id, "Request"),
            Use::Response(id) => of_operation(id, "Response"),
            Use::Property(id) => {
                let holder = Type::Model(program[id].model);
                let start = match self.own_name(holder) {
                    Some(name) => name.to_owned(),
                    None => self.anonymous_name(holder, depth + 1)?,
                };
                Some(start + &pascal_case(&program[id].name))
            }
        }
    }

    fn own_name(&self, ty: Type) -> Option<&str> {
        match ty {
            Type::Array(_) => Some("Array"),
            Type::Record(_) => Some("Record"),
            _ => self.program.header(ty)?.name.as_deref(),
        }
    }

    /// The outer `None` is for a `@clientName` whose argument is no plain string.
    pub(super) fn client_name(&self, ty: Type) -> Option<Option<&str>> {
        match client_decorator(self.program, ty, Known::ClientName) {
            Some(id) => self.program.string(self.program[id].arg(0)?).map(Some),
            None => Some(None),
        }
    }

    fn namespace_of(&self, ty: Type) -> Option<String> {
        Some(as_namespace(&self.emitted_namespace(ty)?, |part| self.clashing.contains(part)))
    }

    /// A type's namespace in the emitter's code model.
    pub(super) fn emitted_namespace(&self, ty: Type) -> Option<String> {
        let dotted = match self.client_namespace(ty) {
            Some(moved) => moved.to_owned(),
            None => self.dotted(self.namespace_at(ty)?),
        };
        let of_service = || self.contents.service.map(|id| self.dotted(id)).unwrap_or_default();
        Some(if dotted.is_empty() { of_service() } else { dotted })
    }

    fn dotted(&self, namespace: NamespaceId) -> String {
        let symbols = self.program.symbols();
        let (path, mut kept) = (symbols.path(namespace), Vec::new());
        for (name, id) in path.iter().rev().zip(symbols.ancestors(namespace)) {
            let moved = self.client_namespace(Type::Namespace(id));
            kept.push(moved.unwrap_or(name));
            if moved.is_some() {
                break;
            }
        }
        kept.reverse();
        kept.join(".")
    }

    fn client_namespace(&self, ty: Type) -> Option<&str> {
        let applied = client_decorator(self.program, ty, Known::ClientNamespace)?;
        self.program.string(self.program[applied].arg(0)?)
    }
}
