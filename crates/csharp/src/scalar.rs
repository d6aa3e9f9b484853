//! How each scalar and encoding is typed, read and written.

use tsp_unions_semantic::{Applied, Known, Program, ScalarId, Type};
use tsp_unions_unions::JsonShape;

/// A scalar in C#. In its code, `#` stands for the JSON to read or the value to write.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scalar {
    pub name: &'static str,
    pub kind: JsonShape,
    /// The member of the C# class `JsonShape` that recognises it.
    pub shape: &'static str,
    /// Whether the generator gives a property of this scalar the same type. It has `object` for some integers.
    pub is_as_generated: bool,
    read: String,
    /// The argument of the writer's method.
    write: String,
}

const INVARIANT: &str = "CultureInfo.InvariantCulture";

impl Scalar {
    /// `encode` is that of the property, which beats the scalar's own. `None` for an encoding that only the service knows.
    pub fn of(program: &Program, id: ScalarId, encode: Option<&Applied>) -> Option<Self> {
        let own = |id| program.decorator(Type::Scalar(id), Known::Encode);
        let encode = encode.or_else(|| program.scalar_lineage(id).find_map(own));
        let encoding = encode.and_then(|encode| program.string(encode.arg(0)?));
        let wire =
            encode.into_iter().flat_map(|encode| &encode.args).find_map(|arg| match arg.ty {
                Type::Scalar(wire) => standard_name(program, wire),
                _ => None,
            });
        let Some(name) = standard_name(program, id) else { return Some(Self::json()) };
        match (name, encoding, wire) {
            ("unixTimestamp32", ..) => Self::date_and_time(name, Some("unixTimestamp")),
            ("utcDateTime" | "offsetDateTime", ..) => Self::date_and_time(name, encoding),
            ("duration", ..) => Self::duration(encoding, wire.and_then(Self::standard)),
            ("bytes", Some("base64url"), _) => Some(Self::text(
                "BinaryData",
                "String",
                "UnionJson.FromBase64Url(#.GetString())",
                "UnionJson.ToBase64Url(#)",
            )),
            (_, None, Some("string")) => Self::standard(name).map(Self::into_text),
            _ => Self::standard(name),
        }
    }

    /// A standard scalar in its default encoding.
    pub fn standard(name: &str) -> Option<Self> {
        let number = |name, method: &str, shape| {
            Self::new(name, JsonShape::Number, shape, &format!("#.Get{method}()"), "#")
        };
        let unlike_generated = |name, method| number(name, method, "Integer").unlike_generated();
        Some(match name {
            "string" => Self::string(),
            "boolean" => Self::new("bool", JsonShape::Boolean, "Boolean", "#.GetBoolean()", "#"),
            "int8" => number("sbyte", "SByte", "Integer"),
            "uint8" => number("byte", "Byte", "Integer"),
            "int32" => number("int", "Int32", "Integer"),
            "int64" | "integer" | "safeint" => number("long", "Int64", "Integer"),
            "int16" | "uint16" => unlike_generated("int", "Int32"),
            "uint32" => unlike_generated("long", "Int64"),
            "uint64" => unlike_generated("decimal", "Decimal"),
            "float32" => number("float", "Single", "Number"),
            "float64" | "float" | "numeric" => number("double", "Double", "Number"),
            "decimal" | "decimal128" => number("decimal", "Decimal", "Number"),
            "url" => Self::text(
                "Uri",
                "Url",
                "new Uri(#.GetString(), UriKind.RelativeOrAbsolute)",
                "#.OriginalString",
            ),
            "bytes" => Self::text(
                "BinaryData",
                "Base64",
                "new BinaryData(#.GetBytesFromBase64())",
                "#.ToMemory().Span",
            ),
            "plainDate" => Self::formatted("Date", "#", "yyyy-MM-dd"),
            "plainTime" => Self::text(
                "TimeSpan",
                "Time",
                &format!("TimeSpan.Parse(#.GetString(), {INVARIANT})"),
                &format!("#.ToString(\"c\", {INVARIANT})"),
            ),
            _ => return None,
        })
    }

    fn string() -> Self {
        Self::text("string", "String", "#.GetString()", "#")
    }

    /// Any JSON, as its bytes.
    pub fn json() -> Self {
        Self::new("BinaryData", JsonShape::Any, "Any", "UnionJson.GetBytes(#)", "#.ToMemory().Span")
    }

