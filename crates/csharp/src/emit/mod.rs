//! The partial classes, with a module for each kind.

mod hierarchy;
mod holder;
mod longhand;
mod patch;
mod wrapper;

use std::rc::Rc;

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{ModelId, Type};

use crate::code::{Code, own, quoted};
use crate::needs::Needs;
use crate::sdk::{Class, Sdk, identifier};
use crate::shape::Shapes;
use crate::{Cause, Hindrance};

/// The members that a model may have whatever its properties are.
const INHERITED: [&str; 8] = [
    "Equals",
    "Finalize",
    "GetHashCode",
    "GetType",
    "MemberwiseClone",
    "Patch",
    "ReferenceEquals",
    "ToString",
];

/// The inside of our part of one class, where names are looked up.
pub(crate) struct ClassBody<'s> {
    sdk: &'s Sdk<'s>,
    needs: &'s Needs,
    model: ModelId,
    class: Rc<Class>,
    /// The names of its members, which hide types in expressions.
    members: Rc<FxHashSet<String>>,
    /// Whether every type of the SDK is written with its namespace.
    qualifies: bool,
}

/// A model's class, and the text of our part of it. `None` if the team's own code does the job.
/// A hook that cannot be written is left out, and added to `hindered`.
pub(crate) fn part(
    sdk: &Sdk<'_>,
    needs: &Needs,
    model: ModelId,
    hindered: &mut Vec<(Cause, Hindrance)>,
) -> Result<Option<(Rc<Class>, String)>, Hindrance> {
    let class_body = ClassBody::new(sdk, needs, model)?;
    let (mut attributes, mut body) = (Vec::new(), Code::inside_class());
    if needs.wrappers.contains_key(&model) {
        wrapper::write(&class_body, &mut body)?;
    } else {
        hindered.extend(holder::write(&class_body, &mut attributes, &mut body));
        longhand::write(&class_body, &mut body)?;
        hierarchy::write(&class_body, &mut body)?;
    }
    if body.is_empty() {
        return Ok(None);
    }
    let class = &class_body.class;
    attributes.extend(class.pin.iter().map(|name| format!("[CodeGenType({})]", quoted(name))));
    // The generator gives its part the access that ours has.
    let access = if class.is_public { "public" } else { "internal" };
    attributes.push(format!("{access} partial class {}", class_body.name()));
    let is_taken = |name: &str| sdk.is_taken(name) || class_body.members.contains(name);
    let text = body.into_class(&attributes.join("\n")).finish(&class.namespace, is_taken);
    Ok(Some((class.clone(), text)))
}

impl<'s> ClassBody<'s> {
    fn new(sdk: &'s Sdk<'s>, needs: &'s Needs, model: ModelId) -> Result<Self, Hindrance> {
        let (program, class) = (sdk.program, sdk.class(Type::Model(model))?);
        let mut members: FxHashSet<_> = class.members().map(|member| member.name.clone()).collect();
        for id in program.all_properties(model) {
            let Some(name) = sdk.property_name(&class, id).map(|it| it.name) else { continue };
            // A property that has the name of its own type hides nothing.
            let ty = sdk.resolve(Type::Property(id)).ty;
            if !matches!(ty, Type::Model(_)) || !sdk.class(ty).is_ok_and(|it| it.name == name) {
                members.insert(name);
            }
            // A wrapper may keep the spelling of the spec.
            if needs.wrappers.contains_key(&model) && !matches!(ty, Type::Model(_)) {
                members.insert(identifier(&program[id].name));
            }
        }
        members.extend(INHERITED.into_iter().chain(["UnrecognizedJson"]).map(str::to_owned));
        Ok(Self { sdk, needs, model, class, members: members.into(), qualifies: false })
    }

    /// A class where C# expects a type.
    pub fn type_name(&self, class: &Class) -> String {
        let is_hidden = self.qualifies || class.name == "UnrecognizedJson";
        self.spell(&class.namespace, &class.name, is_hidden)
    }

    /// The same class body, but with every type written in full. This is for the type of a member that
    /// the generator reads. It reads that before the SDK's types exist, and would take a plain `Version`
    /// or `Range` for the one in .NET.
    fn for_generator(&self) -> Self {
        Self { qualifies: true, class: self.class.clone(), members: self.members.clone(), ..*self }
    }

