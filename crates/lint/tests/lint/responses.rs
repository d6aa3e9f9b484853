use tsp_unions_lint::{Linter, Severity};

use crate::{CARDS, analyse, fixed, reports};

const SPEC: &str = r#"import "@typespec/http"; using Http;
model Pet { name: string; }
model Problem { code: string; }
"#;

/// The targets of the `@@error` statements that `fix` writes, after which nothing may be reported.
fn marked(source: &str) -> Vec<String> {
    let main = format!("{SPEC}{source}");
    assert!(!reports(&[("main.tsp", &main)]).is_empty(), "{source}");
    let client = fixed(&[("main.tsp", &main)]).remove("client.tsp").unwrap();
    assert_eq!(reports(&[("client.tsp", &client), ("main.tsp", &main)]), [""; 0], "{client}");
    let targets =
        client.lines().filter_map(|line| line.strip_prefix("@@error(")?.strip_suffix(");"));
    targets.map(str::to_owned).collect()
}

/// The one report, which must have no fix.
fn advice(source: &str) -> (Severity, String) {
    let analysis = analyse(&[("main.tsp", &format!("{SPEC}{source}"))]);
    let [only] = &Linter::new().run(&analysis).unwrap()[..] else { panic!("{source}") };
    assert!(only.fixes(&analysis).is_empty(), "{source}");
    (only.severity, only.message.clone())
}

#[test]
fn an_error_is_marked_on_its_model_its_template_or_its_body() {
    let missing = "model Missing { @statusCode _: 404; @body body: Problem; }";
    let fault = "model Fault<Code, T> { @statusCode _: Code; @body body: T; }";
    for (source, expected) in [
        (format!("{missing} op a(): Pet | Missing; op b(): Pet | Missing;"), "Missing"),
        (format!("{missing} alias Or<T> = T | Missing; op a(): Or<Pet>;"), "Missing"),
        (format!("{fault} op a(): Pet | Fault<404, string> | Fault<409, Problem>;"), "Fault"),
        (format!("{fault} op a(): Fault<200, Pet> | Fault<409, Problem>;"), "Problem"),
        ("op a(): Pet | (NotFoundResponse & Problem);".to_owned(), "Problem"),
        ("op a(): Pet | (NotFoundResponse & Body<Problem>);".to_owned(), "Problem"),
        (
            "alias Gone = { @statusCode _: 410; ...Problem }; op a(): Pet | Gone;".to_owned(),
            "Problem",
        ),
        (
            "model Any { @minValue(400) @maxValue(599) @statusCode _: int32; text: string; }
             union Errors { Any, ConflictResponse } op a(): Pet | Errors;"
                .to_owned(),
            "Any",
        ),
    ] {
        assert_eq!(marked(&source), [expected], "{source}");
    }
}

#[test]
fn what_a_success_has_too_is_never_marked() {
    let failing = "op a(): Pet | { @statusCode _: 404; @body body: Problem; };";
    for success in [
        "op b(): Problem;",
        "model Note extends Problem {} op b(): Note;",
        "model Note is Problem; op b(): CreatedResponse & Body<Note>;",
    ] {
        let (severity, message) = advice(&format!("{failing} {success}"));
        assert_eq!(severity, Severity::Warning);
        assert!(message.contains("status 404") && message.contains("Ask upstream"), "{message}");
    }
}

#[test]
fn different_successes_are_an_info_that_says_what_would_help() {
    for (response, expected) in [
        ("{ @statusCode _: 202; @body body: Problem; }", "status 200 and 202"),
        ("{ @header contentType: \"text/plain\"; @body body: string; }", "`@sharedRoute`"),
    ] {
        let (severity, message) = advice(&format!("op a(): Pet | {response};"));
        assert_eq!(severity, Severity::Info);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn responses_that_a_library_puts_together_are_reported_at_its_use() {
    let library = r#"import "@typespec/http"; using Http; namespace Kit;
        model Missing { @statusCode _: 404; text: string; }
        op Read<T>(): T | Missing;"#;
    let main = r#"import "kit"; model Pet { name: string; } op read is Kit.Read<Pet>;"#;
    let files = [
        ("main.tsp", main),
        ("node_modules/kit/package.json", r#"{ "name": "kit", "tspMain": "main.tsp" }"#),
        ("node_modules/kit/main.tsp", library),
    ];
    assert_eq!(reports(&files), ["untyped-response: read"]);
    assert!(fixed(&files)["client.tsp"].contains("Missing);"));
}

#[test]
fn the_items_of_a_pager_stay_reported_unless_their_union_has_a_name() {
    let after_fix = |source: &str| {
        let main = format!("{CARDS}{source}");
        let client = fixed(&[("main.tsp", &main)]).remove("client.tsp").unwrap();
        reports(&[("client.tsp", &client), ("main.tsp", &main)])
    };
    let page = "model Page { @pageItems items: (Card | Bank)[]; }";
    let reported = ["untyped-response: Page.items"];
    assert_eq!(after_fix(&format!("{page} @list op list(): Page;")), reported);
    assert_eq!(after_fix(&format!("{page} @list op list(): {{ data: Page; }};")), reported);
    assert_eq!(after_fix(&format!("{page} op read(): Page;")), [""; 0]);
    let named =
        "union Pay { Card, Bank } model Page { @pageItems items: Pay[]; } @list op list(): Page;";
    assert_eq!(after_fix(named), [""; 0]);
}
