//! The C# type for a TypeSpec type, and the code that reads and writes one as JSON.

use tsp_unions_semantic::{Applied, Known, NamespaceId, ScalarId, Type};
use tsp_unions_unions::{Emitted, JsonShape, components, emitted, json_shape};

use super::code::Code;
use super::names::Sdk;

/// An array may hold itself, and C# has no name for that.
const MAX_DEPTH: u32 = 16;

pub(super) enum Codec {
    Leaf(Leaf),
    List(Box<Codec>),
    Map(Box<Codec>),
    Nullable(Box<Codec>),
}

/// In its code, `{}` stands for the `JsonElement` to read or the value to write.
pub(super) struct Leaf {
    ty: String,
    is_struct: bool,
    read: String,
    write: String,
}

impl Codec {
    /// `encode` is that of the property, and `from` the namespace of the code.
    pub fn of(sdk: &Sdk<'_>, ty: Type, encode: Option<&Applied>, from: NamespaceId) -> Self {
        Self::nested(sdk, ty, encode, from, 0)
    }

    pub fn without_null(self) -> Self {
        match self {
            Self::Nullable(inner) => *inner,
            other => other,
        }
    }

    /// The type of a property.
    pub fn ty(&self) -> String {
        match self {
            Self::Leaf(leaf) => leaf.ty.clone(),
            Self::List(item) => format!("$IList<{}>", item.ty()),
            Self::Map(item) => format!("$IDictionary<string, {}>", item.ty()),
            Self::Nullable(inner) => inner.ty() + "?",
        }
    }

    pub fn is_struct(&self) -> bool {
        matches!(self, Self::Leaf(Leaf { is_struct: true, .. }))
    }

    /// The expression that reads a `JsonElement`.
    pub fn read(&self, element: &str, depth: usize) -> String {
        let item = numbered("item", depth);
        // Without the cast, a list of lists would not be a list of `IList`.
        let read_item = |codec: &Self, element: &str| match codec {
            Self::List(_) | Self::Map(_) => {
                format!("({}){}", codec.ty(), codec.read(element, depth + 1))
            }
            _ => codec.read(element, depth + 1),
        };
        match self {
            Self::Leaf(leaf) => leaf.read.replace("{}", element),
            Self::List(codec) => {
                format!(
                    "{element}.EnumerateArray().Select({item} => {}).ToList()",
                    read_item(codec, &item)
                )
            }
            Self::Map(codec) => format!(
                "{element}.EnumerateObject().ToDictionary({item} => {item}.Name, {item} => {})",
                read_item(codec, &format!("{item}.Value"))
            ),
            Self::Nullable(inner) => format!(
                "{element}.ValueKind == $JsonValueKind.Null ? default({}) : {}",
                self.ty(),
                inner.read(element, depth)
            ),
        }
    }

    /// The statements that write a value to `writer`.
    pub fn write(&self, code: &mut Code, value: &str, depth: usize) {
        let item = numbered("item", depth);
        match self {
            Self::Leaf(leaf) => code.line(leaf.write.replace("{}", value)),
            Self::List(codec) => {
                code.line("writer.WriteStartArray();");
                code.block(format!("foreach (var {item} in {value})"), |code| {
                    codec.write(code, &item, depth + 1)
                });
                code.line("writer.WriteEndArray();");
            }
            Self::Map(codec) => {
                code.line("writer.WriteStartObject();");
                code.block(format!("foreach (var {item} in {value})"), |code| {
                    code.line(format!("writer.WritePropertyName({item}.Key);"));
                    codec.write(code, &format!("{item}.Value"), depth + 1);
                });
                code.line("writer.WriteEndObject();");
            }
            Self::Nullable(inner) => {
                code.block(format!("if ({value} is null)"), |code| {
                    code.line("writer.WriteNullValue();")
                });
                code.block("else", |code| inner.write_present(code, value, depth));
            }
        }
    }

    /// The same, for a nullable variable that is known to have a value.
    pub fn write_present(&self, code: &mut Code, value: &str, depth: usize) {
        self.write(
            code,
            &format!("{value}{}", if self.is_struct() { ".Value" } else { "" }),
            depth,
        );
    }

