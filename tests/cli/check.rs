use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::SPEC;
use crate::support::Folder;

#[test]
fn the_example_has_every_category() {
    let run = Folder::copy_of("examples/shop").run(&["check"]).exits(1);
    insta::assert_snapshot!(run.stdout);
}

#[test]
fn json_counts_from_one_and_from_the_working_folder() {
    let folder = Folder::new(&[("api/main.tsp", "model A { /* 😀 */ b: int32 | float64; }")]);
    let message = "`A.b` is a union that C# gets as `BinaryData`. One type, `float64`, covers all of its components. Overlay it with that type.";
    let entry = json!({
        "file": "api/main.tsp", "line": 1, "column": 23, "end_line": 1, "end_column": 38,
        "severity": "warning", "code": "tsp-unions/non-discriminated-union", "message": message,
    });
    assert_eq!(folder.run(&["check", "--format", "json", "api"]).exits(1).json(), json!([entry]));
}

#[test]
fn infos_and_hints_pass() {
    let folder = Folder::new(&[(
        "main.tsp",
        "model Limit { count: int32; }\nmodel A { b: int32 | Limit; }",
    )]);
    assert!(folder.run(&["check"]).exits(0).stdout.contains("Checked 1 file: 1 note."));
}

#[test]
fn a_file_means_itself_and_its_imports_inside_the_outermost_project() {
    let folder = Folder::copy_of("examples/shop");
    let lines = |path| {
        folder
            .run(&["check", "--format", "json", path])
            .json()
            .as_array()
            .unwrap()
            .iter()
            .map(|found| found["line"].clone())
            .collect::<Vec<_>>()
    };
    // Line 17 has an overlay, which only the outermost project imports.
    assert_eq!(lines("base/typespec/orders/main.tsp"), [5, 8, 11, 14]);
    assert_eq!(lines("client"), [0; 0]);
}

#[test]
fn what_stops_a_command_exits_with_two() {
    let folder = Folder::new(&[("main.tsp", SPEC), ("empty/notes.txt", "")]);
    assert_eq!(
        folder.run(&["check", "gone.tsp"]).exits(2).stderr,
        "error: gone.tsp does not exist\n"
    );
    assert_eq!(
        folder.run(&["check", "empty"]).exits(2).stderr,
        "error: empty holds no .tsp file\n"
    );
    folder.write("tsp-unions.yaml", "entry: main.tsp\noverlays: {}\n");
    for command in ["check", "fix", "inventory"] {
        let run = folder.run(&[command]).exits(2);
        assert_eq!(
            (&*run.stdout, &*run.stderr),
            ("", "error: tsp-unions.yaml:2:1: unknown key `overlays`; did you mean `overlay`?\n")
        );
    }
}

#[test]
fn the_inventory_adds_correct_unions_when_asked() {
    let folder = Folder::copy_of("examples/shop");
    let (some, all) = (
        folder.run(&["inventory"]).exits(0).json(),
        folder.run(&["inventory", "--all"]).exits(0).json(),
    );
    assert_eq!(
        (&some["files_scanned"], &some["unions_found"], &all["unions_found"]),
        (&json!(6), &json!(5), &json!(7))
    );
    assert_eq!(
        some["inventory"][4]["existing_overlay"],
        json!({ "file": "client/orders.client.tsp", "line": 7, "type": "float64" })
    );
}

#[test]
fn explain_takes_a_rule_with_or_without_its_library() {
    let folder = Folder::new(&[]);
    let text = folder.run(&["explain", "shorthand-union"]).exits(0).stdout;
    assert!(text.starts_with("# tsp-unions/shorthand-union\n\nA union of a model"), "{text}");
    assert_eq!(text, folder.run(&["explain", "tsp-unions/shorthand-union"]).stdout);
    assert!(folder.run(&["explain"]).exits(0).stdout.contains("tsp-unions/stale-overlay"));
    assert!(
        folder
            .run(&["explain", "stale"])
            .exits(2)
            .stderr
            .contains("did you mean `tsp-unions/stale-overlay`?")
    );
}

#[test]
fn a_reader_that_leaves_early_ends_it_quietly() {
    let properties: String =
        (0..2000).map(|number| format!("p{number}: string | int32;\n")).collect();
    let folder = Folder::new(&[("main.tsp", &format!("model A {{\n{properties}}}"))]);
    let mut child =
        folder.command(&["check"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(1), &b""[..]));
}

#[test]
fn a_spec_cannot_send_commands_to_the_terminal() {
    let folder = Folder::new(&[("main.tsp", "model A { `\u{1b}[2J`: string | int32; }")]);
    assert!(!folder.run(&["check"]).exits(1).stdout.contains('\u{1b}'));
    assert!(!folder.run(&["fix"]).exits(0).stdout.contains('\u{1b}'));
}

#[test]
fn an_ignore_is_unused_only_if_no_checked_project_needs_it() {
    let folder = Folder::new(&[
        ("main.tsp", "model A {}"),
        ("tsp-unions.yaml", "ignore:\n  Stray.a: Later.\n"),
    ]);
    assert!(folder.run(&["check"]).exits(0).stdout.contains("`Stray.a` matches nothing"));
    folder.write("other/main.tsp", "model Stray { a: string | int32; }");
    assert_eq!(folder.run(&["check", "--format", "json"]).exits(0).json(), json!([]));
}
