use std::collections::{BTreeMap, BTreeSet};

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

/// Besides the syntax, the rules of C# that a name or a type from a spec could break.
#[test]
fn every_file_parses_and_declares_nothing_twice() {
    for project in projects() {
        let files = designs(&copy_of(&project));
        assert!(!files.is_empty(), "{}", project.display());
        println!("{}: {} files", project.display(), files.len());
        for text in files.values() {
            let tree = parse(text);
            let field = |node: Node<'_>, name| {
                node.child_by_field_name(name).map_or("", |node| &text[node.byte_range()])
            };
            let types = descendants(tree.root_node()).into_iter();
            for ty in types
                .filter(|node| matches!(node.kind(), "class_declaration" | "struct_declaration"))
            {
                let mut seen = BTreeSet::from([field(ty, "name").to_owned()]);
                for member in ty.child_by_field_name("body").unwrap().named_children(&mut ty.walk())
                {
                    let (kind, parameters) = (member.kind(), field(member, "parameters"));
                    let signature = match kind {
                        "property_declaration" => field(member, "name").to_owned(),
                        "constructor_declaration" => parameters.replace('?', ""),
                        "conversion_operator_declaration" => {
                            field(member, "type").to_owned() + parameters
                        }
                        _ => continue,
                    };
                    assert!(seen.insert(signature.clone()), "{signature} twice in\n{text}");
                    let is_illegal = parameters.starts_with("(object")
                        || (["(IList<", "(IDictionary<", "(IEnumerable<"]
                            .iter()
                            .any(|start| parameters.starts_with(start))
                            && !parameters.contains("[]? value"));
                    assert!(!(kind == "conversion_operator_declaration" && is_illegal), "{text}");
                }
            }
        }
    }
}

#[test]
fn every_wrapper_that_fix_writes_has_a_design_before_and_after() {
    for project in projects() {
        let folder = copy_of(&project);
        let report = folder.run(&["report", "main.tsp"]).exits(0).stdout;
        let wrappers = report.lines().filter(|line| {
            line.starts_with("Overlay with the wrapper") && !line.ends_with("as above.")
        });
        wrappers.for_each(|line| assert!(line.ends_with(".cs`."), "{line}"));
        let planned = designs(&folder);
        folder.run(&["fix", "--unsafe", "main.tsp"]).exits(0);
        assert_eq!(designs(&folder), planned);
    }
}

#[test]
fn a_wrapper_its_enum_and_a_shorthand() {
    let spec = r#"
        namespace Shop;
        model Limit { count: int32; }
        model Filter { type: "filter"; names?: string[]; }
        model Tool {
          policy: "always" | "never" | Limit | int32[] | null;
          allowed?: string[] | Filter | null;
        }
    "#;
    let files = designs(&Folder::new(&[("main.tsp", spec)]));
    insta::assert_snapshot!(
        files.iter().map(|(name, text)| format!("== {name}\n{text}\n")).collect::<String>()
    );
}

#[test]
fn names_that_clash_are_kept_apart() {
    let files = fixture();
    let has =
        |file: &str, code: &str| assert!(files[file].contains(code), "{code} in\n{}", files[file]);
    has("HolderFramework.cs", "namespace Class._2nd;");
    has("HolderFramework.cs", "public Uri? Uri { get; }");
    has("HolderFramework.cs", "public global::System.Uri? UrlValue { get; }");
    has("HolderFramework.cs", "(global::System.Text.Json.JsonElement element,");
    has("HolderInherited.cs", "public Equals? EqualsValue { get; }");
    has("HolderInherited.cs", "public Event? Event { get; }");
    has("HolderWordsPreset.cs", "ToStringValue { get; } = new HolderWordsPreset(\"ToString\");");
    has("HolderWordsPreset.cs", "HolderWordsPresetValue { get; }");
    has("HolderHolderReader.cs", "public Ref? HolderProperty { get; set; }");
}

#[test]
fn components_of_one_csharp_type_get_methods_in_place_of_constructors() {
    let text = &fixture()["HolderSameType.cs"];
    assert!(
        !text.contains("public HolderSameType(IEnumerable<IList<DateTimeOffset>")
            && !text.contains("DateTimeOffset[]? value")
    );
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
    assert!(designs(&folder)["PetOwner.cs"].contains("public global::B.Person? User { get; }"));
}
