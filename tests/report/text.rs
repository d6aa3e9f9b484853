//! Text from a spec stays text in every output.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::csharp::{descendants, designs, parse};
use crate::support::Folder;
use crate::written;

/// Each tries to leave the place that it is put in.
const HOSTILE: &[&str] = &[
    "a\n```\n# heading\n````\n~~~\nb",
    "a` <img src=x> `b",
    "a`` [link](https://example.com) ![image](x) `b",
    "a` **bold** _slanted_ ~~gone~~ &lt; `b",
    "a | b \\| c",
    "a */ class B {} /* b",
    "a\" + B() + \"\\",
    "a\r\n::error file=x::b %0A 100%",
    "a </summary></c></code></details> ]]> <!-- &amp; b",
    "a\u{2028}class B {}\u{2029}\u{85}b",
    "a {0} {{ $List ${b}",
];

/// A spec with a text in every name and string that an output quotes.
fn spec(text: &str) -> Folder {
    let escaped = text.replace('\\', "\\\\").replace('\n', "\\n").replace('\r', "\\r");
    let name = |prefix: &str| format!("`{prefix}{}`", escaped.replace('`', "\\`"));
    let string = format!("\"{}\"", escaped.replace('"', "\\\"").replace("${", "\\${"));
    let [card, bank, wire, filter, tag, holder] =
        ["Card", "Bank", "Wire", "Filter", "tag", "Holder"].map(name);
    let [pay, same, mixed, short] = ["pay", "same", "mixed", "short"].map(name);
    let source = format!(
        "model {card} {{ {tag}: {string}; @doc({string}) id: string; }}\n\
         model {bank} {{ {tag}: \"bank\"; @doc({string}) id: string; }}\n\
         model {wire} {{ {tag}: {string}; }}\n\
         model {filter} {{ {short}?: string[]; }}\n\
         model {holder} {{\n  {pay}: {card} | {bank};\n  {same}: {card} | {wire};\n  {short}: string[] | {filter};\n\
         \x20 {mixed}:\n    | {string}\n    /*\n```\n*/\n    | {card}\n    | {filter};\n}}\n"
    );
    let folder = Folder::new(&[("main.tsp", &source)]);
    assert_eq!(folder.check().len(), 4, "{source}");
    folder
}

/// The elements of a document, apart from text and code.
fn structure(markdown: &str) -> Vec<String> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH;
    let elements = Parser::new_ext(markdown, options).filter_map(|event| match event {
        Event::Text(_) | Event::Code(_) | Event::End(_) => None,
        // Its summary is a file's name.
        Event::Html(html) => Some(html.matches('<').count().to_string()),
        Event::Start(Tag::Link { dest_url, .. }) => Some(dest_url.to_string()),
        other => Some(format!("{other:?}")),
    });
    elements.collect()
}

#[test]
fn markdown_has_the_same_structure_whatever_the_spec_says() {
    let structures = |text| {
        let documents = written(&spec(text)).into_iter().filter(|(path, _)| path.ends_with(".md"));
        documents.map(|(_, markdown)| (structure(&markdown), markdown)).collect::<Vec<_>>()
    };
    let plain = structures("plain");
    assert_eq!(plain.len(), 3);
    for text in HOSTILE {
        let found = structures(text);
        assert_eq!(found.len(), plain.len());
        for ((found, markdown), (expected, _)) in found.iter().zip(&plain) {
            assert!(found == expected, "{text:?} in\n{markdown}");
        }
    }
}

#[test]
fn a_pipe_stays_in_its_cell() {
    let report = &written(&spec("a | b \\| c"))["report.md"];
    let rows: Vec<_> = report.lines().filter(|line| line.starts_with("| `Holder")).collect();
    assert!(rows.len() >= 4 && rows.iter().all(|row| row.contains("a \\| b \\\\| c.")), "{rows:?}");
}

