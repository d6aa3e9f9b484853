//! The hooks by which a model's generated reader accepts a shorthand, or a single value for an array.

use tsp_unions_semantic::{PropertyId, Type};

use super::ClassBody;
use crate::code::{Code, own};
use crate::custom::bare_type;
use crate::needs::Leniency;
use crate::value::Value;
use crate::{Cause, Hindrance};

/// Adds each hook that can be written, and says why the others cannot.
pub(super) fn write(
    class_body: &ClassBody<'_>,
    attributes: &mut Vec<String>,
    code: &mut Code,
) -> Vec<(Cause, Hindrance)> {
    let mut hindered = Vec::new();
    for &id in &class_body.sdk.program[class_body.model].properties {
        if let Some((leniency, causes)) = class_body.needs.lenient.get(&id)
            && let Err(hindrance) = hook(class_body, id, *leniency, attributes, code)
        {
            hindered.extend(causes.iter().map(|&cause| (cause, hindrance.clone())));
        }
    }
    hindered
}

fn hook(
    class_body: &ClassBody<'_>,
    id: PropertyId,
    leniency: Leniency,
    attributes: &mut Vec<String>,
    code: &mut Code,
) -> Result<(), Hindrance> {
    let (sdk, program, class) = (class_body.sdk, class_body.sdk.program, &class_body.class);
    if is_hooked_in_base(class_body, id) {
        return Ok(());
    }
    let name =
        sdk.property_name(class, id).ok_or_else(|| Hindrance::Unnamed(class_body.label()))?;
    class_body.check_is_class(false)?;
    if sdk.contents.transformed.contains(&Type::Model(class_body.model)) {
        return Err(Hindrance::Transformed(class_body.label()));
    }
    let value = Value::of(sdk, id, leniency)?;
    let is_collection = value.item().is_some();
    // The generated reader marks such a null with a list of its own, which a hook cannot name.
    let keeps_null = !program[id].optional && sdk.resolve(Type::Property(id)).is_nullable;
    if !value.is_as_generated() || (is_collection && keeps_null) {
        return Err(Hindrance::Unsupported(sdk.label(program[id].ty)));
    }
    let mut ty = value.name(class_body);
    let read_only = format!("IReadOnly{}", &ty[usize::from(is_collection)..]);
    match name.declared {
        Some(declared) if is_collection && declared.ty == bare_type(&read_only) => ty = read_only,
        Some(declared) if declared.ty != bare_type(&ty) => {
            return Err(Hindrance::Customized(format!("{}.{}", class.name, declared.name)));
        }
        None if is_collection && sdk.is_read_only(id) => ty = read_only,
        _ => {}
    }

    let (member, hook) =
        (own(&name.name), format!("Read{}Union", name.name.trim_start_matches(['@', '_'])));
    attributes.push(format!(
        "[CodeGenSerialization(nameof({member}), DeserializationValueHook = nameof({hook}))]"
    ));
    let mut read = value.read(class_body, "property.Value", None);
    if is_collection {
        read = format!("property.Value.ValueKind is JsonValueKind.Null ? null : {read}");
    }
    code.gap();
    // The readers of derived models call it too.
    let head = format!(
        "internal static void {hook}(JsonProperty property, ref {ty} value, ModelReaderWriterOptions options)"
    );
    code.arrow(&head, &format!("value = {read}"));
    Ok(())
}

/// A hook is inherited, also by a property that overrides its own.
fn is_hooked_in_base(class_body: &ClassBody<'_>, property: PropertyId) -> bool {
    let program = class_body.sdk.program;
    let mut inherited =
        program.lineage(class_body.model).skip(1).flat_map(|id| &program[id].properties);
    inherited.any(|id| {
        program[*id].name == program[property].name && class_body.needs.lenient.contains_key(id)
    })
}
