//! The type that a value should have, which gives the keys of `#{ … }` their meaning.

use indexmap::IndexMap;
use tsp_unions_syntax::ast::{DeclKind, ExprKind, MemberKind, ObjectEntry};

use super::meaning::What;
use super::{Context, Definition, Meaning, Names};
use crate::{MemberRef, NameKind};

/// The types that may stand at some place. The default expects nothing in particular.
#[derive(Clone, Debug, Default)]
pub struct Expected {
    types: Vec<Meaning>,
    /// In an `@opExample`, the operation whose parameters and result the example has.
    operation: Option<Meaning>,
}

impl Expected {
    fn of(types: impl IntoIterator<Item = Meaning>) -> Self {
        Self { types: types.into_iter().collect(), operation: None }
    }
}

impl<'a> Names<'a> {
    /// What an argument of a decorator or a function should be. A decorator's target has the index 0.
    pub fn expected_argument(
        &self,
        callee: &Meaning,
        index: usize,
        target: Option<&Meaning>,
    ) -> Expected {
        let Some(definition) = callee.definition() else { return Expected::default() };
        if index == 1 && self.has_full_name(definition, "TypeSpec.example") {
            return Expected::of(target.cloned());
        }
        let parameters = self.parameters(definition);
        let rest = parameters.last().filter(|it| it.rest && index + 1 >= parameters.len());
        let ty = rest.or(parameters.get(index)).and_then(|parameter| parameter.ty);
        let expected = Expected::of(ty.map(|ty| Meaning::written(ty, &callee.context)));
        if rest.is_some() {
            return self.expected_item(&expected, 0);
        }
        let is_example = index == 1 && self.has_full_name(definition, "TypeSpec.opExample");
        Expected { operation: target.filter(|_| is_example).cloned(), ..expected }
    }

    /// What an argument of a template should be.
    pub fn expected_template_argument(&self, template: &Meaning, index: usize) -> Expected {
        let parameter = template.decl().and_then(|decl| self.program[decl].params.get(index));
        let constraint = parameter.and_then(|parameter| parameter.constraint);
        Expected::of(constraint.map(|expr| Meaning::written(expr, &template.context)))
    }

    /// What the value of a constant, or the default of a property, should be.
    pub fn expected_value(&self, owner: &Meaning) -> Expected {
        let ty = match owner.definition() {
            Some(Definition::Decl(decl)) => match self.program[decl].kind {
                DeclKind::Const { ty, .. } => ty,
                _ => None,
            },
            Some(Definition::Member(member)) => {
                self.expression(Definition::TypeOf(member)).map(|(_, ty)| ty)
            }
            _ => None,
        };
        Expected::of(ty.map(|ty| Meaning::written(ty, &owner.context)))
    }

    /// What an item of `#[ … ]` should be.
    pub fn expected_item(&self, array: &Expected, index: usize) -> Expected {
        let options = self.options(array);
        Expected::of(options.iter().filter_map(|option| match self.syntax(option) {
            Some(ExprKind::Tuple(items)) => {
                Some(Meaning::written(*items.get(index)?, &option.context))
            }
            _ => self.element(option, "TypeSpec.Array"),
        }))
    }

    /// The properties that a key of `#{ … }` refers to, and what its value should be.
    pub fn expected_entry(&self, object: &Expected, key: &str) -> (Vec<Definition>, Expected) {
        let (mut properties, mut types) = (Vec::new(), Vec::new());
        for option in self.options(object) {
            match self.member(&option, key, NameKind::Plain).filter(|it| self.is_property(it)) {
                Some(property) => {
                    properties.extend(property.definition().filter(|it| !properties.contains(it)));
                    types.push(property);
                }
                None => types.extend(self.element(&option, "TypeSpec.Record")),
            }
        }
        if let Some(operation) = &object.operation {
            types = self.meta_members(operation);
            types.retain(|it| it.definition().and_then(|it| self.name(it)) == Some(key));
        }
        (properties, Expected::of(types))
    }