#[test]
fn csharp_has_the_same_code_and_the_same_tags_whatever_the_spec_says() {
    let outline = |text| {
        let outline = |source: &String| {
            let tree = parse(source);
            let is_line_end = |c| matches!(c, '\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
            assert!(!source.contains(is_line_end), "{source}");
            let (mut kinds, mut tags) = (Vec::new(), Vec::new());
            for node in descendants(tree.root_node()) {
                match node.kind() {
                    "comment" => {
                        let opened = source[node.byte_range()].split('<').skip(1);
                        tags.extend(opened.map(|rest| rest.split('>').next().unwrap().to_owned()));
                    }
                    // A long list is broken into lines, and gains a last comma.
                    "escape_sequence" | "string_literal_content" | "," => {}
                    kind => kinds.push(kind.to_owned()),
                }
            }
            // A reference holds a name, which is made from the text.
            tags.iter_mut().for_each(|tag| tag.truncate(tag.find(' ').unwrap_or(tag.len())));
            (kinds, tags)
        };
        let mut outlines: Vec<_> = designs(&spec(text)).values().map(outline).collect();
        outlines.sort();
        outlines
    };
    let plain = outline("plain");
    assert_eq!(plain.len(), 5);
    HOSTILE.iter().for_each(|text| assert!(outline(text) == plain, "{text:?}"));
}

#[test]
fn a_csharp_string_keeps_its_value() {
    for text in HOSTILE {
        let files = designs(&spec(text));
        let source = files.values().find(|source| source.contains("s_shapes")).unwrap();
        let tree = parse(source);
        let literals = descendants(tree.root_node()).into_iter();
        let mut literals = literals.filter(|node| node.kind() == "string_literal");
        // The escapes that are used mean the same in JSON.
        let value = |literal: &str| serde_json::from_str::<String>(literal).unwrap();
        assert!(literals.any(|node| value(&source[node.byte_range()]) == *text), "{source}");
    }
}

#[test]
fn each_annotation_is_one_line_that_decodes_to_its_message() {
    for text in HOSTILE {
        let folder = spec(text);
        let messages = folder.run(&["check", "--format", "json"]).json();
        let output = folder.run(&["check", "--format", "github"]).exits(1).stdout;
        let lines = output.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
        let commands: Vec<_> = lines.take_while(|line| !line.starts_with("Checked")).collect();
        assert_eq!(commands.len(), 4, "{output}");
        for (command, entry) in commands.iter().zip(messages.as_array().unwrap()) {
            let data = command
                .strip_prefix("::warning file=main.tsp,")
                .unwrap()
                .split_once("::")
                .unwrap()
                .1;
            let decoded = data.replace("%0A", "\n").replace("%0D", "\r").replace("%25", "%");
            let spelled =
                |text: &str| text.replace("\\u{2028}", "\u{2028}").replace("\\u{2029}", "\u{2029}");
            assert_eq!(spelled(&decoded), spelled(entry["message"].as_str().unwrap()));
        }
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_end_an_annotation() {
    let folder = Folder::new(&[("a,line=9::b%\n::error::c.tsp", "model A { b: string | int32; }")]);
    let output = folder.run(&["check", "--format", "github"]).exits(1).stdout;
    assert!(
        output.starts_with("::warning file=a%2Cline=9%3A%3Ab%25%0A%3A%3Aerror%3A%3Ac.tsp,line=1,"),
        "{output}"
    );
}

#[test]
fn a_sarif_message_has_no_placeholder_and_no_link_but_our_own() {
    for text in HOSTILE {
        let folder = spec(text);
        let messages = folder.run(&["check", "--format", "json"]).json();
        let log = folder.run(&["check", "--format", "sarif"]).exits(1).json();
        let results = log["runs"][0]["results"].as_array().unwrap();
        assert_eq!(results.len(), 4);
        for (result, entry) in results.iter().zip(messages.as_array().unwrap()) {
            let message = result["message"]["text"].as_str().unwrap();
            assert!(!message.replace("{{", "").replace("}}", "").contains(['{', '}']), "{message}");
            let links = message.replace("\\\\", "").replace("\\]", "").matches("](").count();
            assert_eq!(links, result["relatedLocations"].as_array().unwrap().len(), "{message}");
            let message = message.split(" Related: [").next().unwrap();
            let shown = message.replace("{{", "{").replace("}}", "}").replace('\\', "");
            assert_eq!(shown, entry["message"].as_str().unwrap().replace('\\', ""));
        }
    }
}
