//! The reader of a hierarchy whose tag may be absent, or that has a default variant.

use tsp_unions_semantic::{ModelId, Type};
use tsp_unions_unions::subtypes;

use super::{ClassBody, reader, shapes_field, switch, unrecognized_class};
use crate::Hindrance;
use crate::code::{Code, own, quoted};
use crate::sdk::json_properties;
use crate::value::Value;

pub(super) fn write(class_body: &ClassBody<'_>, code: &mut Code) -> Result<(), Hindrance> {
    let (sdk, program, class) = (class_body.sdk, class_body.sdk.program, &class_body.class);
    let Some((untagged, _)) = class_body.needs.untagged.get(&class_body.model) else {
        return Ok(());
    };
    if class.has_reader() {
        return Ok(());
    }
    class_body.check_is_class(true)?;
    let unnamed = || Hindrance::Unnamed(class_body.label());
    let (tag, cases) = subtypes(program, class_body.model).ok_or_else(unnamed)?;
    let properties = json_properties(sdk.analysis, class_body.model);
    let property = properties.iter().copied().find(|&id| program.json_name(id) == tag);
    let member = property.and_then(|id| sdk.property_name(class, id));
    let member = member.filter(|it| it.declared.is_none()).map(|it| own(&it.name));
    let is_text = property.is_some_and(|id| program.is_standard(program[id].ty, "string"));
    let is_optional = property.is_some_and(|id| program[id].optional);
    let is_bare = properties.len() == 1
        && program[class_body.model].base.is_none()
        && program[class_body.model].indexer.is_none();
    // Where the generated writer insists on a tag and we cannot replace it, the value gains its tag.
    let has_own_writer = !is_optional && is_text && is_bare && !class.has_writer();
    let member = member.filter(|_| !untagged.is_empty() && (is_optional || has_own_writer));

    let read = |model: ModelId| {
        let (class, is_dynamic) = (sdk.class(Type::Model(model))?, sdk.is_dynamic(model));
        Ok(Value::Model { class, is_dynamic, takes_shorthand: false }.read(
            class_body,
            "element",
            class_body.data(),
        ))
    };
    let mut tagged = Vec::new();
    for case in cases.iter().filter(|case| sdk.contents.types.contains(&Type::Model(case.model))) {
        for value in &case.values {
            tagged.push((quoted(value), read(case.model)?));
        }
    }
    let rivals: Vec<_> = untagged.iter().copied().collect();
    let (mut shapes, mut guessed) = (Vec::new(), Vec::new());
    for (index, &model) in rivals.iter().enumerate() {
        shapes.push((
            sdk.class(Type::Model(model))?.name.clone(),
            class_body.shapes().of_model(model, &rivals, Some(tag)),
        ));
        let value =
            if member.is_some() { format!("WithoutTag({})", read(model)?) } else { read(model)? };
        guessed.push((index.to_string(), value));
    }
    // The generator's class for an unknown tag keeps the properties that all variants share within reach.
    let unknown = sdk
        .unknown_class(Type::Model(class_body.model))
        .filter(|_| !is_bare && !class_body.needs.has_default.contains(&class_body.model))
        .map(|class| {
            let (class, is_dynamic) = (class.into(), class_body.is_dynamic());
            Value::Model { class, is_dynamic, takes_shorthand: false }.read(
                class_body,
                "element",
                class_body.data(),
            )
        });

    if untagged.is_empty() {
        code.summary("Reads a variant by its tag, and keeps the JSON of the default variant.");
    } else {
        shapes_field(code, "s_untagged", shapes.into_iter());
        code.summary("Reads a variant by its tag, or by its properties if it has no tag.");
    }
    let tag = quoted(tag);
    let attempt = |code: &mut Code| {
        switch(code, &format!("UnionJson.GetTag(element, {tag})"), tagged.into_iter());
        if untagged.is_empty() {
            return;
        }
        code.block(format!("if (UnionJson.LacksTag(element, {tag}))"), |code| {
            switch(code, "JsonShape.Closest(element, s_untagged)", guessed.into_iter());
        });
        if let Some(unknown) = unknown {
            code.block("else", |code| code.line(format!("return {unknown};")));
        }
    };
    reader(code, &class_body.reader_head(""), attempt, "new UnrecognizedJson(element)");
    if let Some(member) = member {
        code.summary("A value that came without its tag goes back without it.");
        code.block(
            format!("private static {0} WithoutTag({0} value)", class_body.name()),
            |code| {
                code.line(format!("value.{member} = null;\nreturn value;"));
            },
        );
        if has_own_writer {
            writer(class_body, code, &member, &tag);
        }
    }
    unrecognized_class(class_body, code);
    Ok(())
}

/// The writer of a parent model that holds nothing but its tag, which is a string literal here.
fn writer(class_body: &ClassBody<'_>, code: &mut Code, member: &str, tag: &str) {
    code.summary("Writes the tag, if the value has one.");
    let head = "protected virtual void JsonModelWriteCore(Utf8JsonWriter writer, ModelReaderWriterOptions options)";
    code.block(head, |code| {
        let unless_patched = if class_body.is_dynamic() { format!(" && !UnionJson.IsPatched(ref Patch, {tag})") } else { String::new() };
        code.block(format!("if ({member} is not null{unless_patched})"), |code| {
            code.line(format!("writer.WriteString({tag}, {member});"));
        });
        if !class_body.is_dynamic() {
            code.line("UnionJson.WriteUnknownProperties(writer, _additionalBinaryDataProperties, options);");
        }
    });
}
