//! Category 2: a class with a property for each component, which is the bare value in JSON.

use rustc_hash::FxHashMap;
use tsp_unions_overlay::Replacement;
use tsp_unions_project::Origin;
use tsp_unions_semantic::{Known, Type, UnionId};
use tsp_unions_unions::{Analysis, Form, JsonShape, Site, Verdict};

use super::code::{Code, literal};
use super::codec::Codec;
use super::names::{Members, Sdk};
use super::{choices, reader};
use crate::words::ticked;

struct Wrapper<'a> {
    analysis: &'a Analysis,
    verdict: &'a Verdict,
    name: String,
    /// One for each slot.
    components: Vec<Component>,
}

struct Component {
    property: String,
    codec: Codec,
    /// The method that stands in for a constructor and a conversion, when another component has the same C# type.
    factory: Option<String>,
    /// The extensible enum that the overlay declares for it.
    choices: Option<UnionId>,
}

/// The name and the file of the wrapper, and of the extensible enum in it.
pub(super) fn design(
    sdk: &Sdk<'_>,
    site: &Site,
    replacement: &Replacement,
    verdict: &Verdict,
) -> Vec<(String, String)> {
    let program = sdk.program;
    let Some(namespace) = program.header(replacement.ty).map(|header| header.namespace) else {
        return Vec::new();
    };
    let name = sdk.name(replacement.ty);
    let mut names =
        Members::new(&name, &["WriteJson", "RequireJson", &format!("Deserialize{name}")]);
    let is_ours = |id: UnionId| {
        let header = &program[id].header;
        header.name.is_some()
            && program.project().file(header.syntax.file()).origin == Origin::Overlay
    };
    let components = replacement.properties.iter().zip(&verdict.slots).map(|(&id, slot)| {
        let property = Type::Property(id);
        Component {
            property: names.take(&sdk.name(property)),
            codec: Codec::of(sdk, property, program.decorator(property, Known::Encode), namespace)
                .without_null(),
            factory: None,
            choices: match (&slot.form, program[id].ty) {
                (Form::Choices(_), Type::Union(id)) if is_ours(id) && is_open(sdk, id) => Some(id),
                _ => None,
            },
        }
    });
    let mut components: Vec<_> = components.collect();
    // Overloads cannot differ by the nullability of a reference alone.
    let signature = |component: &Component| component.codec.ty().replace('?', "");
    let mut uses = FxHashMap::<_, usize>::default();
    components.iter().for_each(|component| *uses.entry(signature(component)).or_default() += 1);
    for component in components.iter_mut().filter(|component| uses[&signature(component)] > 1) {
        component.factory = Some(names.take(&format!("From{}", component.property)));
    }

    let wrapper = Wrapper { analysis: sdk.analysis, verdict, name, components };
    let mut code = Code::default();
    let label = ticked(&sdk.analysis.label(site));
    code.summary(&format!(
        "The value of {label}. Exactly one property is set, and the JSON is that value alone."
    ));
    code.example(&wrapper.usage(sdk));
    let name = &wrapper.name;
    code.block(
        format!(
            "public partial class {name}\n    : $IJsonModel<{name}>, $IPersistableModel<{name}>"
        ),
        |code| {
            wrapper.constructors(code);
            wrapper.properties(code);
            wrapper.conversions(code);
            wrapper.interfaces(code);
            wrapper.writer(code);
            wrapper.reader(code);
        },
    );
    let members: Vec<_> =
        wrapper.components.iter().map(|component| component.property.as_str()).collect();
    let enums = wrapper.components.iter().filter_map(|component| component.choices);
    let enums = enums.map(|union| choices::design(sdk, union, name));
    std::iter::once((name.clone(), sdk.file(code, namespace, &members))).chain(enums).collect()
}

fn is_open(sdk: &Sdk<'_>, union: UnionId) -> bool {
    tsp_unions_unions::string_values(sdk.program, Type::Union(union)).is_some_and(|(_, open)| open)
}

