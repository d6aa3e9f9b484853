//! The C# expressions that describe what an alternative looks like in JSON.
//!
//! A shape goes only as deep as it takes to tell an alternative from its rivals. Whatever else is
//! wrong with a value makes the generator's reader throw, and the value is then kept as it is.

use tsp_unions_semantic::{Applied, Known, ModelId, PropertyId, Type};
use tsp_unions_unions::{Emitted, TagCase, emitted, object_model, string_values, subtypes};

use crate::code::{WIDTH, quoted};
use crate::needs::Needs;
use crate::scalar::Scalar;
use crate::sdk::{Sdk, collection, json_properties};
use crate::value::literals;

const ANY: &str = "JsonShape.Any";

/// How far into a value a shape looks.
const MAX_DEPTH: u32 = 5;

/// What a list may take of a line, which leaves room for the indent of nested shapes.
const LIST_WIDTH: usize = WIDTH - 30;

#[derive(Clone, Copy)]
pub(crate) struct Shapes<'s, 'a> {
    pub sdk: &'s Sdk<'a>,
    pub needs: &'s Needs,
}

impl Shapes<'_, '_> {
    /// The shape of a property's value, among those of some rival properties.
    pub fn of_property(self, id: PropertyId, rivals: &[PropertyId]) -> String {
        self.of_member(id, rivals, 0)
    }

    /// The shape of a model, among some rivals, with the tag that it may lack left out.
    pub fn of_model(self, model: ModelId, rivals: &[ModelId], tag: Option<&str>) -> String {
        self.model(model, rivals, tag, 0)
    }

    fn of_member(self, id: PropertyId, rivals: &[PropertyId], depth: u32) -> String {
        let (sdk, ty) = (self.sdk, Type::Property(id));
        let rivals: Vec<_> = rivals.iter().map(|&id| sdk.resolve(Type::Property(id)).ty).collect();
        let encode = sdk.program.decorator(ty, Known::Encode);
        let is_lenient = self.needs.lenient.contains_key(&id);
        match (sdk.resolve(ty).ty, is_lenient) {
            (_, true) if depth > 0 => ANY.to_owned(),
            (ty, _) => self.of(ty, encode, &rivals, is_lenient, depth),
        }
    }

    fn of(
        self,
        ty: Type,
        encode: Option<&Applied>,
        rivals: &[Type],
        is_lenient: bool,
        depth: u32,
    ) -> String {
        let (sdk, program) = (self.sdk, self.sdk.program);
        if depth > MAX_DEPTH {
            return ANY.to_owned();
        }
        if let Some((item, is_array)) = collection(program, ty) {
            let items = rivals.iter().filter_map(|&rival| collection(program, rival));
            let items = items.filter(|&(_, is_too)| is_too == is_array);
            let items: Vec<_> = items.map(|(item, _)| sdk.resolve(item).ty).collect();
            let item = sdk.resolve(item).ty;
            // An item that can keep unreadable JSON accepts anything, so it must not make the collection
            // fail to match.
            let keeps =
                |id| program.discriminator(id).is_some() || self.needs.wrappers.contains_key(&id);
            let shape = match items.is_empty() && object_model(program, item).is_some_and(keeps) {
                true => ANY.to_owned(),
                false => self.of(item, None, &items, is_lenient, depth + 1),
            };
            return call(if is_array { "Array" } else { "Record" }, &[shape]);
        }
        match ty {
            Type::Model(id) => {
                let rivals: Vec<_> =
                    rivals.iter().filter_map(|&ty| object_model(program, ty)).collect();
                let longhand = self.model(id, &rivals, None, depth);
                match self.needs.longhands.get(&id).filter(|_| is_lenient) {
                    Some(&(mapped, _)) => {
                        call("AnyOf", &[self.of_member(mapped, &[], depth), longhand])
                    }
                    None => longhand,
                }
            }
            Type::Scalar(id) => {
                format!(
                    "JsonShape.{}",
                    Scalar::of(program, id, encode).map_or("Any", |it| it.shape)
                )
            }
            Type::Union(id) if emitted(program, id) == Emitted::BinaryData => ANY.to_owned(),
            _ => {
                let values = literals(sdk, ty);
                let constants: Vec<_> = values.iter().filter_map(|&ty| self.constant(ty)).collect();
                let open = values.iter().find(|&&ty| self.constant(ty).is_none());
                let open =
                    open.filter(|&&it| it != ty).map(|&it| self.of(it, None, &[], false, depth));
                let known = format!("JsonShape.OneOf({})", wrapped(&constants));
                match open {
                    _ if constants.is_empty() => ANY.to_owned(),
                    Some(open) if rivals.is_empty() => open,
                    Some(open) => call("AnyOf", &[known, open]),
                    None => known,
                }
            }
        }
    }