    fn nested(
        sdk: &Sdk<'_>,
        ty: Type,
        encode: Option<&Applied>,
        from: NamespaceId,
        depth: u32,
    ) -> Self {
        let program = sdk.program;
        if depth > MAX_DEPTH {
            return raw();
        }
        let inner = |ty| Self::nested(sdk, ty, encode, from, depth + 1);
        let alternate = sdk.analysis.alternate(ty).and_then(|id| program[id].arg(0));
        if let Some(alternate) = alternate.filter(|&alternate| alternate != ty) {
            return inner(alternate);
        }
        if let Some(element) = program.array_element(ty) {
            return Self::List(Box::new(inner(element)));
        }
        match ty {
            Type::Record(id) => Self::Map(Box::new(inner(program[id].ty))),
            Type::Property(id) => inner(program[id].ty),
            Type::Variant(id) => inner(program[id].ty),
            Type::Scalar(id) => scalar(sdk, id, encode),
            Type::Model(id) if program[id].header.name.is_some() => {
                let name = sdk.path(ty, from);
                let read = format!(
                    "$ModelReaderWriter.Read<{name}>($BinaryData.FromString({{}}.GetRawText()), options)!"
                );
                leaf(
                    &name,
                    false,
                    &read,
                    &format!("(($IJsonModel<{name}>){{}}).Write(writer, options);"),
                )
            }
            Type::Union(id) => match emitted(program, id) {
                Emitted::Nullable(ty) => Self::Nullable(Box::new(inner(ty).without_null())),
                Emitted::Enum
                    if program[id].variants.iter().any(|&id| program[id].ty == Type::Null) =>
                {
                    Self::Nullable(Box::new(enumeration(sdk, ty, from)))
                }
                Emitted::Enum => enumeration(sdk, ty, from),
                Emitted::BinaryData => raw(),
            },
            Type::Enum(_) => enumeration(sdk, ty, from),
            _ => match json_shape(program, ty) {
                JsonShape::String => string(),
                JsonShape::Number => number(DOUBLE),
                JsonShape::Boolean => boolean(),
                _ => raw(),
            },
        }
    }
}

/// A number's keyword in C#, and its name in the framework.
type Number = (&'static str, &'static str);

const INT: Number = ("int", "Int32");
const DOUBLE: Number = ("double", "Double");

fn scalar(sdk: &Sdk<'_>, id: ScalarId, encode: Option<&Applied>) -> Codec {
    let program = sdk.program;
    let standard = |id| {
        let nearest = program.scalar_lineage(id).find(|&id| program[id].standard);
        nearest.and_then(|id| program[id].header.name.as_deref()).unwrap_or_default()
    };
    let own = || {
        program.scalar_lineage(id).find_map(|id| program.decorator(Type::Scalar(id), Known::Encode))
    };
    let encode = encode.or_else(own);
    let encoding = encode.and_then(|encode| program.string(encode.arg(0)?));
    let wire = encode.iter().flat_map(|encode| &encode.args).find_map(|arg| match arg.ty {
        Type::Scalar(id) => Some(standard(id)),
        _ => None,
    });
    let text = |ty: &str, is_struct, parse: &str, format: &str| {
        leaf(
            ty,
            is_struct,
            &parse.replace("{}", "{}.GetString()!"),
            &format!("writer.WriteStringValue({format});"),
        )
    };
    let formatted = |ty: &str, format: &str| {
        let parse = format!("{ty}.Parse({{}}, $CultureInfo.InvariantCulture)");
        text(ty, true, &parse, &format!("{{}}.ToString({format}$CultureInfo.InvariantCulture)"))
    };
    let elapsed = |unit: &str| {
        let is_whole = wire
            .and_then(numeric)
            .is_some_and(|(ty, _)| !matches!(ty, "float" | "double" | "decimal"));
        let total = if is_whole {
            format!("$Convert.ToInt64({{}}.Total{unit})")
        } else {
            format!("{{}}.Total{unit}")
        };
        leaf(
            "$TimeSpan",
            true,
            &format!("$TimeSpan.From{unit}({{}}.GetDouble())"),
            &format!("writer.WriteNumberValue({total});"),
        )
    };
    match (standard(id), encoding) {
        ("string", _) => string(),
        ("boolean", _) if wire == Some("string") => {
            text("bool", true, "bool.Parse({})", "{} ? \"true\" : \"false\"")
        }
        ("boolean", _) => boolean(),
        ("url", _) => {
            text("$Uri", false, "new $Uri({}, $UriKind.RelativeOrAbsolute)", "{}.OriginalString")
        }
        ("bytes", Some("base64url")) => text(
            "$BinaryData",
            false,
            "$BinaryData.FromBytes($Convert.FromBase64String({}.Replace('-', '+').Replace('_', '/').PadRight(({}.Length + 3) / 4 * 4, '=')))",
            "$Convert.ToBase64String({}.ToArray()).TrimEnd('=').Replace('+', '-').Replace('/', '_')",
        ),
        ("bytes", _) => leaf(
            "$BinaryData",
            false,
            "$BinaryData.FromBytes({}.GetBytesFromBase64())",
            "writer.WriteBase64StringValue({}.ToArray());",
        ),
        ("utcDateTime" | "offsetDateTime", Some("unixTimestamp")) | ("unixTimestamp32", _) => leaf(
            "$DateTimeOffset",
            true,
            "$DateTimeOffset.FromUnixTimeSeconds({}.GetInt64())",
            "writer.WriteNumberValue({}.ToUnixTimeSeconds());",
        ),
        ("utcDateTime" | "offsetDateTime", Some("rfc7231")) => {
            formatted("$DateTimeOffset", "\"R\", ")
        }
        ("utcDateTime" | "offsetDateTime", _) => formatted("$DateTimeOffset", "\"O\", "),
        ("plainDate", _) => formatted("$DateTimeOffset", "\"yyyy-MM-dd\", "),
        ("plainTime", _) => formatted("$TimeSpan", "\"c\", "),
        ("duration", Some("seconds")) => elapsed("Seconds"),
        ("duration", Some("milliseconds")) => elapsed("Milliseconds"),
        ("duration", _) => {
            text("$TimeSpan", true, "$XmlConvert.ToTimeSpan({})", "$XmlConvert.ToString({})")
        }
        (name, _) => match numeric(name) {
            Some((ty, _)) if wire == Some("string") => formatted(ty, ""),
            Some(kind) => number(kind),
            None => raw(),
        },
    }
}

