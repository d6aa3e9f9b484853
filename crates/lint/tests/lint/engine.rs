use std::cell::RefCell;
use std::rc::Rc;

use tsp_unions_lint::semantic::Type;
use tsp_unions_lint::{
    Context, FileEdit, Fix, Library, Linter, Listeners, Meta, NoOptions, Report, Rule, RuleSet,
    RuleTester, Severity,
};

use crate::{analyse, reports, tester};

const SPEC: &str = "namespace Shop.Orders;\nmodel Order { size: string | int32; }\nmodel Flat { t: \"a\" | \"b\"; x?: int32; y?: int32; }";
const SIZE: &str = "non-discriminated-union: Shop.Orders.Order.size";

fn with_config(config: &str) -> Vec<String> {
    reports(&[
        ("main.tsp", "import \"./spec/orders.tsp\";"),
        ("spec/orders.tsp", SPEC),
        ("tsp-unions.yaml", config),
    ])
}

fn config_error(config: &str) -> String {
    let error = Linter::new()
        .run(&analyse(&[("main.tsp", SPEC), ("tsp-unions.yaml", config)]))
        .unwrap_err();
    format!("{}: {}", error.position.line, error.message)
}

#[test]
fn rule_sets_and_switches_choose_the_rules() {
    assert_eq!(with_config(""), [SIZE]);
    assert_eq!(
        with_config("linter: { extends: [tsp-unions/all] }"),
        [SIZE, "flattened-variants: Shop.Orders.Flat"]
    );
    assert!(with_config("linter: { extends: [] }").is_empty());
    assert!(
        with_config("linter: { disable: { tsp-unions/non-discriminated-union: Later. } }")
            .is_empty()
    );
    assert!(
        with_config("linter: { enable: { tsp-unions/non-discriminated-union: false } }").is_empty()
    );
}

#[test]
fn the_config_sets_a_severity() {
    let config = "linter: { enable: { tsp-unions/non-discriminated-union: { severity: error } } }";
    let found =
        Linter::new().run(&analyse(&[("main.tsp", SPEC), ("tsp-unions.yaml", config)])).unwrap();
    assert_eq!(found[0].severity, Severity::Error);
}

#[test]
fn a_config_that_names_what_does_not_exist_is_an_error_with_its_line() {
    assert_eq!(
        config_error("linter:\n  enable:\n    tsp-unions/shorthand-unoin: true"),
        "3: unknown rule `tsp-unions/shorthand-unoin`; did you mean `tsp-unions/shorthand-union`?",
    );
    assert!(
        config_error("linter:\n  extends: [tsp-unions/recomended]")
            .starts_with("2: unknown rule set `tsp-unions/recomended`; did you")
    );
    assert!(
        config_error("linter:\n  enable:\n    tsp-unions/flattened-variants: { min: 3 }")
            .contains("unknown option `min`")
    );
    assert!(config_error("linter:\n  enable: { tsp-unions/stale-overlay: true }\n  disable: { tsp-unions/stale-overlay: No. }").contains("both"));
    assert!(
        config_error("ignore:\n  \"Shop.[\": Why.").starts_with("2: `Shop.[` is not a pattern")
    );
}

#[test]
fn ignore_takes_names_and_paths() {
    for pattern in [
        "Shop.Orders.Order.size",
        "Shop.Orders.*",
        "Shop.*",
        "Shop.Orders.Order",
        "spec/**",
        "spec/",
        "./spec/orders.tsp",
        "**/orders.tsp",
    ] {
        assert_eq!(
            with_config(&format!("ignore: {{ \"{pattern}\": Why. }}")),
            [""; 0],
            "{pattern}"
        );
    }
    assert_eq!(
        with_config("ignore: { Shop.Order: Why. }"),
        [SIZE, "unused-suppression: Shop.Order"]
    );
}

#[test]
fn the_ignore_fix_adds_to_the_config() {
    let tester = tester("non-discriminated-union");
    let text = tester.expect("model `A[1]` { b: string | int32; }").apply_code_fix("ignore").text();
    assert!(text.contains("ignore:\n  \"A[[]1[]].b\": "), "{text}");
}

#[test]
fn suppress_covers_what_it_stands_before() {
    let directive = "#suppress \"tsp-unions/non-discriminated-union\" \"Why.\"\n";
    let check = |source: &str| reports(&[("main.tsp", &source.replace('!', directive))]);
    assert!(check("model A { !b: string | int32; }").is_empty());
    assert!(check("!model A { b: { c: string | int32 }[]; }").is_empty());
    assert!(check("!namespace N { model A { b: string | int32; } }").is_empty());
    assert!(check("/** Doc. */ !union U { string, int32 } model A { u: U; }").is_empty());
    let unused = "unused-suppression: tsp-unions/non-discriminated-union";
    assert_eq!(
        check("model A { !a: string; b: string | int32; }"),
        [unused, "non-discriminated-union: A.b"]
    );
    assert_eq!(
        check("!namespace N; model A { b: string | int32; }"),
        [unused, "non-discriminated-union: N.A.b"]
    );
    assert_eq!(check("!model A { !b: string | int32; }"), [unused]);
}

