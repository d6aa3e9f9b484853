//! Completion, mostly in half-typed code.

use tsp_unions_ide::completion::{self, Completions, ItemKind, Rank, Surroundings};
use tsp_unions_ide::markup;
use tsp_unions_lint::Linter;
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{Project, TextEdit};
use tsp_unions_semantic::{Dependencies, Program};
use tsp_unions_unions::Analysis;

use crate::fixture::Fixture;

fn complete(fixture: &Fixture) -> Completions {
    let (analysis, linter) = (Analysis::new(fixture.program.project().clone()), Linter::default());
    let surroundings =
        Surroundings { analysis: Some(&analysis), linter: Some(&linter), ..Default::default() };
    let found = completion::complete(&fixture.program, fixture.cursor(), surroundings);
    // The server asks a program that has only names, and has to get the same.
    let dependencies = Dependencies::new(fixture.program.project().clone());
    if let Some(names) = Program::names_around(&dependencies, fixture.cursor().file) {
        let early = completion::complete(&names, fixture.cursor(), surroundings);
        assert_eq!(format!("{early:?}"), format!("{found:?}"));
    }
    found
}

#[test]
fn a_property_that_a_decorator_drops_is_not_offered() {
    check("model A { a: 1; b: 2 } model B is OmitProperties<A, \"a\">; alias C = B.$0", "b");
}

/// The labels of one rank, in order.
fn ranked(fixture: &str, rank: Rank) -> Vec<String> {
    let items = complete(&Fixture::new(fixture)).items.into_iter();
    items.filter(|item| item.rank == rank).map(|item| item.label.into()).collect()
}

#[track_caller]
fn check(fixture: &str, expected: &str) {
    let labels: Vec<_> =
        complete(&Fixture::new(fixture)).items.into_iter().map(|it| it.label).collect();
    assert_eq!(labels.join(" "), expected, "{fixture}");
}

/// Each of `words` is in scope, or is not if it starts with `!`.
#[track_caller]
fn check_has(fixture: &str, words: &str) {
    let labels = [ranked(fixture, Rank::Fitting), ranked(fixture, Rank::Usual)].concat();
    for word in words.split(' ') {
        let has = labels.iter().any(|label| label == word.trim_start_matches('!'));
        assert_eq!(has, !word.starts_with('!'), "{word} in {fixture}: {labels:?}");
    }
}

/// The text of the file after an item is chosen.
#[track_caller]
fn accept(fixture: &str, label: &str) -> String {
    let fixture = Fixture::new(fixture);
    apply(&fixture, complete(&fixture), label)
}

#[track_caller]
fn apply(fixture: &Fixture, found: Completions, label: &str) -> String {
    let item = found.items.into_iter().find(|item| item.label == label).expect("it is offered");
    let mut edits = item.edits;
    edits.push(TextEdit {
        span: item.span.unwrap_or(found.span),
        text: item.insert.unwrap_or(item.label.into()),
    });
    let file = fixture.program.project().file(fixture.cursor().file);
    FileEdit::new(file.path.to_path_buf(), Some(file.document.clone()), edits).new_text()
}

#[test]
fn the_names_in_scope_are_offered_wherever_a_type_can_stand() {
    for code in [
        "model A { x: $0 }",
        "model A {\n  x: $0\n  y: string;\n}",
        "model A { x: string | P$0",
        "model A { ...$0 }",
        "model A extends $0",
        "model A<T extends $0",
        "model A { x: Record<$0",
        "model A { x: [string, $0] }",
        "model A { @doc(\"${$0}\") x: string }",
        "union A { string, $0 }",
        "op f(a: $0",
        "op f(): $0",
        "interface I extends J, $0",
        "interface I { f(): void; g(): $0 }",
        "alias A = (string & $0",
        "@@doc($0",
        "model B {\n  @doc(\n  a: string;\n  b: $0\n}",
    ] {
        let fixture =
            format!("namespace N; model Pet {{}} namespace O {{ model Far {{}} }}\n{code}");
        check_has(&fixture, "Pet O N string null unknown !Far !doc !model");
    }
}

#[test]
fn template_parameters_come_first_and_only_inside_their_template() {
    assert_eq!(ranked("interface I<T> { f<U>(a: $0", Rank::Fitting), ["T", "U"]);
    check_has("model A<T> {} alias B = $0", "A !T");
}

#[test]
fn nothing_is_offered_in_comments_numbers_and_new_names() {
    for code in [
        "// a $0",
        "/* $0 */",
        "/** $0 */ model A {}",
        "alias A = 1$0",
        "model $0",
        "enum E { $0 }",
        "op f($0",
        "@doc(\"a $0\")",
    ] {
        check(code, "");
    }
}

