//! Lines of C#, and text from a spec made safe for them.
//!
//! `$Name` stands for a type of the framework until the file is finished, since a spec may declare
//! the same name. No text from a spec keeps a `$`.

use std::collections::BTreeSet;

use crate::words::visible;

const WIDTH: usize = 100;

/// The types that designs use, by namespace.
const FRAMEWORK: &[(&str, &str)] = &[
    (
        "System",
        "ArgumentNullException BinaryData Convert DateTimeOffset FormatException IEquatable",
    ),
    ("System", "TimeSpan Uri UriKind"),
    (
        "System.ClientModel.Primitives",
        "IJsonModel IPersistableModel ModelReaderWriter ModelReaderWriterOptions",
    ),
    ("System.Collections.Generic", "Dictionary IDictionary IEnumerable IList List"),
    ("System.Diagnostics.CodeAnalysis", "NotNullIfNotNull"),
    ("System.Globalization", "CultureInfo"),
    ("System.IO", "MemoryStream"),
    (
        "System.Text.Json",
        "JsonDocument JsonElement JsonException JsonProperty JsonValueKind Utf8JsonReader",
    ),
    ("System.Text.Json", "Utf8JsonWriter"),
    ("System.Xml", "XmlConvert"),
    ("Microsoft.TypeSpec.Generator.Customizations", "CodeGenSerialization"),
];

#[derive(Default)]
pub(super) struct Code {
    text: String,
    depth: usize,
}

impl Code {
    /// Adds one line, or several.
    pub fn line(&mut self, lines: impl AsRef<str>) {
        for line in lines.as_ref().lines() {
            self.text += &"    ".repeat(if line.is_empty() { 0 } else { self.depth });
            self.text += line;
            self.text.push('\n');
        }
    }

    /// An empty line, unless a block has just begun.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    pub fn block(&mut self, header: impl AsRef<str>, body: impl FnOnce(&mut Self)) {
        self.line(header);
        self.line("{");
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line("}");
    }

    /// Starts a member with its summary: plain text with code in backticks.
    pub fn summary(&mut self, sentences: &str) {
        self.gap();
        self.element("summary", sentences);
    }

    pub fn element(&mut self, tag: &str, sentences: &str) {
        let parts = sentences.split('`').map(xml).enumerate();
        let text: String = parts
            .map(|(index, part)| if index % 2 == 0 { part } else { format!("<c>{part}</c>") })
            .collect();
        let width = WIDTH - 4 * self.depth.min(4);
        if text.len() + 2 * tag.len() + 9 <= width {
            return self.line(format!("/// <{tag}>{text}</{tag}>"));
        }
        let options = textwrap::Options::new(width - 4)
            .break_words(false)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        self.line(format!("/// <{tag}>"));
        textwrap::wrap(&text, options).iter().for_each(|line| self.line(format!("/// {line}")));
        self.line(format!("/// </{tag}>"));
    }

    /// Adds lines of code to a doc comment. A `$` in them is the design's own.
    pub fn example(&mut self, lines: &[String]) {
        self.line("/// <example><code>");
        for line in lines {
            self.line(format!("/// {}", xml(line).replace("&#36;", "$")));
        }
        self.line("/// </code></example>");
    }

    /// The whole file. `is_taken` says which names mean something else here than in the framework.
    pub fn finish(self, namespace: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let mut usings = BTreeSet::new();
        if [".ToList()", ".ToDictionary("].iter().any(|call| self.text.contains(call)) {
            usings.insert((false, "System.Linq"));
        }
        let mut pieces = self.text.split('$');
        let mut body = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let name = piece.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
            match FRAMEWORK.iter().find(|(_, names)| names.split(' ').any(|other| other == name)) {
                Some((home, _)) if is_taken(name) => body += &format!("global::{home}."),
                Some((home, _)) => _ = usings.insert((!home.starts_with("System"), home)),
                None => body.push('$'),
            }
            body += piece;
        }
        let usings: String = usings.iter().map(|(_, name)| format!("using {name};\n")).collect();
        let namespace = if namespace.is_empty() {
            String::new()
        } else {
            format!("namespace {namespace};\n\n")
        };
        format!(
            "// A reference design from tsp-unions. It has not been compiled.\n#nullable enable\n\n{usings}\n{namespace}{body}"
        )
    }
}

/// A string literal, in ASCII.
pub(super) fn literal(text: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit).map(char::from) {
        Ok(c @ ('"' | '\\')) => format!("\\{c}"),
        Ok(c @ ' '..='~') if c != '$' => c.to_string(),
        _ => format!("\\u{unit:04X}"),
    };
    format!("\"{}\"", text.encode_utf16().map(unit).collect::<String>())
}

fn xml(text: &str) -> String {
    let escaped = visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    escaped.replace('$', "&#36;").replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
