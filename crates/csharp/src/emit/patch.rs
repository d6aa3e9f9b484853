//! What a dynamic wrapper needs so that `Patch` sees its bare value, and no object around it.

use super::ClassBody;
use super::wrapper::Alternative;
use crate::code::Code;
use crate::value::Value;

pub(super) const CONNECT: &str = "_patch.SetPropagators(PropagateSet, PropagateGet);";

/// Whether a path can lead on into a model with a patch of its own.
pub(super) fn leads_on(value: &Value) -> bool {
    value.is_dynamic_model() || value.item().is_some_and(|item| item.value.is_dynamic_model())
}

/// The methods that pass a path on to the alternative that is set. They take the place of the generated ones.
pub(super) fn propagators(code: &mut Code, alternatives: &[Alternative]) {
    let ways: Vec<_> = (1..)
        .zip(alternatives.iter().filter(|it| leads_on(&it.value)))
        .map(|(number, Alternative { value, storage, .. })| match value.item() {
            None => (format!("{storage} is not null && jsonPath.Length > 1"), storage.clone(), "jsonPath".to_owned()),
            Some(_) => (
                format!("UnionJson.TryEnter({storage}, jsonPath, out var item{number}, out byte[] path{number})"),
                format!("item{number}"),
                format!("path{number}"),
            ),
        })
        .collect();
    code.gap();
    code.block(
        "private bool PropagateGet(ReadOnlySpan<byte> jsonPath, out JsonPatch.EncodedValue value)",
        |code| {
            for (condition, model, path) in &ways {
                code.block(format!("if ({condition})"), |code| {
                    code.line(format!(
                        "return {model}.Patch.TryGetEncodedValue({path}, out value);"
                    ));
                });
            }
            code.line("value = default;\nreturn false;");
        },
    );
    code.gap();
    code.block(
        "private bool PropagateSet(ReadOnlySpan<byte> jsonPath, JsonPatch.EncodedValue value)",
        |code| {
            for (condition, model, path) in &ways {
                code.block(format!("if ({condition})"), |code| {
                    code.line(format!("{model}.Patch.Set({path}, value);\nreturn true;"));
                });
            }
            code.line("return false;");
        },
    );
}

/// Writes an alternative, without what a patch has removed from a collection and with what it has added.
pub(super) fn write(class_body: &ClassBody<'_>, code: &mut Code, value: &Value, name: &str) {
    match value {
        Value::List { item, .. } => {
            code.line("writer.WriteStartArray();");
            code.block(format!("for (int index = 0; index < {name}.Count; index++)"), |code| {
                code.line(format!("{} item = {name}[index];", item.name(class_body)));
                let itself = if item.value.is_dynamic_model() {
                    " || item?.Patch.IsRemoved(\"$\"u8) is true"
                } else {
                    ""
                };
                code.block(format!("if (UnionJson.IsRemoved(ref Patch, index){itself})"), |code| {
                    code.line("continue;")
                });
                item.write(class_body, code, "item", 1);
            });
            code.line("Patch.WriteTo(writer, \"$\"u8);\nwriter.WriteEndArray();");
        }
        Value::Record(item) => {
            code.line("writer.WriteStartObject();");
            code.block(format!("foreach (var entry in {name})"), |code| {
                code.block("if (UnionJson.IsPatched(ref Patch, entry.Key))", |code| {
                    code.line("continue;")
                });
                code.line("writer.WritePropertyName(entry.Key);");
                item.write(class_body, code, "entry.Value", 1);
            });
            code.line("Patch.WriteTo(writer);\nwriter.WriteEndObject();");
        }
        _ => value.write(class_body, code, name, 0),
    }
}