    /// The keys that `#{ … }` can have, each with a property of that name.
    pub fn expected_keys(&self, object: &Expected) -> IndexMap<&'a str, Meaning> {
        let mut keys = IndexMap::new();
        for option in self.options(object) {
            let members = self.members(&option, NameKind::Plain).into_iter();
            for (name, property) in members.filter(|(_, member)| self.is_property(member)) {
                keys.entry(name).or_insert(property);
            }
        }
        keys
    }

    /// Each type that is expected, with aliases seen through and unions taken apart.
    pub fn options(&self, expected: &Expected) -> Vec<Meaning> {
        let mut options = Vec::new();
        self.step(|| {
            expected.types.iter().for_each(|ty| self.add_options(ty, &mut options));
            Some(())
        });
        options
    }

    /// Keeps the models that an object fits, by its keys and its strings. If it fits none, all stay.
    pub(super) fn narrowed(
        &self,
        expected: &Expected,
        entries: &[ObjectEntry],
        context: &Context,
    ) -> Expected {
        let mut options = self.options(expected);
        let fits = |option: &Meaning, entry: &ObjectEntry| {
            let Some(key) = &entry.name else { return true };
            let (_, value) = self.expected_entry(&Expected::of([option.clone()]), &key.text);
            let given = self.kind(entry.value, context);
            self.options(&value).iter().any(|ty| match (self.syntax(ty), given) {
                (Some(ExprKind::String(wanted)), ExprKind::String(given)) => wanted == given,
                _ => true,
            })
        };
        if options.len() > 1 {
            options.retain(|option| entries.iter().all(|entry| fits(option, entry)));
        }
        match options.is_empty() {
            true => expected.clone(),
            false => Expected { types: options, operation: expected.operation.clone() },
        }
    }

    fn add_options(&self, ty: &Meaning, options: &mut Vec<Meaning>) {
        self.step(|| {
            let ty = self.follow(ty)?;
            let (ast, context) = (self.program.ast(ty.context.file), &ty.context);
            let parts: Vec<_> = match ty.what {
                What::Written(expr) => match &ast[expr].kind {
                    ExprKind::Union(parts) => parts.to_vec(),
                    _ => Vec::new(),
                },
                What::Named(Definition::Member(member)) => {
                    self.expression(Definition::TypeOf(member)).iter().map(|it| it.1).collect()
                }
                What::Named(Definition::Decl(decl)) => match &self.program[decl].kind {
                    DeclKind::Union { members, .. } => {
                        let variant = |&member| MemberRef { file: decl.file, member };
                        let types = members.iter().map(variant).map(Definition::TypeOf);
                        types.filter_map(|it| Some(self.expression(it)?.1)).collect()
                    }
                    _ => Vec::new(),
                },
                What::Named(_) => Vec::new(),
            };
            for &part in &parts {
                self.add_options(&Meaning::written(part, context), options);
            }
            options.extend(parts.is_empty().then_some(ty));
            Some(())
        });
    }

    /// What a type holds if it is, extends or spreads `Array` or `Record`, given by its full name.
    fn element(&self, ty: &Meaning, collection: &str) -> Option<Meaning> {
        self.step(|| {
            let ty = self.follow(ty)?;
            let (ast, context) = (self.program.ast(ty.context.file), &ty.context);
            let (bases, members) = match (self.syntax(&ty), ty.decl()) {
                (Some(&ExprKind::Array(element)), _) if collection == "TypeSpec.Array" => {
                    return Some(Meaning::written(element, context));
                }
                (Some(ExprKind::Model(members)), _) => (None, &members[..]),
                (_, Some(decl)) if self.has_full_name(Definition::Decl(decl), collection) => {
                    return Some(Meaning::named(Definition::TemplateParameter(decl, 0), context));
                }
                (_, Some(decl)) => match &self.program[decl].kind {
                    DeclKind::Model { is, extends, members, .. } => (is.or(*extends), &members[..]),
                    _ => return None,
                },
                _ => return None,
            };
            let spreads = members.iter().filter_map(|&member| match ast[member].kind {
                MemberKind::Spread(source) => Some(source),
                _ => None,
            });
            let mut sources = spreads.chain(bases);
            sources.find_map(|it| self.element(&Meaning::written(it, context), collection))
        })
    }

    fn is_property(&self, meaning: &Meaning) -> bool {
        matches!(meaning.definition(), Some(Definition::Member(MemberRef { file, member }))
            if matches!(self.program.ast(file)[member].kind, MemberKind::Property { .. }))
    }
}