fn numeric(name: &str) -> Option<Number> {
    Some(match name {
        "int8" => ("sbyte", "SByte"),
        "int16" => ("short", "Int16"),
        "int32" => INT,
        "int64" | "safeint" | "integer" => ("long", "Int64"),
        "uint8" => ("byte", "Byte"),
        "uint16" => ("ushort", "UInt16"),
        "uint32" => ("uint", "UInt32"),
        "uint64" => ("ulong", "UInt64"),
        "float32" => ("float", "Single"),
        "float64" | "float" | "numeric" => DOUBLE,
        "decimal" | "decimal128" => ("decimal", "Decimal"),
        _ => return None,
    })
}

/// An enum, through the conversions that the generator gives it. An anonymous one has no name to go by.
fn enumeration(sdk: &Sdk<'_>, ty: Type, from: NamespaceId) -> Codec {
    let program = sdk.program;
    let values = components(program, ty).into_iter().flat_map(|ty| match ty {
        Type::Enum(id) => program[id].members.iter().map(|&member| program[member].value).collect(),
        Type::EnumMember(id) => vec![program[id].value],
        other => vec![other],
    });
    let values: Vec<_> = values.collect();
    let is_open = values.iter().any(|ty| matches!(ty, Type::Scalar(_)));
    let is_text = values.iter().all(|&ty| json_shape(program, ty) == JsonShape::String);
    let is_whole =
        values.iter().all(|ty| !matches!(ty, Type::Number(number) if number.get().fract() != 0.0));
    let declared = values.iter().find_map(|&ty| numeric(program.header(ty)?.name.as_deref()?));
    let kind = declared.unwrap_or(if is_whole { INT } else { ("float", "Single") });
    if program.header(ty).is_none_or(|header| header.name.is_none()) {
        return if is_text { string() } else { number(kind) };
    }
    let (path, name) = (sdk.path(ty, from), sdk.name(ty));
    let (token, wire) = if is_text { ("String", "String") } else { ("Number", kind.1) };
    let get = format!("{{}}.Get{wire}(){}", if is_text { "!" } else { "" });
    let read = if is_open {
        format!("new {path}({get})")
    } else {
        format!("{path}Extensions.To{name}({get})")
    };
    let value = match (is_open, is_text) {
        (true, true) => "{}.ToString()".to_owned(),
        (true, false) => format!("{{}}.ToSerial{wire}()"),
        (false, false) if is_whole => format!("({}){{}}", kind.0),
        (false, _) => format!("{path}Extensions.ToSerial{wire}({{}})"),
    };
    leaf(&path, true, &read, &format!("writer.Write{token}Value({value});"))
}

fn string() -> Codec {
    leaf("string", false, "{}.GetString()!", "writer.WriteStringValue({});")
}

fn boolean() -> Codec {
    leaf("bool", true, "{}.GetBoolean()", "writer.WriteBooleanValue({});")
}

fn number((keyword, name): Number) -> Codec {
    leaf(keyword, true, &format!("{{}}.Get{name}()"), "writer.WriteNumberValue({});")
}

/// Any JSON. `object` would do, but C# allows no conversion from it.
fn raw() -> Codec {
    leaf(
        "$BinaryData",
        false,
        "$BinaryData.FromString({}.GetRawText())",
        "writer.WriteRawValue({}.ToMemory().Span);",
    )
}

fn leaf(ty: &str, is_struct: bool, read: &str, write: &str) -> Codec {
    Codec::Leaf(Leaf {
        ty: ty.to_owned(),
        is_struct,
        read: read.to_owned(),
        write: write.to_owned(),
    })
}

fn numbered(name: &str, depth: usize) -> String {
    if depth == 0 { name.to_owned() } else { format!("{name}{}", depth + 1) }
}
