//! Which words can be names where, and how to write those that cannot.

use std::borrow::Cow;

use smol_str::SmolStr;
use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_normalization::UnicodeNormalization;

use crate::strings::{escape, unescape};

/// Writes the name of a declaration, or the first name of a reference, as TypeSpec source: in
/// backticks when it is a keyword, a reserved word or no plain identifier.
pub fn quote_name(name: &str) -> String {
    quote(name, Place::Declaration)
}

/// Writes the name of a property, variant or enum member, or a name after a dot, as TypeSpec
/// source. Reserved words such as `metadata` need no backticks there.
pub fn quote_member_name(name: &str) -> String {
    // The official formatter takes these two for keywords.
    quote(name, if matches!(name, "pub" | "sub") { Place::Declaration } else { Place::Member })
}

/// Decodes an identifier, given as written.
pub fn name_value(written: &str) -> String {
    decode(written).0.into()
}

fn quote(name: &str, place: Place) -> String {
    let is_plain = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(is_name_char)
        && unassigned_character(name).is_none()
        && place.admits(name);
    if is_plain { name.to_owned() } else { escape(name, '`') }
}

/// Where a name stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Declaration,
    Member,
}

impl Place {
    /// Whether a word needs no backticks here.
    pub fn admits(self, word: &str) -> bool {
        !is_keyword(word) && (self == Self::Member || !is_reserved(word))
    }
}

/// An identifier as written, without its backticks and normalised, and the offset of a bad escape.
pub(crate) fn decode(written: &str) -> (SmolStr, Option<usize>) {
    let mut bad_escape = None;
    let mut text = Cow::Borrowed(written);
    if let Some(quoted) = written.strip_prefix('`') {
        let mut decoded = String::new();
        let inner = quoted.strip_suffix('`').unwrap_or(quoted);
        bad_escape = unescape(inner, &mut decoded).map(|offset| offset + 1);
        text = decoded.into();
    }
    (if text.is_ascii() { SmolStr::new(text) } else { text.nfc().collect() }, bad_escape)
}

/// The same characters as `identifier` in the grammar.
pub(crate) fn is_name_char(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$'
        | '\u{a0}'..='\u{200d}' | '\u{2010}'..='\u{2027}' | '\u{202a}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fffc}' | '\u{10000}'..='\u{effff}')
}

/// The offset of a character that the grammar allows in a plain name and the compiler does not
/// know, since Unicode 15.0 had not assigned it.
pub(crate) fn unassigned_character(written: &str) -> Option<usize> {
    if written.is_ascii() || written.starts_with('`') {
        return None;
    }
    written.find(|character| get_general_category(character) == GeneralCategory::Unassigned)
}

#[rustfmt::skip]
pub(crate) fn is_keyword(word: &str) -> bool {
    matches!(word,
        "alias" | "const" | "dec" | "else" | "enum" | "extends" | "false" | "fn" | "if" | "import"
        | "init" | "interface" | "is" | "model" | "namespace" | "never" | "op" | "projection"
        | "return" | "scalar" | "true" | "typeof" | "union" | "unknown" | "using" | "valueof"
        | "void")
}

/// Modifiers, and the words that the language keeps for later.
#[rustfmt::skip]
fn is_reserved(word: &str) -> bool {
    matches!(word,
        "arg" | "array" | "async" | "auto" | "context" | "declare" | "env" | "extern" | "flag"
        | "impl" | "implements" | "internal" | "keyof" | "local" | "macro" | "metadata" | "mod"
        | "module" | "package" | "partial" | "private" | "prop" | "property" | "protected" | "pub"
        | "public" | "record" | "satisfies" | "scenario" | "sealed" | "self" | "statemachine"
        | "struct" | "sub" | "super" | "sym" | "this" | "trait" | "with")
}
