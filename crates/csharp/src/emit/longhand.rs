//! The reader that takes a model or its shorthand.

use tsp_unions_semantic::{PropertyId, Type};
use tsp_unions_unions::Direction;

use super::{ClassBody, reader, shapes_field, switch, unrecognized_class};
use crate::Hindrance;
use crate::code::{Code, own};
use crate::custom::bare_type;
use crate::needs::Leniency;
use crate::value::Value;

/// How the mapped property gets its value.
enum Filling {
    /// It is the only parameter of the generated constructor.
    Parameter,
    /// A constructor of ours runs these statements.
    Statements(String),
}

pub(super) fn write(class_body: &ClassBody<'_>, code: &mut Code) -> Result<(), Hindrance> {
    let Some(&(mapped, _)) = class_body.needs.longhands.get(&class_body.model) else {
        return Ok(());
    };
    class_body.check_is_class(true)?;
    let (sdk, name) = (class_body.sdk, class_body.name());
    let value = Value::of(sdk, mapped, Leniency::default())?;
    let (member, filling) = filling(class_body, mapped, &value)?;

    let shapes = [
        (
            format!("The shorthand, which is the value of {member}."),
            class_body.shapes().of_property(mapped, &[]),
        ),
        ("The longhand.".to_owned(), class_body.shapes().of_model(class_body.model, &[], None)),
    ];
    shapes_field(code, "s_forms", shapes.into_iter());
    let from_shorthand = match filling {
        Filling::Parameter => format!("new {name}({})", value.read(class_body, "element", None)),
        Filling::Statements(statements) => {
            code.gap();
            code.block(format!("private {name}(JsonElement shorthand) : this()"), |code| {
                code.line(statements)
            });
            format!("new {name}(element)")
        }
    };
    let data = if class_body.is_dynamic() { "data, " } else { "" };
    let from_longhand = format!("Deserialize{}(element, {data}options)", class_body.class.name);
    let cases = [("0".to_owned(), from_shorthand), ("1".to_owned(), from_longhand)];
    code.summary("Reads either form. Both are written back as the longhand.");
    let attempt =
        |code: &mut Code| switch(code, "JsonShape.Closest(element, s_forms)", cases.into_iter());
    reader(code, &class_body.reader_head("OrShorthand"), attempt, "new UnrecognizedJson(element)");
    unrecognized_class(class_body, code);
    Ok(())
}

/// The name of the mapped property, and how to fill it.
fn filling(
    class_body: &ClassBody<'_>,
    mapped: PropertyId,
    value: &Value,
) -> Result<(String, Filling), Hindrance> {
    let (sdk, program) = (class_body.sdk, class_body.sdk.program);
    let unfillable =
        || Hindrance::Unfillable(format!("{}.{}", class_body.label(), program[mapped].name));
    let owner = sdk.class(Type::Model(program[mapped].model))?;
    let name = sdk.property_name(&owner, mapped).ok_or_else(unfillable)?;
    let ty = bare_type(&value.name(class_body));
    if let Some(declared) = name.declared.filter(|it| it.ty != ty) {
        return Err(Hindrance::Customized(format!("{}.{}", owner.name, declared.name)));
    }
    let has_other_parameter = program
        .all_properties(class_body.model)
        .into_iter()
        .any(|id| id != mapped && is_parameter(class_body, id));
    if !value.is_as_generated()
        || has_other_parameter
        || program.discriminator(class_body.model).is_some()
    {
        return Err(unfillable());
    }
    if is_parameter(class_body, mapped) {
        return Ok((name.name, Filling::Parameter));
    }

    let (member, read) = (own(&name.name), value.read(class_body, "shorthand", None));
    let declarations = program.lineage(class_body.model).flat_map(|id| &program[id].properties);
    let is_overridden =
        declarations.filter(|&&id| program[id].name == program[mapped].name).count() > 1;
    let is_sent = matches!(
        sdk.analysis.direction(Type::Model(program[mapped].model)),
        Direction::Input | Direction::Both
    );
    let statements = match value {
        _ if is_overridden || (ty == "DateTimeOffset" && !name.is_sure_as_date) => {
            return Err(unfillable());
        }
        _ if program[mapped].model == class_body.model => format!("{member} = {read};"),
        _ if sdk.is_read_only(mapped) || name.declared.is_some() => return Err(unfillable()),
        // An empty list counts as set once it has been cleared.
        Value::List { .. } => format!("{member}.Clear();\n{read}.ForEach({member}.Add);"),
        _ if is_sent => format!("{member} = {read};"),
        _ => return Err(unfillable()),
    };
    Ok((name.name, Filling::Statements(statements)))
}

/// Whether the generated constructor takes a property.
fn is_parameter(class_body: &ClassBody<'_>, id: PropertyId) -> bool {
    let (sdk, program) = (class_body.sdk, class_body.sdk.program);
    let is_tag = program
        .lineage(class_body.model)
        .any(|base| program.discriminator(base) == Some(&program[id].name));
    let resolved = sdk.resolve(Type::Property(id));
    let is_constant = !resolved.is_nullable
        && matches!(
            resolved.ty,
            Type::String(_)
                | Type::StringTemplate(Some(_))
                | Type::Number(_)
                | Type::Boolean(_)
                | Type::Never
        );
    !(program[id].optional || sdk.is_read_only(id) || is_tag || is_constant)
}