#[test]
fn only_our_own_useless_suppressions_are_reported() {
    let tester = tester("unused-suppression");
    tester.expect("#suppress \"deprecated\" \"Why.\"\n#suppress \"tsp-unions/flattened-variants\" \"It is off.\"\nmodel A {}").to_be_valid();
    let misspelt = "#suppress \"tsp-unions/shorthand\" \"Why.\"";
    tester
        .expect(&format!("{misspelt}\nmodel A {{}}"))
        .to_emit_diagnostics(&[(misspelt, "did you mean `tsp-unions/shorthand-union`?")]);
    tester
        .expect("model A {}\n// file: tsp-unions.yaml\nignore:\n  B.*: Gone.\n")
        .to_emit_diagnostics(&[("B.*: Gone.", "matches nothing")]);
}

#[test]
fn a_missing_import_spares_the_unions_that_do_not_need_it() {
    let source = "import \"./gone.tsp\";\nmodel A { b: Gone | string; c: string | int32; }";
    let found = Linter::new().run(&analyse(&[("main.tsp", source)])).unwrap();
    let codes: Vec<_> = found
        .iter()
        .map(|found| (found.code.trim_start_matches("tsp-unions/"), found.severity))
        .collect();
    assert_eq!(
        codes,
        [
            ("unresolved", Severity::Error),
            ("unresolved", Severity::Info),
            ("non-discriminated-union", Severity::Warning)
        ]
    );
    assert!(
        found[0].message.contains("gone.tsp")
            && found[1].message.contains("`Gone`")
            && found[1].message.contains("./gone.tsp"),
        "{found:#?}"
    );
}

#[test]
fn a_syntax_error_cannot_be_suppressed_and_spares_the_rest() {
    let source = "#suppress \"tsp-unions/syntax-error\" \"No.\"\nmodel A { b: ; }\nmodel C { d: string | int32; }";
    let found = reports(&[("main.tsp", source)]);
    assert!(
        found[0].starts_with("syntax-error") && found[1] == "non-discriminated-union: C.d",
        "{found:?}"
    );
}

thread_local!(static HEARD: Rc<RefCell<Vec<String>>> = Rc::default());

/// Notes every node, reports on every scalar that a property has, and panics on an enum.
struct Nosy;

impl Rule for Nosy {
    const META: Meta = Meta {
        name: "nosy",
        severity: Severity::Warning,
        description: "",
        docs: "",
        messages: &[("default", "Saw {name} in {braces}.")],
    };
    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        let program = context.program();
        let hear = move |ty| HEARD.with(|heard| heard.borrow_mut().push(program.display(ty)));
        Listeners::new()
            .on_namespace(move |id| hear(Type::Namespace(id)))
            .on_model(move |id| hear(Type::Model(id)))
            .on_scalar(move |id| hear(Type::Scalar(id)))
            .on_operation(move |id| hear(Type::Operation(id)))
            .on_union(move |site| hear(Type::Union(site.written)))
            .on_augment(move |augment| hear(augment.target))
            .on_enum(|_| panic!("no enums"))
            .on_exit(move || hear(Type::Void))
            .on_property(move |id| {
                hear(Type::Property(id));
                if let (Type::Scalar(_), Some(at)) =
                    (program[id].ty, program.location(program[id].ty))
                {
                    let fix = Fix::new(
                        "rename",
                        "Rename",
                        vec![FileEdit::replace(program.project(), at.file, at.span, "x")],
                    );
                    context.report(Report::new("default", at).with("name", "{name}").fix(fix));
                }
            })
    }
}

#[test]
fn a_rule_hears_each_written_node_once_and_never_touches_libraries_or_the_base() {
    let tester = RuleTester::new::<Nosy>("test");
    let found = tester.expect(
        "namespace N; scalar id; alias same = id; model Box<T> { t: T | null; } model A { ...Box<id>; a: id; b: string; } op get(): A; @@doc(A, \"A\");",
    );
    let mut heard = HEARD.with(|heard| heard.take());
    heard.sort();
    assert_eq!(
        heard,
        ["A", "A", "A.a", "A.b", "Box<T>", "Box<T>.t", "N", "T | null", "get", "id", "void", "{}"]
    );
    found.to_emit_diagnostics(&[("id", "Saw {name} in {braces}.")]);
    assert!(found.fixes().is_empty());
}

#[test]
fn a_rule_that_panics_costs_only_its_own_reports() {
    let set = RuleSet::new().extends("tsp-unions/recommended").enable("test/nosy");
    let linter = Linter::new().with(Library::new("test").rule::<Nosy>().rule_set("both", set));
    let analysis = analyse(&[
        ("main.tsp", "enum E { a } model A { b: string | int32; }"),
        ("tsp-unions.yaml", "linter: { extends: [test/both] }"),
    ]);
    let found = linter.run(&analysis).unwrap();
    assert_eq!(
        found[0].message,
        "The rule `test/nosy` failed, so its reports may be incomplete: no enums"
    );
    assert_eq!(found[1].code, "tsp-unions/non-discriminated-union");
}

#[test]
fn a_rule_set_that_extends_itself_is_an_error() {
    let linter = Linter::new()
        .with(Library::new("test").rule_set("loop", RuleSet::new().extends("test/loop")));
    let error = linter
        .run(&analyse(&[("main.tsp", ""), ("tsp-unions.yaml", "linter: { extends: [test/loop] }")]))
        .unwrap_err();
    assert_eq!(error.message, "the rule set `test/loop` extends itself");
}