    fn model(self, model: ModelId, rivals: &[ModelId], tag: Option<&str>, depth: u32) -> String {
        let (sdk, program) = (self.sdk, self.sdk.program);
        if self.needs.wrappers.contains_key(&model) {
            let shape = |id| self.of_member(id, &[], depth + 1);
            return call(
                "AnyOf",
                &program.all_properties(model).into_iter().map(shape).collect::<Vec<_>>(),
            );
        }
        if let Some((tag, cases)) = subtypes(program, model).filter(|(_, cases)| !cases.is_empty())
        {
            let others = rivals.iter().filter(|&&id| id != model);
            let others: Vec<_> = others.flat_map(|&id| self.with_subtypes(id)).collect();
            // A tag value that a rival allows too decides nothing, so the properties have to.
            let (shared, own): (Vec<_>, Vec<_>) = cases.iter().partition(|case| {
                depth < MAX_DEPTH && others.iter().any(|&id| self.allows_tag(id, tag, case))
            });
            let values = own.iter().flat_map(|case| &case.values).map(|it| quoted(it));
            let arguments: Vec<_> = [quoted(tag)].into_iter().chain(values).collect();
            let tagged = format!("JsonShape.Tagged({})", wrapped(&arguments));
            let mut shapes = Vec::from_iter((!own.is_empty()).then_some(tagged));
            shapes
                .extend(shared.iter().map(|case| self.model(case.model, rivals, None, depth + 1)));
            let untagged =
                self.needs.untagged.get(&model).into_iter().flat_map(|(models, _)| models);
            shapes.extend(untagged.map(|&id| self.model(id, rivals, Some(tag), depth + 1)));
            return if shapes.len() == 1 { shapes.remove(0) } else { call("AnyOf", &shapes) };
        }
        let rivals =
            rivals.iter().filter(|&&id| id != model).flat_map(|&id| self.with_subtypes(id));
        let theirs: Vec<_> = rivals.flat_map(|id| json_properties(sdk.analysis, id)).collect();
        let (mut required, mut optional, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for id in json_properties(sdk.analysis, model) {
            let (name, ty) = (program.json_name(id), sdk.resolve(Type::Property(id)).ty);
            let is_optional = program[id].optional || Some(name) == tag;
            if is_optional { &mut optional } else { &mut required }.push(quoted(name));
            let differs = |rival: &PropertyId| {
                program.json_name(*rival) == name && sdk.resolve(Type::Property(*rival)).ty != ty
            };
            let rivals: Vec<_> = theirs.iter().copied().filter(differs).collect();
            let is_constant =
                matches!(literals(sdk, ty)[..], [only] if self.constant(only).is_some());
            if is_constant || !rivals.is_empty() {
                let shape = self.of_member(id, &rivals, if is_constant { 1 } else { depth + 1 });
                values.push(format!("[{}] = {shape}", quoted(name)));
            }
        }
        let lists = [("required", required), ("optional", optional)].into_iter();
        let lists = lists.filter(|(_, names)| !names.is_empty());
        let mut arguments: Vec<_> =
            lists.map(|(key, names)| format!("{key}: [{}]", wrapped(&names))).collect();
        match &values[..] {
            [] => {}
            [only] if !only.contains('\n') => arguments.push(format!("values: new() {{ {only} }}")),
            _ => {
                arguments.push(format!("values: new()\n{{\n{},\n}}", indented(&values.join(",\n"))))
            }
        }
        if program.lineage(model).any(|id| program[id].indexer.is_some()) {
            arguments.push("isOpen: true".to_owned());
        }
        call("Model", &arguments)
    }

    /// Whether a model outside a hierarchy has a tag that allows one of the hierarchy's values.
    fn allows_tag(self, model: ModelId, tag: &str, case: &TagCase) -> bool {
        let program = self.sdk.program;
        let mut properties = program.all_properties(model).into_iter();
        let property = properties.find(|&id| program.json_name(id) == tag);
        let allowed = property.and_then(|id| string_values(program, program[id].ty));
        program.discriminator(model).is_none()
            && allowed.is_some_and(|(values, is_open)| {
                is_open || values.iter().any(|it| case.values.contains(it))
            })
    }

    fn with_subtypes(self, model: ModelId) -> Vec<ModelId> {
        let cases = subtypes(self.sdk.program, model).map(|(_, cases)| cases).unwrap_or_default();
        [model].into_iter().chain(cases.iter().map(|case| case.model)).collect()
    }

    fn constant(self, ty: Type) -> Option<String> {
        match ty {
            Type::Number(number) if number.get().is_finite() => Some(format!("{:?}", number.get())),
            Type::Boolean(value) => Some(value.to_string()),
            _ => self.sdk.program.string(ty).map(quoted),
        }
    }
}

/// A call on one line, or else with a line for each argument.
fn call(method: &str, arguments: &[String]) -> String {
    match arguments.join(", ") {
        line if line.len() <= LIST_WIDTH && !line.contains('\n') => {
            format!("JsonShape.{method}({line})")
        }
        _ => format!("JsonShape.{method}(\n{})", indented(&arguments.join(",\n"))),
    }
}

/// Items with commas between them, on as many lines as they need.
fn wrapped(items: &[String]) -> String {
    let (mut text, mut used) = (String::new(), 0);
    for item in items {
        if used + item.len() > LIST_WIDTH && used > 0 {
            (text, used) = (text + ",\n    ", 0);
        } else if used > 0 {
            text += ", ";
        }
        (text, used) = (text + item, used + item.len() + 2);
    }
    text
}

fn indented(text: &str) -> String {
    textwrap::indent(text, "    ")
}
