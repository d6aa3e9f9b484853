//! Category 3: the longhand property, and a reader that takes the shorthand too.

use tsp_unions_overlay::Replacement;
use tsp_unions_semantic::{ModelId, Program, PropertyId, Type};
use tsp_unions_unions::{JsonShape, Shorthand, Site, components, is_declaration, object_model};

use super::code::{Code, literal};
use super::codec::Codec;
use super::names::{Members, Sdk};
use super::reader::has_shape;
use crate::words::{mention, ticked, type_name};

/// The model that an overlay has for the longhand: that itself, or a copy.
pub(super) fn longhand(
    program: &Program,
    replacement: &Replacement,
    found: Shorthand,
) -> Option<ModelId> {
    let mapped = program.json_name(found.mapped);
    let model =
        object_model(program, replacement.ty).filter(|_| replacement.properties.is_empty())?;
    let has_mapped =
        program.all_properties(model).into_iter().any(|id| program.json_name(id) == mapped);
    (has_mapped && program[model].header.name.is_some()).then_some(model)
}

/// The reader's name and its file.
pub(super) fn design(
    sdk: &Sdk<'_>,
    site: &Site,
    replacement: &Replacement,
    found: Shorthand,
) -> Option<(String, String)> {
    let (analysis, program) = (sdk.analysis, sdk.program);
    let model = longhand(program, replacement, found)?;
    let namespace = program[replacement.union].header.namespace;
    let verdict = analysis.verdict(replacement.union);
    let shape = verdict.slots.iter().find(|slot| slot.components.contains(&found.shorthand))?.shape;
    let (longhand, mapped) = (sdk.path(replacement.ty, namespace), program.json_name(found.mapped));
    let class = sdk.new_class(&(type_name(analysis, site) + "Reader"));
    let read_model = Codec::of(sdk, replacement.ty, None, namespace).read("element", 0);

    let holders = analysis.uses(replacement.union).into_iter().filter_map(|(ty, _)| match ty {
        Type::Property(id) if components(program, program[id].ty) == verdict.components => Some(id),
        _ => None,
    });
    let is_here = |id: &PropertyId| {
        let model = program[*id].model;
        is_declaration(program, Type::Model(model)) && program[model].header.namespace == namespace
    };
    let (mut code, mut members) = (Code::default(), Vec::new());
    for id in holders.filter(is_here) {
        let owner = sdk.name(Type::Model(program[id].model));
        let property = Members::new(&owner, &[]).take(&sdk.name(Type::Property(id)));
        let hook = format!("Deserialize{property}Value");
        code.gap();
        code.line(format!(
            "[$CodeGenSerialization(nameof({property}), DeserializationValueHook = nameof({hook}))]"
        ));
        code.block(format!("public partial class {owner}"), |code| {
            code.summary(&format!(
                "The longhand. A bare {} in the JSON is read into its {}.",
                mention(program, found.shorthand),
                ticked(mapped)
            ));
            code.element("remarks", LIMITS);
            code.example(&[patch_example(program.json_name(id), shape)]);
            code.line(format!("public {longhand}? {property} {{ get; set; }}"));
            code.gap();
            code.line(format!(
                "private static void {hook}($JsonProperty property, ref {longhand}? value) =>"
            ));
            code.line(format!(
                "    value = {class}.Read(property.Value, $ModelReaderWriterOptions.Json);"
            ));
        });
        members.push(property);
    }

    code.summary(&format!(
        "Reads {} as its longhand, whichever form it has in the JSON.",
        ticked(&analysis.label(site))
    ));
    if members.is_empty() {
        code.element("remarks", LIMITS);
    }
    code.block(format!("internal static class {class}"), |code| {
        code.block(format!("public static {longhand}? Read($JsonElement element, $ModelReaderWriterOptions options)"), |code| {
            code.block("if (element.ValueKind is $JsonValueKind.Null)", |code| code.line("return null;"));
            code.block("if (element.ValueKind is $JsonValueKind.Object)", |code| code.line(format!("return {read_model};")));
            let condition = has_shape("element", &[shape]).unwrap_or_else(|| "true".to_owned());
            code.block(format!("if ({condition})"), |code| {
                code.line("// The shorthand is spelled out, so that the model's own reader applies.");
                code.line("using var stream = new $MemoryStream();");
                code.block("using (var writer = new $Utf8JsonWriter(stream))", |code| {
                    code.line("writer.WriteStartObject();");
                    constants(program, model).for_each(|line| code.line(line));
                    code.line(format!("writer.WritePropertyName({});", literal(mapped)));
                    code.line("element.WriteTo(writer);\nwriter.WriteEndObject();");
                });
                code.line(format!("return $ModelReaderWriter.Read<{longhand}>(new $BinaryData(stream.ToArray()), options);"));
            });
            let message = literal(&format!(" is no form of {}.", sdk.name(replacement.ty)));
            code.line(format!("throw new $JsonException(\"This \" + element.ValueKind + {message});"));
        });
    });
    let members: Vec<_> = members.iter().map(String::as_str).collect();
    Some((class, sdk.file(code, namespace, &members)))
}

const LIMITS: &str = "Two limits: a round trip turns the shorthand into the longhand, \
    and sending the shorthand needs `JsonPatch`.";

fn patch_example(name: &str, shape: JsonShape) -> String {
    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let path = if is_word {
        format!(".{name}")
    } else {
        format!("['{}']", name.replace('\\', "\\\\").replace('\'', "\\'"))
    };
    format!(
        "model.Patch.Set(\"${}u8, BinaryData.FromString(json)); // A JSON {shape}.",
        &literal(&path)[1..]
    )
}

/// The statements that write the required constants of a model, such as its tag.
fn constants(program: &Program, model: ModelId) -> impl Iterator<Item = String> {
    program.all_properties(model).into_iter().filter(|&id| !program[id].optional).filter_map(|id| {
        let constant = match components(program, program[id].ty)[..] {
            [Type::EnumMember(member)] => program[member].value,
            [only] => only,
            _ => return None,
        };
        let (kind, value) = match constant {
            Type::Boolean(value) => ("Boolean", value.to_string()),
            Type::Number(number) if number.get().is_finite() => {
                ("Number", format!("{}d", number.get()))
            }
            _ => ("String", literal(program.string(constant)?)),
        };
        Some(format!("writer.Write{kind}({}, {value});", literal(program.json_name(id))))
    })
}
