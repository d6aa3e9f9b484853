use std::collections::BTreeMap;

use tree_sitter::{Node, Parser, Tree};

use crate::support::{Folder, repository};
use crate::{copy_of, projects, written};

pub fn designs(folder: &Folder) -> BTreeMap<String, String> {
    let files = written(folder).into_iter();
    files
        .filter_map(|(path, text)| Some((path.strip_prefix("csharp/")?.to_owned(), text)))
        .collect()
}

#[track_caller]
pub fn parse(text: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_c_sharp::LANGUAGE.into()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    let fault =
        descendants(tree.root_node()).into_iter().find(|node| node.is_error() || node.is_missing());
    assert!(!tree.root_node().has_error(), "{fault:?} in\n{text}");
    tree
}

pub fn descendants(root: Node<'_>) -> Vec<Node<'_>> {
    let (mut nodes, mut next) = (vec![root], 0);
    while let Some(&node) = nodes.get(next) {
        nodes.extend(node.children(&mut node.walk()));
        next += 1;
    }
    nodes
}

fn fixture() -> BTreeMap<String, String> {
    designs(&copy_of(&repository().join("tests/report/names")))
}

#[test]
fn every_file_parses() {
    for project in projects() {
        designs(&copy_of(&project)).values().for_each(|text| drop(parse(text)));
    }
    assert!(fixture().len() > 10);
}

#[test]
fn the_report_has_the_files_that_fix_writes() {
    let folder = Folder::copy_of("tests/overlays/scalars");
    let reported = designs(&folder);
    folder.run(&["fix", "--csharp", "Custom"]).exits(0);
    assert!(reported.len() > 2);
    reported
        .iter()
        .for_each(|(name, text)| assert_eq!(folder.read(&format!("Custom/{name}")), *text));
}

#[test]
fn the_files_are_the_same_before_and_after_the_overlays_are_written() {
    for project in projects() {
        let folder = copy_of(&project);
        let planned = designs(&folder);
        folder.run(&["fix", "--unsafe", "main.tsp"]).exits(0);
        assert_eq!(designs(&folder), planned);
    }
}

#[test]
fn a_wrapper_and_a_shorthand() {
    let spec = r#"
        namespace Shop;
        model Limit { count: int32; }
        model Filter { type: "filter"; names?: string[]; }
        model Tool {
          policy: "always" | "never" | Limit | int32[] | null;
          allowed?: string[] | Filter | null;
        }
    "#;
    let mut files = designs(&Folder::new(&[("main.tsp", spec)]));
    files.retain(|_, text| !text.contains("namespace TspUnions"));
    insta::assert_snapshot!(
        files.iter().map(|(name, text)| format!("== {name}\n{text}\n")).collect::<String>()
    );
}

#[test]
fn names_that_clash_are_kept_apart() {
    let files = fixture();
    let has =
        |file: &str, code: &str| assert!(files[file].contains(code), "{code} in\n{}", files[file]);
    has("HolderFramework.Union.cs", "namespace Class._2nd;");
    has("HolderFramework.Union.cs", "public Class._2nd.Uri Uri { get; }");
    has("HolderFramework.Union.cs", "public global::System.Uri UrlValue { get; }");
    has("HolderFramework.Union.cs", "(global::System.Text.Json.JsonElement element,");
    has("HolderInherited.Union.cs", "public Class._2nd.Equals EqualsValue { get; }");
    has("Holder.Union.cs", "[CodeGenSerialization(nameof(HolderProperty),");
}

#[test]
fn components_of_one_csharp_type_get_methods_in_place_of_constructors() {
    let text = &fixture()["HolderSameType.Union.cs"];
    assert!(!text.contains("public HolderSameType(IEnumerable<IList<DateTimeOffset>"));
    assert_eq!(text.matches("public static HolderSameType From").count(), 2);
    assert!(text.contains("public HolderSameType(IEnumerable<long> value)"));
}

#[test]
fn a_design_uses_the_names_that_the_sdk_has() {
    let folder = Folder::new(&[
        (
            "main.tsp",
            "namespace A { model Pet { owner: B.User | int32; } }\nnamespace B { model User { a: string; b: string; } }",
        ),
        (
            "client.tsp",
            "import \"@azure-tools/typespec-client-generator-core\";\nimport \"./main.tsp\";\nusing Azure.ClientGenerator.Core;\n\
             @@clientName(B.User, \"Person\", \"csharp\");\n@@clientName(B.User, \"Human\", \"python\");\n",
        ),
    ]);
    assert!(designs(&folder)["PetOwner.Union.cs"].contains("public B.Person User { get; }"));
}
