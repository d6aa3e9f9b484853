//! The reader's rule as conditions on a `JsonElement`.

use tsp_unions_unions::{Case, Check, JsonShape};

use super::code::{Code, literal};

/// What `element` must pass for a case; `None` if anything does.
pub(super) fn condition(shape: JsonShape, case: &Case) -> Option<String> {
    let checks = case.checks.iter().map(|check| passes("element", check, true));
    let parts: Vec<_> = has_shape("element", &[shape]).into_iter().chain(checks).collect();
    (!parts.is_empty()).then(|| parts.join("\n    && "))
}

/// The local functions that the conditions of some cases call.
pub(super) fn helpers(code: &mut Code, cases: &[Case]) {
    let has_tag = |mut check: &Check| {
        while let Check::Element(inner) = check {
            check = inner;
        }
        matches!(check, Check::Tag(..))
    };
    if cases.iter().flat_map(|case| &case.checks).any(has_tag) {
        code.gap();
        code.line("static string? Tag($JsonElement value, string name) =>");
        code.line("    value.TryGetProperty(name, out $JsonElement tag) && tag.ValueKind == $JsonValueKind.String");
        code.line("        ? tag.GetString()\n        : null;");
    }
}

/// `None` if the shapes include any value.
pub(super) fn has_shape(element: &str, shapes: &[JsonShape]) -> Option<String> {
    let kinds = shapes.iter().map(|shape| match shape {
        JsonShape::String => Some("$JsonValueKind.String"),
        JsonShape::Number => Some("$JsonValueKind.Number"),
        JsonShape::Boolean => Some("$JsonValueKind.True or $JsonValueKind.False"),
        JsonShape::Array => Some("$JsonValueKind.Array"),
        JsonShape::Object => Some("$JsonValueKind.Object"),
        JsonShape::Any => None,
    });
    Some(format!("{element}.ValueKind is {}", kinds.collect::<Option<Vec<_>>>()?.join(" or ")))
}

/// `JsonElement` throws when it is read as the wrong kind, so a check makes sure of that unless it `is_known`.
fn passes(element: &str, check: &Check, is_known: bool) -> String {
    fn any_of(values: &[impl AsRef<str>]) -> String {
        values.iter().map(|value| literal(value.as_ref())).collect::<Vec<_>>().join(" or ")
    }
    let (shape, test) = match check {
        Check::Shape(shapes) => {
            return has_shape(element, shapes).unwrap_or_else(|| "true".to_owned());
        }
        Check::OneOf(values) => {
            (JsonShape::String, format!("{element}.GetString() is {}", any_of(values)))
        }
        Check::Tag(name, values) => {
            (JsonShape::Object, format!("Tag({element}, {}) is {}", literal(name), any_of(values)))
        }
        Check::Has(name) => {
            (JsonShape::Object, format!("{element}.TryGetProperty({}, out _)", literal(name)))
        }
        Check::Element(inner) => {
            let first = passes(&format!("{element}[0]"), inner, false);
            (JsonShape::Array, format!("({element}.GetArrayLength() == 0 || {first})"))
        }
    };
    match has_shape(element, &[shape]).filter(|_| !is_known) {
        Some(guard) => format!("({guard} && {test})"),
        None => test,
    }
}