#[test]
fn members_follow_a_dot_and_meta_members_two_colons() {
    let declarations =
        "namespace N { model B { id: string } model A extends B { inner: { deep: 1 } } }
        enum E { x, y } union U { v: string, int32 } interface I { get(p: N.A): N.B }\n";
    for (code, expected) in [
        ("alias X = N.$0", "A B"),
        ("@@doc(N.A.$0", "id inner"),
        ("@@doc(N.A.i$0, \"\");", "id inner"),
        ("model X { a: E.$0\n b: string }", "x y"),
        ("alias X = U.$0;", "v"),
        ("op x is I.$0", "get"),
        ("alias X = I.get::$0", "parameters returnType"),
        ("alias X = I.get::parameters.p::$0", "type"),
        ("alias X = I.get::parameters.p::type.inner::type.$0", "deep"),
        ("const c = plainDate.$0", "fromISO now"),
        ("model X<T extends N.B> { a: T.$0 }", "id"),
        ("alias X = Gone.$0", ""),
    ] {
        check(&format!("{declarations}{code}"), expected);
    }
}

#[test]
fn a_name_gets_the_backticks_that_it_needs() {
    assert_eq!(
        accept("model A { `model`: 1 } alias B = A.m$0;", "model"),
        "model A { `model`: 1 } alias B = A.`model`;"
    );
    assert_eq!(accept("model `a-b` {} alias B = `a$0`;", "a-b"), "model `a-b` {} alias B = `a-b`;");
}

#[test]
fn a_qualifier_also_offers_its_other_members() {
    let code = "enum Color { red, blue } alias A = Co$0lor.red;";
    check_has(code, "Color string");
    assert_eq!(accept(code, "blue"), "enum Color { red, blue } alias A = Color.blue;");
}

#[test]
fn an_ambiguous_name_is_offered_in_full() {
    let code =
        "using A; using B; namespace A { model M {} } namespace B { model M {} } alias X = $0";
    check_has(code, "A.M B.M !M");
}

#[test]
fn using_takes_namespaces() {
    check("namespace A.B { model M {} } using A.$0", "B");
    check_has("namespace A { model M {} } model N {} using $0", "A TypeSpec !N");
}

#[test]
fn the_decorators_that_fit_the_target_come_first() {
    for (code, fitting, unfitting) in [
        ("model A {\n  @$0\n  x: string;\n}", "key", "error"),
        ("@e$0 @doc(\"\") model A {}", "error", "key"),
        ("@$0\nscalar s extends string;", "minLength", "error"),
        ("interface I { @$0 f(): void }", "returnsDoc", "key"),
        ("model A { x: string } @@$0(A.x);", "key", "error"),
        ("@TypeSpec.$0 namespace N;", "service", "key"),
    ] {
        let first = ranked(code, Rank::Fitting);
        assert!(
            first.contains(&fitting.into()) && first.contains(&"doc".into()),
            "{code}: {first:?}"
        );
        assert!(ranked(code, Rank::Unfitting).contains(&unfitting.into()), "{code}");
    }
    check_has("model A {} @@$0", "doc key TypeSpec !A");
}

#[test]
fn keywords_depend_on_the_place() {
    for code in [
        "$0",
        "model A {}\nmo$0",
        "alias A = {};$0",
        "@doc(\"\") $0",
        "namespace N { model A {} }\n$0",
        "#suppress \"a\" \"b\"\n$0",
    ] {
        check_has(code, "model op using import !extends !string");
    }
    check_has("namespace N { $0 }", "model !import");
    check("model A $0", "extends is");
    check("model A<T> e$0 {}", "extends is");
    check("scalar s $0", "extends");
    check("op f $0", "is");
    check("model A<T $0", "extends");
    check("extern $0", "dec fn");
    check("interface I { $0 }", "op");
    check("scalar s { $0 }", "init");
    check_has("model A<T extends $0", "valueof");
    check_has("alias A = $0", "typeof void !valueof");
}

#[test]
fn a_template_offers_the_names_of_the_arguments_that_it_lacks() {
    let template = "model Page<Item, Size = 1, Order = 2> {}\n";
    check_has(&format!("{template}alias A = Page<$0"), "Item Size Order string");
    check_has(&format!("{template}alias A = Page<string, Order = 1, $0>;"), "Size !Item !Order");
    assert!(accept(&format!("{template}alias A = Page<S$0>;"), "Size").ends_with("Page<Size = >;"));
}

