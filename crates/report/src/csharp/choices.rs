//! The extensible enum that a wrapper has for its string literals.

use tsp_unions_semantic::{Type, UnionId};

use super::code::{Code, literal};
use super::names::{Members, Sdk};
use crate::words::value;

/// The name and the string of each known value.
pub(super) fn members(sdk: &Sdk<'_>, union: UnionId) -> Vec<(String, String)> {
    let program = sdk.program;
    let mut names = Members::new(&sdk.name(Type::Union(union)), &[]);
    let named = program[union].variants.iter().filter_map(|&id| {
        let text = program.string(program.referent(program[id].ty))?;
        Some((names.take(&sdk.name(Type::Variant(id))), text.to_owned()))
    });
    named.collect()
}

/// The struct's name and its file.
pub(super) fn design(sdk: &Sdk<'_>, union: UnionId, wrapper: &str) -> (String, String) {
    let (name, members) = (sdk.name(Type::Union(union)), members(sdk, union));
    let mut code = Code::default();
    code.summary(&format!(
        "The strings that a `{wrapper}` can be. Any other string converts to one too."
    ));
    code.block(format!("public readonly partial struct {name} : $IEquatable<{name}>"), |code| {
        code.line("private readonly string? _value;");
        code.summary("Wraps a string, known or not.");
        code.block(format!("public {name}(string value)"), |code| {
            code.line("_value = value ?? throw new $ArgumentNullException(nameof(value));");
        });
        for (member, text) in &members {
            code.summary(&value(text));
            code.line(format!(
                "public static {name} {member} {{ get; }} = new {name}({});",
                literal(text)
            ));
        }
        code.summary("Converts a string.");
        code.line(format!(
            "public static implicit operator {name}(string value) => new {name}(value);"
        ));
        code.summary("Converts a string, and keeps null.");
        code.line(format!("public static implicit operator {name}?(string? value) =>"));
        code.line(format!("    value is null ? default({name}?) : new {name}(value);"));
        code.summary("Whether two are the same string.");
        code.line(format!(
            "public static bool operator ==({name} left, {name} right) => left.Equals(right);"
        ));
        code.summary("Whether two are different strings.");
        code.line(format!(
            "public static bool operator !=({name} left, {name} right) => !left.Equals(right);"
        ));
        for member in [
            format!("bool Equals({name} other) => _value == other._value"),
            format!("override bool Equals(object? obj) => obj is {name} other && Equals(other)"),
            "override int GetHashCode() => _value?.GetHashCode() ?? 0".to_owned(),
            "override string ToString() => _value ?? string.Empty".to_owned(),
        ] {
            code.gap();
            code.line(format!("/// <inheritdoc/>\npublic {member};"));
        }
    });
    let members: Vec<_> = members.iter().map(|(member, _)| member.as_str()).collect();
    (name, sdk.file(code, sdk.program[union].header.namespace, &members))
}
