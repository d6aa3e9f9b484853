use serde_json::{Value, json};
use tsp_unions_unions::Inventory;

use crate::analyse;

fn inventory(fixture: &str, with_correct: bool) -> Value {
    let analysis = analyse(fixture);
    let project = analysis.project();
    let mut inventory = Inventory::new(with_correct);
    inventory.add(&analysis, [project.entry], |path| project.relative(path));
    serde_json::to_value(inventory).unwrap()
}

fn column(fixture: &str, field: &str) -> Value {
    let entries = &inventory(fixture, true)["inventory"];
    entries.as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

#[test]
fn an_entry_has_the_documented_fields() {
    let fixture = r#"
namespace Acme;
model Filter { names?: string[] }
model Tool { allowed: string[] | Filter | null, mode: "a" | "b" }
@@alternateType(Tool.allowed, Filter | null, "csharp");
op put(tool: Tool): Tool;"#;
    let entry = json!({
        "id": "Acme.Tool.allowed", "file": "main.tsp", "line": 4, "column": 23,
        "property": "allowed", "parent_model": "Tool", "union_name": null,
        "raw_union": "string[] | Filter | null",
        "components": [
            { "type": "string[]", "kind": "array" },
            { "type": "Filter", "kind": "model" },
            { "type": "null", "kind": "null" },
        ],
        "nullable": true, "input_output": "both", "untyped": true, "category": 3,
        "shorthand_component": "string[]", "longhand_component": "Filter",
        "mapped_property": "names", "confidence": "high",
        "existing_overlay": { "file": "main.tsp", "line": 5, "type": "Filter | null" },
        "fix_tier": 2, "fix_tier_reason": "An overlay addresses it already.",
    });
    let expected =
        json!({ "version": 1, "files_scanned": 1, "unions_found": 1, "inventory": [entry] });
    assert_eq!(inventory(fixture, false), expected);
    assert_eq!(column(fixture, "category"), json!([3, "correct"]));
}

#[test]
fn a_declaration_is_placed_at_its_name_and_has_its_tag_values() {
    let entry =
        &inventory("\n@doc(\"A pet.\")\nunion Pet { Cat, dog: Dog }", false)["inventory"][0];
    let fields = [
        "line",
        "column",
        "union_name",
        "property",
        "raw_union",
        "discriminator_field",
        "discriminator_values",
    ];
    let expected =
        json!([3, 7, "Pet", null, "Cat | Dog", "type", { "Cat": ["cat"], "Dog": ["dog"] }]);
    assert_eq!(Value::from_iter(fields.map(|field| entry[field].clone())), expected);
}

#[test]
fn the_raw_union_is_its_options_alone() {
    let fixture = "
model M {
  items: (Cat | Dog)[];
  leading:
    | Cat // The usual one.
    | (Dog | Point)[]
    | (string | null);
}";
    let expected = ["Cat | Dog", "Cat | (Dog | Point)[] | (string | null)", "Dog | Point"];
    assert_eq!(column(fixture, "raw_union"), json!(expected));
}

#[test]
fn ids_are_unique_and_say_where() {
    let fixture = "
model M { a: { b: (1 | 2)[] | string } }
interface Pets { get(id: 1 | 2): Cat | Problem }
alias Either = 1 | 2;";
    let expected = ["M.a.b", "M.a.b#2", "Pets.get.id", "Pets.get.returnType", "Either"];
    assert_eq!(column(fixture, "id"), json!(expected));
}

#[test]
fn unions_that_describe_no_data_are_left_out() {
    let fixture = "
extern dec mark(target: unknown, value: string | int32);
@mark(1 | 2) model M<T extends string | int32> {}
const value: string | int32 = 1;";
    assert_eq!(column(fixture, "id"), json!([]));
}

#[test]
fn components_have_the_kinds_of_the_compiler() {
    let fixture = r#"
union U { a: "a" }
model List is string[];
alias All = Cat | List | Record<1> | [1] | slug | Level | Level.low | U.a | Cat.lives | "s" | 1 | true | unknown;"#;
    let components = &column(fixture, "components")[1];
    let kinds: Vec<_> =
        components.as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()).collect();
    assert_eq!(
        kinds.join(" "),
        "model array record tuple scalar enum enum-member union-variant modelproperty \
         string-literal number-literal boolean-literal unknown"
    );
}