const OPTIONS: &str = "enum Level { low, high }
model Options { mode?: \"fast\" | \"slow\"; level?: Level; on?: boolean; parts?: { name: string }[] }
extern dec set(target: unknown, options: valueof Options);
model T<O extends valueof Options> {}\n";

#[test]
fn an_object_value_offers_the_keys_that_it_lacks() {
    for (code, expected) in [
        ("@set(#{ $0", "level mode on parts"),
        ("@set(#{ mode: \"fast\", $0 }) model A {}", "level on parts"),
        ("@@set(Options, #{ parts: #[#{ $0 }] });", "name"),
        ("const c: Options = #{ parts: #[#{ n$0", "name"),
        ("model A { o: Options = #{ on: true, level: Level.low, $0 } }", "mode parts"),
        ("alias A = T<O = #{ $0 }>;", "level mode on parts"),
        ("@example(#{ $0 })\nmodel A { x: 1; y: 2 }", "x y"),
        ("const c = #{ $0 };", ""),
    ] {
        check(&format!("{OPTIONS}{code}"), expected);
    }
}

#[test]
fn the_values_that_are_expected_come_first() {
    let first = |code| ranked(&format!("{OPTIONS}{code}"), Rank::Fitting).join(" ");
    assert_eq!(first("@set(#{ mode: $0"), "\"fast\" \"slow\"");
    assert_eq!(first("@set(#{ level: $0 })"), "Level.high Level.low");
    assert_eq!(first("@set(#{ on: $0 })"), "false true");
    assert_eq!(first("model A { l: Level = $0 }"), "Level.high Level.low");
    assert!(
        accept(&format!("{OPTIONS}@set(#{{ mode: \"f$0\" }})"), "fast").ends_with("\"fast\" })")
    );
}

#[test]
fn a_model_offers_the_properties_that_it_could_override() {
    check("model B { a: 1; b: 2 } model A extends B { a: 1; $0 }", "b");
}

#[test]
fn directives_and_rule_ids_follow_a_hash() {
    check("model A {\n  #$0\n  x: string;\n}", "deprecated suppress");
    let fixture = "#suppress \"acme/casing\" \"\"\nmodel A {}\n#suppress \"$0\"\nmodel B {}";
    check_has(fixture, "tsp-unions/shorthand-union deprecated acme/casing");
    assert_eq!(
        accept("#suppress $0\nmodel B {}", "deprecated"),
        "#suppress \"deprecated\"\nmodel B {}"
    );
}

const FILES: &str = "
//- pets.tsp
//- notes.txt
//- more/toys.tsp
//- node_modules/@acme/lib/package.json
{ \"tspMain\": \"main.tsp\" }
//- node_modules/plain/package.json
{}";

#[test]
fn an_import_offers_files_folders_and_packages() {
    check_has(
        &format!("import \"$0\";{FILES}"),
        "./pets.tsp ./more @acme/lib @typespec/http !plain !./main.tsp",
    );
    check(&format!("import \"./$0{FILES}"), "more pets.tsp");
    assert_eq!(
        accept(&format!("import \"./more/t$0\";{FILES}"), "toys.tsp"),
        "import \"./more/toys.tsp\";\n"
    );
    assert_eq!(accept("import \"@typespec/h$0\";", "@typespec/http"), "import \"@typespec/http\";");
}

#[test]
fn a_name_from_another_namespace_brings_its_using() {
    assert_eq!(
        accept(
            "import \"./b.tsp\";\r\n\r\nalias A = Pe$0;\r\n//- b.tsp\nnamespace Zoo.Pets; model Pet {}",
            "Pet"
        ),
        "import \"./b.tsp\";\r\n\r\nusing Zoo.Pets;\r\n\r\nalias A = Pet;\r\n"
    );
}

#[test]
fn the_namespace_is_written_out_where_a_using_would_not_do() {
    let zoo = "namespace Zoo { model Pet {} model Cage {} }\n";
    let shadowed = Fixture::new(&format!("{zoo}model Pet {{}} alias A = Pe$0;"));
    let found = complete(&shadowed).items.into_iter().filter(|item| item.label == "Pet");
    assert_eq!(found.map(|item| item.insert).collect::<Vec<_>>(), [None, Some("Zoo.Pet".into())]);
    let ambiguous = accept(&format!("{zoo}model Cage {{}} alias A = Cage | Pe$0;"), "Pet");
    assert_eq!(ambiguous, format!("{zoo}model Cage {{}} alias A = Cage | Zoo.Pet;"));
}

#[test]
fn a_name_from_a_package_or_a_file_beside_brings_its_import() {
    assert_eq!(
        accept("@@alternateT$0", "alternateType"),
        "import \"@azure-tools/typespec-client-generator-core\";\n\nusing Azure.ClientGenerator.Core;\n\n@@alternateType"
    );
    assert_eq!(
        accept("namespace Zoo;\nalias A = Pe$0;\n//- pet.tsp\nnamespace Zoo; model Pet {}", "Pet"),
        "import \"./pet.tsp\";\n\nnamespace Zoo;\nalias A = Pet;\n"
    );
    let twin = ranked(
        "model A {} alias B = Pe$0;\n//- old.tsp\nmodel A {} model Pet {}",
        Rank::Unimported,
    );
    assert!(!twin.contains(&"Pet".into()), "importing it would declare `A` twice");
}

#[test]
fn a_name_from_another_project_brings_its_import() {
    let files = [
        ("main.tsp", "import \"./far/main.tsp\";"),
        ("far/main.tsp", "import \"./p.tsp\";"),
        ("far/p.tsp", "model Pet {}"),
    ];
    let (other, fixture) =
        (Project::from_sources(&files).unwrap(), Fixture::new("alias A = Pe$0;"));
    let surroundings = Surroundings { projects: &[&other], ..Default::default() };
    let found = completion::complete(&fixture.program, fixture.cursor(), surroundings);
    assert_eq!(apply(&fixture, found, "Pet"), "import \"./far/main.tsp\";\n\nalias A = Pet;");
}

#[test]
fn a_long_list_of_unimported_names_is_cut_and_says_so() {
    let many: String = (0..300).map(|index| format!("model Far{index} {{}}")).collect();
    let offered =
        |typed| complete(&Fixture::new(&format!("namespace O {{ {many} }} alias A = {typed}$0")));
    assert!(offered("Far").is_incomplete);
    let few = offered("Far299");
    assert!(!few.is_incomplete && few.items.iter().any(|item| item.label == "Far299"));
}

const SHOP: &str = "import \"@azure-tools/typespec-client-generator-core\";
using Azure.ClientGenerator.Core;
namespace Shop {
  union Size { \"auto\", int32 }
  model Order { id: string; limit: \"auto\" | int32; done: 1 | string; note: string | null; box: { w: 1 | string } }
}
@@alternateType(Shop.Order.done, string, \"csharp\");\n";

#[test]
fn alternate_type_offers_the_untyped_unions_first() {
    let fixture = format!("{SHOP}@@alternateType($0");
    assert_eq!(ranked(&fixture, Rank::Fitting), ["Order.box::type.w", "Order.limit", "Size"]);
    let text = accept(&fixture, "Order.limit");
    assert!(
        text.contains("Core;\nusing Shop;\n") && text.ends_with("@@alternateType(Order.limit"),
        "{text}"
    );
    assert_eq!(ranked(&format!("{SHOP}@@alternateType(Shop.Order.$0);"), Rank::Fitting), ["limit"]);
    assert_eq!(ranked(&format!("{SHOP}@@alternateType(Shop.Size, $0);"), Rank::Fitting), [""; 0]);
}

#[test]
fn a_union_that_only_upstream_can_put_right_is_untyped_too() {
    let spec =
        "model A { k: \"a\"; a: 1 } model B { k: \"a\"; b: 1 } model M { x: A | B } op f(): M;";
    assert_eq!(ranked(&format!("{spec}\n@@alternateType($0"), Rank::Fitting), ["M.x"]);
}

#[test]
fn a_typed_sign_opens_only_a_short_list() {
    let count = |code: &str| {
        let fixture = Fixture::new(code);
        let surroundings = Surroundings { is_after_sign: true, ..Default::default() };
        completion::complete(&fixture.program, fixture.cursor(), surroundings).items.len()
    };
    assert_eq!(
        (count("model A { x:$0 }"), count("@doc($0)"), count("model A { x: A.x::$0 }")),
        (0, 0, 1)
    );
}

#[test]
fn the_details_of_an_item_are_its_signature_and_docs() {
    let fixture = Fixture::new("#deprecated \"No.\"\n/** A pet. */ model Pet {} alias A = $0");
    let item = complete(&fixture).items.into_iter().find(|item| item.label == "Pet").unwrap();
    assert!(item.is_deprecated && matches!(item.kind, ItemKind::Name(_)));
    let text = markup::plain(&completion::details(&fixture.program, item.definition.unwrap()));
    assert_eq!(text, "    model Pet\n\nDeprecated. No.\n\nA pet.");
}

#[test]
fn no_prefix_of_a_file_upsets_any_feature() {
    let text = "import \"./a.tsp\"; namespace N { /** é @param a */ @doc(\"é${T}\") model `é`<T = 1> is A<B = #{ a: #[1] }> { a?: A.b::type = 1 } op f(...A): (1 | 2)[]; } ) > ] }";
    for (end, _) in text.char_indices() {
        for rest in ["", &text[end..]] {
            let fixture = Fixture::new(&format!("{}$0{rest}", &text[..end]));
            let (program, cursor) = (&fixture.program, fixture.cursor());
            let found = completion::complete(program, cursor, Surroundings::default());
            assert!(found.span.touches(cursor.offset), "{end}");
            tsp_unions_ide::signature_help::signature_help(program, cursor);
            tsp_unions_ide::hover::name(program, cursor);
            _ = tsp_unions_ide::rename::rename(program, cursor, "x", &[]);
        }
    }
}