    pub fn unlike_generated(self) -> Self {
        Self { is_as_generated: false, ..self }
    }

    pub fn is_struct(&self) -> bool {
        !matches!(self.name, "string" | "Uri" | "BinaryData")
    }

    /// The name of its type in .NET, as in `ToSerialInt32`.
    pub fn framework_name(&self) -> &str {
        self.read.trim_start_matches("#.Get").trim_end_matches("()")
    }

    /// An expression.
    pub fn read(&self, json: &str) -> String {
        self.read.replace('#', json)
    }

    /// A statement.
    pub fn write(&self, value: &str) -> String {
        let method = match self.kind {
            JsonShape::String if self.shape == "Base64" => "WriteBase64StringValue",
            JsonShape::String => "WriteStringValue",
            JsonShape::Number => "WriteNumberValue",
            JsonShape::Boolean => "WriteBooleanValue",
            _ => "WriteRawValue",
        };
        format!("writer.{method}({});", self.write.replace('#', value))
    }

    fn date_and_time(name: &str, encoding: Option<&str>) -> Option<Self> {
        Some(match encoding {
            None | Some("rfc3339") => {
                let write = if name == "utcDateTime" { "#.UtcDateTime" } else { "#" };
                Self::text("DateTimeOffset", "DateAndTime", "#.GetDateTimeOffset()", write)
            }
            Some("rfc7231") => Self::formatted("HttpDate", "#.UtcDateTime", "r"),
            Some("unixTimestamp") => Self::new(
                "DateTimeOffset",
                JsonShape::Number,
                "Integer",
                "DateTimeOffset.FromUnixTimeSeconds(#.GetInt64())",
                "#.ToUnixTimeSeconds()",
            ),
            Some(_) => return None,
        })
    }

    fn duration(encoding: Option<&str>, wire: Option<Self>) -> Option<Self> {
        let unit = match encoding {
            None | Some("ISO8601") => {
                let read = "XmlConvert.ToTimeSpan(#.GetString())";
                return Some(Self::text("TimeSpan", "Duration", read, "XmlConvert.ToString(#)"));
            }
            Some("seconds") => "Seconds",
            Some("milliseconds") => "Milliseconds",
            Some(_) => return None,
        };
        let (shape, total) = (wire?.shape, format!("#.Total{unit}"));
        let write = if shape == "Integer" { format!("(long)Math.Round({total})") } else { total };
        let read = format!("TimeSpan.From{unit}(#.GetDouble())");
        Some(Self::new("TimeSpan", JsonShape::Number, shape, &read, &write))
    }

    /// A number or a boolean under `@encode(string)`.
    fn into_text(self) -> Self {
        let name = self.name;
        let text = match self.kind {
            JsonShape::Number => Self::text(
                name,
                "Digits",
                &format!("{name}.Parse(#.GetString(), {INVARIANT})"),
                &format!("#.ToString({INVARIANT})"),
            ),
            JsonShape::Boolean => {
                Self::text(name, "String", "bool.Parse(#.GetString())", "XmlConvert.ToString(#)")
            }
            _ => return self,
        };
        Self { is_as_generated: self.is_as_generated, ..text }
    }

    fn formatted(shape: &'static str, value: &str, format: &str) -> Self {
        let style = "DateTimeStyles.AssumeUniversal";
        Self::text(
            "DateTimeOffset",
            shape,
            &format!(
                "DateTimeOffset.ParseExact(#.GetString(), \"{format}\", {INVARIANT}, {style})"
            ),
            &format!("{value}.ToString(\"{format}\", {INVARIANT})"),
        )
    }

    fn text(name: &'static str, shape: &'static str, read: &str, write: &str) -> Self {
        Self::new(name, JsonShape::String, shape, read, write)
    }

    fn new(
        name: &'static str,
        kind: JsonShape,
        shape: &'static str,
        read: &str,
        write: &str,
    ) -> Self {
        Self { name, kind, shape, is_as_generated: true, read: read.into(), write: write.into() }
    }
}

/// The nearest standard scalar that a scalar is or extends.
fn standard_name(program: &Program, id: ScalarId) -> Option<&str> {
    let standard = program.scalar_lineage(id).find(|&id| program[id].standard)?;
    program[standard].header.name.as_deref()
}