    /// A class before the dot of a static call.
    pub fn receiver(&self, class: &Class) -> String {
        self.spell(&class.namespace, &class.name, self.members.contains(&class.name))
    }

    /// The class that converts a closed enum.
    pub fn extensions(&self, class: &Class) -> String {
        let name = format!("{}Extensions", class.name);
        self.spell(&class.namespace, &name, self.members.contains(&name))
    }

    fn spell(&self, namespace: &str, name: &str, is_hidden: bool) -> String {
        let root = namespace.split('.').next().unwrap_or_default();
        match namespace {
            _ if namespace == self.class.namespace && !is_hidden => own(name),
            "" => format!("global::{}", own(name)),
            _ if self.sdk.hides_root(root) || self.members.contains(root) => {
                format!("global::{}.{name}", own_path(namespace))
            }
            _ => format!("{}.{name}", own_path(namespace)),
        }
    }

    fn name(&self) -> String {
        own(&self.class.name)
    }

    fn is_dynamic(&self) -> bool {
        self.sdk.is_dynamic(self.model)
    }

    fn shapes(&self) -> Shapes<'s, 's> {
        Shapes { sdk: self.sdk, needs: self.needs }
    }

    fn label(&self) -> String {
        self.sdk.label(Type::Model(self.model))
    }

    /// Refuses a class that the team has made into something that ours cannot be a part of.
    fn check_is_class(&self, is_extended: bool) -> Result<(), Hindrance> {
        let class = &self.class;
        match class.has_keyword("struct") || (is_extended && class.has_keyword("sealed")) {
            true => Err(Hindrance::Customized(class.name.clone())),
            false => Ok(()),
        }
    }

    /// The head of a reader with the parameters that the generator gives one.
    fn reader_head(&self, end: &str) -> String {
        let data = if self.is_dynamic() { "BinaryData data, " } else { "" };
        let (ty, name) = (self.name(), &self.class.name);
        format!(
            "internal static {ty} Deserialize{name}{end}(JsonElement element, {data}ModelReaderWriterOptions options)"
        )
    }

    /// The bytes of `element`, inside such a reader.
    fn data(&self) -> Option<&'static str> {
        self.is_dynamic().then_some("data")
    }
}

fn own_path(dotted: &str) -> String {
    dotted.split('.').map(own).collect::<Vec<_>>().join(".")
}

/// The field that holds the shapes of some alternatives, each with its name.
fn shapes_field(code: &mut Code, field: &str, shapes: impl Iterator<Item = (String, String)>) {
    code.gap();
    code.enclosed(format!("private static readonly JsonShape[] {field} ="), ("[", "];"), |code| {
        shapes.for_each(|(name, shape)| code.line(format!("// {name}\n{shape},")));
    });
}

/// A reader that tries some alternatives, and ends in `otherwise` for JSON that fits none.
fn reader(code: &mut Code, head: &str, attempt: impl FnOnce(&mut Code), otherwise: &str) {
    code.block(head, |code| {
        code.block("if (element.ValueKind is JsonValueKind.Null)", |code| {
            code.line("return null;")
        });
        code.block("try", attempt);
        code.block("catch (Exception error) when (UnionJson.IsMisfit(error))", |code| {
            code.line("// The value only looked like that alternative, so it is kept as it is.");
        });
        code.line(format!("return {otherwise};"));
    });
}

/// A `switch` whose cases each return a value.
fn switch(code: &mut Code, subject: &str, cases: impl Iterator<Item = (String, String)>) {
    code.block(format!("switch ({subject})"), |code| {
        cases.for_each(|(label, value)| code.line(format!("case {label}:\n    return {value};")));
    });
}

/// A subclass that stands for JSON which the class cannot hold, and writes it back.
fn unrecognized_class(class_body: &ClassBody<'_>, code: &mut Code) {
    let name = class_body.name();
    code.summary(
        "A value that this version of the SDK does not know. It is written back as it came.",
    );
    code.block(format!("private sealed class UnrecognizedJson(JsonElement json) : {name}, IJsonModel<{name}>"), |code| {
        code.line("private readonly JsonElement _json = json.Clone();\n");
        let head = format!("void IJsonModel<{name}>.Write(Utf8JsonWriter writer, ModelReaderWriterOptions options)");
        code.arrow(&head, "_json.WriteTo(writer)");
    });
}
