//! The reader that takes a model or its shorthand.

use tsp_unions_semantic::{PropertyId, Type};
use tsp_unions_unions::Direction;

use super::{Scope, reader, shapes_field, switch, unrecognized_class};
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

pub(super) fn write(scope: &Scope<'_>, code: &mut Code) -> Result<(), Hindrance> {
    let Some(&(mapped, _)) = scope.needs.longhands.get(&scope.model) else { return Ok(()) };
    scope.check_is_class(true)?;
    let (sdk, name) = (scope.sdk, scope.name());
    let value = Value::of(sdk, mapped, Leniency::default())?;
    let (member, filling) = filling(scope, mapped, &value)?;

    let shapes = [
        (
            format!("The shorthand, which is the value of {member}."),
            scope.shapes().of_property(mapped, &[]),
        ),
        ("The longhand.".to_owned(), scope.shapes().of_model(scope.model, &[], None)),
    ];
    shapes_field(code, "s_forms", shapes.into_iter());
    let from_shorthand = match filling {
        Filling::Parameter => format!("new {name}({})", value.read(scope, "element", None)),
        Filling::Statements(statements) => {
            code.gap();
            code.block(format!("private {name}(JsonElement shorthand) : this()"), |code| {
                code.line(statements)
            });
            format!("new {name}(element)")
        }
    };
    let data = if scope.is_dynamic() { "data, " } else { "" };
    let from_longhand = format!("Deserialize{}(element, {data}options)", scope.class.name);
    let cases = [("0".to_owned(), from_shorthand), ("1".to_owned(), from_longhand)];
    code.summary("Reads either form. Both are written back as the longhand.");
    let attempt =
        |code: &mut Code| switch(code, "JsonShape.Closest(element, s_forms)", cases.into_iter());
    reader(code, &scope.reader_head("OrShorthand"), attempt, "new UnrecognizedJson(element)");
    unrecognized_class(scope, code);
    Ok(())
}

/// The name of the mapped property, and how to fill it.
fn filling(
    scope: &Scope<'_>,
    mapped: PropertyId,
    value: &Value,
) -> Result<(String, Filling), Hindrance> {
    let (sdk, program) = (scope.sdk, scope.sdk.program);
    let unfillable =
        || Hindrance::Unfillable(format!("{}.{}", scope.label(), program[mapped].name));
    let owner = sdk.class(Type::Model(program[mapped].model))?;
    let name = sdk.property_name(&owner, mapped).ok_or_else(unfillable)?;
    let ty = bare_type(&value.name(scope));
    if let Some(declared) = name.declared.filter(|it| it.ty != ty) {
        return Err(Hindrance::Customized(format!("{}.{}", owner.name, declared.name)));
    }
    let has_other_parameter = program
        .all_properties(scope.model)
        .into_iter()
        .any(|id| id != mapped && is_parameter(scope, id));
    if !value.is_as_generated()
        || has_other_parameter
        || program.discriminator(scope.model).is_some()
    {
        return Err(unfillable());
    }
    if is_parameter(scope, mapped) {
        return Ok((name.name, Filling::Parameter));
    }

    let (member, read) = (own(&name.name), value.read(scope, "shorthand", None));
    let declarations = program.lineage(scope.model).flat_map(|id| &program[id].properties);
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
        _ if program[mapped].model == scope.model => format!("{member} = {read};"),
        _ if sdk.is_read_only(mapped) || name.declared.is_some() => return Err(unfillable()),
        // An empty list counts as set once it has been cleared.
        Value::List { .. } => format!("{member}.Clear();\n{read}.ForEach({member}.Add);"),
        _ if is_sent => format!("{member} = {read};"),
        _ => return Err(unfillable()),
    };
    Ok((name.name, Filling::Statements(statements)))
}

/// Whether the generated constructor takes a property.
fn is_parameter(scope: &Scope<'_>, id: PropertyId) -> bool {
    let (sdk, program) = (scope.sdk, scope.sdk.program);
    let is_tag = program
        .lineage(scope.model)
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
