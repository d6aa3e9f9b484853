//! A type of the SDK in C#: its name, and the code that reads and writes it.

use std::rc::Rc;

use tsp_unions_semantic::{Applied, Known, PropertyId, Type};
use tsp_unions_unions::{Emitted, JsonShape, components, emitted, json_shape};

use crate::Hindrance;
use crate::code::Code;
use crate::emit::ClassBody;
use crate::needs::Leniency;
use crate::scalar::Scalar;
use crate::sdk::{Class, Sdk, collection};

/// Collections that nest deeper than this hold themselves, which the generator cannot build either.
const MAX_NESTING: usize = 32;

pub(crate) enum Value {
    Scalar(Scalar),
    Enum { class: Rc<Class>, base: Scalar, is_extensible: bool },
    Model { class: Rc<Class>, is_dynamic: bool, takes_shorthand: bool },
    List { item: Box<Item>, takes_single: bool },
    Record(Box<Item>),
}

/// What a collection holds.
pub(crate) struct Item {
    pub value: Value,
    is_nullable: bool,
}

impl Value {
    pub fn of(sdk: &Sdk<'_>, property: PropertyId, leniency: Leniency) -> Result<Self, Hindrance> {
        let ty = Type::Property(property);
        Self::nested(sdk, sdk.resolve(ty).ty, sdk.program.decorator(ty, Known::Encode), leniency, 0)
    }

    fn nested(
        sdk: &Sdk<'_>,
        ty: Type,
        encode: Option<&Applied>,
        leniency: Leniency,
        depth: usize,
    ) -> Result<Self, Hindrance> {
        let (program, unsupported) = (sdk.program, || Hindrance::Unsupported(sdk.label(ty)));
        if let Some((item, is_array)) = collection(program, ty) {
            let item =
                Some(sdk.resolve(item)).filter(|_| depth < MAX_NESTING).ok_or_else(unsupported)?;
            let value = Self::nested(sdk, item.ty, None, leniency, depth + 1)?;
            let item = Box::new(Item { value, is_nullable: item.is_nullable });
            let takes_single = leniency.single == Some(depth);
            return Ok(if is_array {
                Self::List { item, takes_single }
            } else {
                Self::Record(item)
            });
        }
        Ok(match ty {
            Type::Model(id) => Self::Model {
                class: sdk.class(ty)?,
                is_dynamic: sdk.is_dynamic(id),
                takes_shorthand: leniency.shorthand,
            },
            Type::Scalar(id) => {
                Self::Scalar(Scalar::of(program, id, encode).ok_or_else(unsupported)?)
            }
            Type::Union(id) if emitted(program, id) == Emitted::BinaryData => {
                Self::Scalar(Scalar::json())
            }
            Type::Unknown => Self::Scalar(Scalar::json()),
            Type::Tuple(_) => return Err(unsupported()),
            _ => {
                let (base, is_open) = base_of(sdk, ty).ok_or_else(unsupported)?;
                match sdk.class(ty) {
                    Ok(class) => {
                        let is_extensible =
                            class.has_keyword("struct") || (is_open && !class.has_keyword("enum"));
                        Self::Enum { class, base, is_extensible }
                    }
                    // A literal, or an enum that has no name to go by, is given as its plain value.
                    Err(_) => Self::Scalar(base.unlike_generated()),
                }
            }
        })
    }

    /// Its type, without the `?` of a nullable struct.
    pub fn name(&self, class_body: &ClassBody<'_>) -> String {
        match self {
            Self::Scalar(scalar) => scalar.name.to_owned(),
            Self::Enum { class, .. } | Self::Model { class, .. } => class_body.type_name(class),
            Self::List { item, .. } => format!("IList<{}>", item.name(class_body)),
            Self::Record(item) => format!("IDictionary<string, {}>", item.name(class_body)),
        }
    }

    pub fn nullable_name(&self, class_body: &ClassBody<'_>) -> String {
        self.name(class_body) + if self.is_struct() { "?" } else { "" }
    }

    pub fn is_struct(&self) -> bool {
        match self {
            Self::Scalar(scalar) => scalar.is_struct(),
            _ => matches!(self, Self::Enum { .. }),
        }
    }

    pub fn item(&self) -> Option<&Item> {
        match self {
            Self::List { item, .. } | Self::Record(item) => Some(item),
            _ => None,
        }
    }

    /// What it holds inside all its collections.
    pub fn innermost(&self) -> &Self {
        self.item().map_or(self, |item| item.value.innermost())
    }

    pub fn is_public(&self) -> bool {
        match self.innermost() {
            Self::Enum { class, .. } | Self::Model { class, .. } => class.is_public,
            _ => true,
        }
    }

    /// Whether the generator gives a property of this type the type that [`Self::name`] does.
    pub fn is_as_generated(&self) -> bool {
        !matches!(self.innermost(), Self::Scalar(scalar) if !scalar.is_as_generated)
    }

    pub fn is_dynamic_model(&self) -> bool {
        matches!(self, Self::Model { is_dynamic: true, .. })
    }

    /// An expression that reads `json`, whose bytes are in `data` if they are at hand.
    pub fn read(&self, class_body: &ClassBody<'_>, json: &str, data: Option<&str>) -> String {
        self.read_nested(class_body, json, data, 0)
    }

