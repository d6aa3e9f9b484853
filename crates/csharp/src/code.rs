//! C# text: lines and blocks, literals, docs, and names that nothing in the SDK can hide.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// The types that our code uses, by namespace. Code names them plainly, and [`Code::finish`] adds
/// the `using` lines, or writes a name in full where the SDK has another meaning for it.
const LIBRARY: &[(&str, &[&str])] = &[
    (
        "Microsoft.TypeSpec.Generator.Customizations",
        &["CodeGenMember", "CodeGenSerialization", "CodeGenType"],
    ),
    (
        "System",
        &[
            "ArgumentNullException",
            "BinaryData",
            "DateTimeOffset",
            "Exception",
            "Math",
            "ReadOnlySpan",
            "TimeSpan",
            "Uri",
            "UriKind",
        ],
    ),
    ("System.ClientModel.Primitives", &["IJsonModel", "JsonPatch", "ModelReaderWriterOptions"]),
    (
        "System.Collections.Generic",
        &[
            "Dictionary",
            "IDictionary",
            "IEnumerable",
            "IList",
            "IReadOnlyDictionary",
            "IReadOnlyList",
            "List",
        ],
    ),
    ("System.Globalization", &["CultureInfo", "DateTimeStyles"]),
    ("System.Text.Json", &["JsonElement", "JsonProperty", "JsonValueKind", "Utf8JsonWriter"]),
    ("System.Xml", &["XmlConvert"]),
    ("TspUnions", &["JsonShape", "UnionJson"]),
];

const INDENT: &str = "    ";

/// The column after which lists and docs are wrapped.
pub(crate) const WIDTH: usize = 120;

/// The declarations of one file.
pub(crate) struct Code {
    text: String,
    depth: usize,
}

impl Code {
    /// The members of a class, which [`Self::into_class`] puts braces around.
    pub fn inside_class() -> Self {
        Self { text: String::new(), depth: 1 }
    }

    pub fn into_class(self, head: &str) -> Self {
        Self { text: format!("{head}\n{{\n{}}}\n", self.text), depth: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Adds one line, or several that are indented from the first.
    pub fn line(&mut self, text: impl AsRef<str>) {
        for line in text.as_ref().split('\n') {
            if !line.is_empty() {
                self.text.extend(std::iter::repeat_n(INDENT, self.depth));
            }
            self.text.extend([line, "\n"]);
        }
    }

    /// Leaves an empty line, unless a block has just begun.
    pub fn gap(&mut self) {
        if !self.is_empty() && !self.text.ends_with("{\n") && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn block(&mut self, head: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.enclosed(head, ("{", "}"), body);
    }

    /// A block with other brackets, or with more after the closing one.
    pub fn enclosed(
        &mut self,
        head: impl AsRef<str>,
        (open, close): (&str, &str),
        body: impl FnOnce(&mut Self),
    ) {
        self.line(head);
        self.line(open);
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line(close);
    }

    /// A member whose body is one expression.
    pub fn arrow(&mut self, head: &str, value: &str) {
        let is_short = self.depth * INDENT.len() + head.len() + value.len() + 5 <= WIDTH;
        self.line(format!("{head} =>{}{value};", if is_short { " " } else { "\n    " }));
    }

    /// Begins a member with its summary, which is XML already.
    pub fn summary(&mut self, xml: &str) {
        self.gap();
        let width = WIDTH - self.depth * INDENT.len() - "/// ".len();
        if !xml.contains('\n') && xml.len() + "<summary></summary>".len() <= width {
            return self.line(format!("/// <summary>{xml}</summary>"));
        }
        self.line("/// <summary>");
        let options = textwrap::Options::new(width).break_words(false);
        let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
        for line in textwrap::wrap(xml, options) {
            self.line(format!("/// {line}").trim_end());
        }
        self.line("/// </summary>");
    }

    /// The whole file. `is_taken` says whether the SDK has its own meaning for a name here.
    pub fn finish(self, namespace: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let (mut usings, mut body) = (BTreeSet::new(), String::with_capacity(self.text.len()));
        let mut rest = self.text.as_str();
        while !rest.is_empty() {
            let token = first_token(rest);
            rest = &rest[token.len()..];
            let name = token.trim_start_matches('@');
            match home_of(name) {
                Some(_) if name != token || body.ends_with('.') => body += name,
                Some(home) if is_taken(name) => _ = write!(body, "global::{home}.{name}"),
                Some(home) => {
                    usings.insert((!home.starts_with("System"), home));
                    body += name;
                }
                None => body += token,
            }
        }
        let mut file = String::from("#nullable disable\n");
        if body.contains("Patch") {
            file += "#pragma warning disable SCME0001 // JsonPatch is experimental.\n";
        }
        file.push('\n');
        usings.iter().for_each(|(_, home)| _ = writeln!(file, "using {home};"));
        if !namespace.is_empty() {
            _ = write!(file, "\nnamespace {namespace};\n");
        }
        file + "\n" + body.trim_start()
    }
}

/// A name from the spec, marked so that [`Code::finish`] never takes it for a type of .NET.
pub(crate) fn own(name: &str) -> String {
    if home_of(name).is_some() { format!("@{name}") } else { name.to_owned() }
}

/// A string literal that is plain ASCII, whatever the text holds.
pub(crate) fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for unit in text.encode_utf16() {
        match char::from_u32(unit.into()) {
            Some(c @ ('"' | '\\')) => literal.extend(['\\', c]),
            Some(c @ ' '..='~') => literal.push(c),
            _ => _ = write!(literal, "\\u{unit:04X}"),
        }
    }
    literal + "\""
}

/// Text from the spec as the content of an XML doc.
pub(crate) fn xml(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.trim().replace("\r\n", "\n").chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            // C# ends a line, and so a comment, at each of these.
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => escaped.push('\n'),
            '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ if c.is_control() => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn home_of(name: &str) -> Option<&'static str> {
    static HOMES: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
        let homes = LIBRARY.iter();
        homes.flat_map(|&(home, names)| names.iter().map(move |&name| (name, home))).collect()
    });
    HOMES.get(name).copied()
}

/// A comment, a string, a name or one other character.
fn first_token(text: &str) -> &str {
    let is_name = |c: char| c == '@' || unicode_ident::is_xid_continue(c);
    let length = match text.chars().next() {
        _ if text.starts_with("//") => text.find('\n'),
        Some('"') => {
            let mut is_escaped = false;
            let closes = |c: char| {
                let closes = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                closes
            };
            text[1..].find(closes).map(|end| end + 2)
        }
        Some(c) if is_name(c) => text.find(|c| !is_name(c)),
        other => other.map(char::len_utf8),
    };
    &text[..length.unwrap_or(text.len())]
}