impl Wrapper<'_> {
    fn usage(&self, sdk: &Sdk<'_>) -> Vec<String> {
        let known = self.components.iter().find_map(|component| {
            let (member, _) = choices::members(sdk, component.choices?).into_iter().next()?;
            Some((component, format!("{}.{member}", component.codec.ty())))
        });
        let plain = self.components.iter().find_map(|component| {
            let sample = match component.codec.ty().as_str() {
                "string" => "\"text\"",
                "int" => "1",
                "bool" => "true",
                _ => return None,
            };
            Some((component, sample.to_owned()))
        });
        let Some((component, sample)) =
            known.or(plain).or(self.components.first().map(|first| (first, "source".to_owned())))
        else {
            return Vec::new();
        };
        let (name, property) = (&self.name, &component.property);
        let parameter =
            (sample == "source").then(|| format!("// Given: {} source", component.convertible()));
        let created = component
            .factory
            .as_ref()
            .map_or(sample.clone(), |factory| format!("{name}.{factory}({sample})"));
        let lines = [
            format!("{name} value = {created};"),
            format!("if (value.{property} is {{ }} held) Console.WriteLine(held);"),
        ];
        parameter.into_iter().chain(lines).collect()
    }

    fn constructors(&self, code: &mut Code) {
        let name = &self.name;
        code.line(format!("// For ModelReaderWriter, which needs an instance to read with.\ninternal {name}() {{ }}"));
        let twins =
            || self.components.iter().filter(|component| component.factory.is_some()).zip(1..);
        if twins().next().is_some() {
            let parameters: Vec<_> =
                twins().map(|(twin, index)| format!("{}? value{index}", twin.codec.ty())).collect();
            code.gap();
            code.line(
                "// These have one type in C#, so each has a method in place of a constructor.",
            );
            code.block(format!("private {name}({})", parameters.join(", ")), |code| {
                twins().for_each(|(twin, index)| {
                    code.line(format!("{} = value{index};", twin.property))
                });
            });
        }
        for component in &self.components {
            let (property, parameter) = (&component.property, component.parameter());
            code.summary(&format!("Creates a value with `{property}` set."));
            let header = match &component.factory {
                Some(factory) => format!("public static {name} {factory}({parameter} value)"),
                None => format!("public {name}({parameter} value)"),
            };
            code.block(header, |code| {
                if !component.codec.is_struct() {
                    code.line("$ArgumentNullException.ThrowIfNull(value);");
                }
                if component.factory.is_none() {
                    return code.line(format!("{property} = {};", component.stored()));
                }
                let argument = |(twin, _): (&Component, _)| {
                    if twin.property == *property { component.stored() } else { "null".to_owned() }
                };
                code.line(format!(
                    "return new {name}({});",
                    twins().map(argument).collect::<Vec<_>>().join(", ")
                ));
            });
        }
    }

    fn properties(&self, code: &mut Code) {
        let cases = self.verdict.reader.cases.iter();
        let labels: FxHashMap<_, _> =
            cases.map(|case| (case.slot, self.analysis.case_label(self.verdict, case))).collect();
        let slots = &self.verdict.slots;
        for (index, (component, slot)) in self.components.iter().zip(slots).enumerate() {
            let is_only = slots.iter().filter(|other| other.shape == slot.shape).count() == 1;
            let what = match labels.get(&index).filter(|_| is_only) {
                _ if slot.shape == JsonShape::Any => "anything else".to_owned(),
                Some(label) => label.clone(),
                None => self.analysis.slot_label(slot),
            };
            code.summary(&format!("The value if it is {what}; otherwise null."));
            code.line(format!(
                "public {}? {} {{ get; }}",
                component.codec.ty(),
                component.property
            ));
        }
    }

    fn conversions(&self, code: &mut Code) {
        let name = &self.name;
        for component in self.components.iter().filter(|component| component.factory.is_none()) {
            let source = component.convertible();
            code.summary(&format!("Converts to a value with `{}` set.", component.property));
            code.line(if component.codec.is_struct() {
                format!("public static implicit operator {name}({source} value) =>\n    new {name}(value);")
            } else {
                format!(
                    "[return: $NotNullIfNotNull(\"value\")]\npublic static implicit operator {name}?({source}? value) =>\n    value is null ? null : new {name}(value);"
                )
            });
        }
    }

    fn interfaces(&self, code: &mut Code) {
        let (name, options) = (&self.name, "$ModelReaderWriterOptions options");
        let mut method = |header: String, body: &str| {
            code.gap();
            code.block(header, |code| code.line(format!("RequireJson(options);\n{body}")));
        };
        let parsed = |parse: &str| {
            format!(
                "using $JsonDocument document = $JsonDocument.{parse};\nreturn Deserialize{name}(document.RootElement, options)!;"
            )
        };
        method(
            format!("void $IJsonModel<{name}>.Write($Utf8JsonWriter writer, {options})"),
            "WriteJson(writer, options);",
        );
        method(
            format!("{name} $IJsonModel<{name}>.Create(ref $Utf8JsonReader reader, {options})"),
            &parsed("ParseValue(ref reader)"),
        );
        method(
            format!("$BinaryData $IPersistableModel<{name}>.Write({options})"),
            "using var stream = new $MemoryStream();\nusing (var writer = new $Utf8JsonWriter(stream))\n{\n    WriteJson(writer, options);\n}\nreturn new $BinaryData(stream.ToArray());",
        );
        method(
            format!("{name} $IPersistableModel<{name}>.Create($BinaryData data, {options})"),
            &parsed("Parse(data.ToMemory())"),
        );
        code.gap();
        code.line(format!(
            "string $IPersistableModel<{name}>.GetFormatFromOptions({options}) => \"J\";"
        ));
        code.gap();
        code.block(format!("private static void RequireJson({options})"), |code| {
            code.block("if (options.Format is not (\"J\" or \"W\"))", |code| {
                code.line(format!("throw new $FormatException($\"{{nameof({name})}} does not support the format '{{options.Format}}'.\");"));
            });
        });
    }

    fn writer(&self, code: &mut Code) {
        code.gap();
        code.block(
            "private void WriteJson($Utf8JsonWriter writer, $ModelReaderWriterOptions options)",
            |code| {
                for (index, Component { property, codec, .. }) in self.components.iter().enumerate()
                {
                    let keyword = if index == 0 { "if" } else { "else if" };
                    code.block(format!("{keyword} ({property} is not null)"), |code| {
                        codec.write_present(code, property, 0)
                    });
                }
                code.block("else", |code| code.line("writer.WriteNullValue();"));
            },
        );
    }

    fn reader(&self, code: &mut Code) {
        let (name, verdict) = (&self.name, self.verdict);
        code.gap();
        let header = format!(
            "internal static {name}? Deserialize{name}($JsonElement element, $ModelReaderWriterOptions options)"
        );
        code.block(header, |code| {
            code.block("if (element.ValueKind is $JsonValueKind.Null)", |code| {
                code.line("return null;")
            });
            if let Some((a, b)) = verdict.reader.clash {
                let [a, b] = [a, b].map(|slot| &self.components[slot].property);
                code.line(format!(
                    "// Nothing in the JSON tells {a} from {b}, so the first that fits is taken."
                ));
            }
            let is_total = verdict.reader.cases.iter().any(|case| {
                let component = &self.components[case.slot];
                let create = component.factory.clone().unwrap_or_else(|| format!("new {name}"));
                let statement = format!("return {create}({});", component.codec.read("element", 0));
                let condition = reader::condition(verdict.slots[case.slot].shape, case);
                match &condition {
                    Some(condition) => {
                        code.block(format!("if ({condition})"), |code| code.line(statement))
                    }
                    None => code.line(statement),
                }
                condition.is_none()
            });
            if !is_total {
                let message = literal(&format!(" is no form of {name}."));
                code.line(format!(
                    "throw new $JsonException(\"This \" + element.ValueKind + {message});"
                ));
            }
            reader::helpers(code, &verdict.reader.cases);
        });
    }
}

impl Component {
    /// What its constructor takes.
    fn parameter(&self) -> String {
        match &self.codec {
            Codec::List(item) => format!("$IEnumerable<{}>", item.ty()),
            other => other.ty(),
        }
    }

    /// What its constructor keeps of `value`.
    fn stored(&self) -> String {
        match &self.codec {
            Codec::List(item) => format!("new $List<{}>(value)", item.ty()),
            Codec::Map(item) => format!("new $Dictionary<string, {}>(value)", item.ty()),
            _ => "value".to_owned(),
        }
    }

    /// What converts to it. C# allows no conversion from an interface.
    fn convertible(&self) -> String {
        match &self.codec {
            Codec::List(item) => format!("{}[]", item.ty()),
            Codec::Map(item) => format!("$Dictionary<string, {}>", item.ty()),
            other => other.ty(),
        }
    }
}