    fn read_nested(
        &self,
        class_body: &ClassBody<'_>,
        json: &str,
        data: Option<&str>,
        depth: usize,
    ) -> String {
        let each = |method: &str, item: &Item| {
            let (name, ty) = (numbered("item", depth), item.name(class_body));
            let mut read = item.value.read_nested(class_body, &name, None, depth + 1);
            let reads_null = matches!(item.value, Self::Model { .. }) || ty == "string";
            if !reads_null && (item.is_nullable || !item.value.is_struct()) {
                read = format!("{name}.ValueKind is JsonValueKind.Null ? default({ty}) : {read}");
            }
            // A `List<List<T>>` is no `IList<IList<T>>`.
            let argument =
                if item.value.item().is_some() { format!("<{ty}>") } else { String::new() };
            format!("UnionJson.{method}{argument}({json}, {name} => {read})")
        };
        match self {
            Self::Scalar(scalar) => scalar.read(json),
            Self::Enum { class, base, is_extensible: true } => {
                format!("new {}({})", class_body.type_name(class), base.read(json))
            }
            Self::Enum { class, base, .. } => {
                format!("{}.To{}({})", class_body.extensions(class), class.name, base.read(json))
            }
            Self::Model { class, is_dynamic, takes_shorthand } => {
                let bytes =
                    data.map_or_else(|| format!("UnionJson.GetBytes({json})"), str::to_owned);
                let bytes = if *is_dynamic { format!("{bytes}, ") } else { String::new() };
                let end = if *takes_shorthand { "OrShorthand" } else { "" };
                let (owner, name) = (class_body.receiver(class), &class.name);
                format!("{owner}.Deserialize{name}{end}({json}, {bytes}options)")
            }
            Self::List { item, takes_single: true } => each("ReadOneOrMany", item),
            Self::List { item, .. } => each("ReadList", item),
            Self::Record(item) => each("ReadRecord", item),
        }
    }

    /// Adds the statements that write `value`, which is not null.
    pub fn write(&self, class_body: &ClassBody<'_>, code: &mut Code, value: &str, depth: usize) {
        match self {
            Self::Scalar(scalar) => code.line(scalar.write(value)),
            Self::Enum { class, base, is_extensible } => {
                let plain = match (is_extensible, base.kind, base.framework_name()) {
                    (true, JsonShape::String, _) => format!("{value}.ToString()"),
                    (true, _, kind) => format!("{value}.ToSerial{kind}()"),
                    (false, _, "Int32" | "Int64") => format!("({}){value}", base.name),
                    (false, _, kind) => {
                        format!("{}.ToSerial{kind}({value})", class_body.extensions(class))
                    }
                };
                code.line(base.write(&plain));
            }
            Self::Model { .. } => {
                code.line(format!("UnionJson.WriteModel(writer, {value}, options);"))
            }
            Self::List { item, .. } => {
                let name = numbered("item", depth);
                code.line("writer.WriteStartArray();");
                code.block(
                    format!("foreach ({} {name} in {value})", item.name(class_body)),
                    |code| {
                        item.write(class_body, code, &name, depth + 1);
                    },
                );
                code.line("writer.WriteEndArray();");
            }
            Self::Record(item) => {
                let name = numbered("entry", depth);
                code.line("writer.WriteStartObject();");
                code.block(format!("foreach (var {name} in {value})"), |code| {
                    code.line(format!("writer.WritePropertyName({name}.Key);"));
                    item.write(class_body, code, &format!("{name}.Value"), depth + 1);
                });
                code.line("writer.WriteEndObject();");
            }
        }
    }
}

impl Item {
    pub fn name(&self, class_body: &ClassBody<'_>) -> String {
        if self.is_nullable {
            self.value.nullable_name(class_body)
        } else {
            self.value.name(class_body)
        }
    }

    /// Adds the statements that write `value`, which may be null.
    pub fn write(&self, class_body: &ClassBody<'_>, code: &mut Code, value: &str, depth: usize) {
        let writes_null =
            matches!(self.value, Value::Model { .. }) || self.name(class_body) == "string";
        if writes_null || (self.value.is_struct() && !self.is_nullable) {
            return self.value.write(class_body, code, value, depth);
        }
        code.block(format!("if ({value} is null)"), |code| {
            code.line("writer.WriteNullValue();\ncontinue;");
        });
        let end = if self.value.is_struct() { ".Value" } else { "" };
        self.value.write(class_body, code, &format!("{value}{end}"), depth);
    }
}

/// The literals of an enum, of a union that is one, or of a lone literal, and the scalars beside them.
pub(crate) fn literals(sdk: &Sdk<'_>, ty: Type) -> Vec<Type> {
    let program = sdk.program;
    let values = components(program, ty).into_iter().flat_map(|ty| match ty {
        Type::Enum(id) => program[id].members.iter().map(|&id| program[id].value).collect(),
        Type::EnumMember(id) => vec![program[id].value],
        _ => vec![ty],
    });
    values.collect()
}

/// The scalar under an enum or a literal, and whether any value of it is allowed.
fn base_of(sdk: &Sdk<'_>, ty: Type) -> Option<(Scalar, bool)> {
    let (program, values) = (sdk.program, literals(sdk, ty));
    if let Some(&Type::Scalar(open)) = values.iter().find(|ty| matches!(ty, Type::Scalar(_))) {
        return Some((Scalar::of(program, open, None)?, true));
    }
    let is_whole = |ty: &Type| matches!(ty, Type::Number(it) if it.get().fract() == 0.0);
    let name = match json_shape(program, *values.first()?) {
        JsonShape::String => "string",
        JsonShape::Boolean => "boolean",
        JsonShape::Number if values.iter().all(is_whole) => "int32",
        JsonShape::Number => "float32",
        _ => return None,
    };
    Some((Scalar::standard(name)?, false))
}

fn numbered(name: &str, depth: usize) -> String {
    if depth == 0 { name.to_owned() } else { format!("{name}{}", depth + 1) }
}
