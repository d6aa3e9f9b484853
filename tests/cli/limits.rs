//! Input that is too deep, too wide or endless ends with a result, or a message that names the limit.

use std::process::Command;

use crate::support::{BINARY, Folder};

/// Gives the output of `check`, after every command has ended by itself.
#[track_caller]
fn survives(files: &[(&str, &str)]) -> String {
    let folder = Folder::new(files);
    let run = |args: &[&str]| {
        // The caps only turn a runaway into a failure; an unoptimised build is far below them.
        let mut command = Command::new("sh");
        command
            .args(["-c", "ulimit -v 4000000; ulimit -t 120; exec \"$0\" \"$@\"", BINARY])
            .args(args)
            .current_dir(folder.root());
        let output = if cfg!(target_os = "linux") {
            command.output()
        } else {
            folder.command(args).output()
        }
        .unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(
            matches!(output.status.code(), Some(0..=2)),
            "{args:?}: {}\n{text:.2000}",
            output.status
        );
        text
    };
    let text = run(&["check"]);
    run(&["inventory", "--all"]);
    run(&["fix", "--unsafe", "--diff"]);
    text
}

#[track_caller]
fn says(source: &str, message: &str) {
    let text =
        survives(&[("main.tsp", source), ("other/main.tsp", "model Other { a: string | int32; }")]);
    assert!(text.contains(message) && text.contains("`Other.a`"), "{text:.3000}");
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

#[test]
fn deep_nesting() {
    says(
        &format!("alias A = {}string | int32{};", "(".repeat(200_000), ")".repeat(200_000)),
        "256",
    );
    says(&format!("alias A = (string | int32){};", "[]".repeat(200_000)), "256");
    says(&format!("alias A = {}string{};", "[".repeat(200_000), "]".repeat(200_000)), "256");
    says(
        &format!("model A {}string | int32{}", "{ a: ".repeat(250), "}".repeat(250)),
        "non-discriminated",
    );
}

#[test]
fn a_huge_union() {
    says(
        &format!("model A {{ a: int32{}; }}", numbered(200_000, |n| format!(" | \"v{n}\""))),
        "10,000",
    );
    says(
        &format!("model A {{ a: int32{}; }}", numbered(9_000, |n| format!(" | \"v{n}\""))),
        "non-discriminated",
    );
}

#[test]
fn a_long_chain_of_aliases() {
    let chain = numbered(50_000, |n| format!("alias A{} = A{n};\n", n - 1));
    says(
        &format!("model M {{ a: A0 | int32; }}\n{chain}alias A50000 = string;"),
        "`M.a` is a non-discriminated union",
    );
}

#[test]
fn unions_that_nest_through_aliases() {
    for step in ["(A | int32)[]", "{ a: A } | int32", "[A] | int32"] {
        let chain = numbered(600, |n| {
            format!("alias A{n} = {};\n", step.replace('A', &format!("A{}", n - 1)))
        });
        says(&format!("alias A0 = string;\n{chain}model M {{ a: A600; }}"), "limit of 256 levels");
    }
}

#[test]
fn a_long_chain_of_unions_is_refused_by_name_in_the_report() {
    for step in ["union A@ { string, A# }", "alias A@ = string | { a: A#, b: int32 };"] {
        let line = |n: usize| step.replace('@', &n.to_string()).replace('#', &(n - 1).to_string());
        let chain = numbered(2_000, |n| line(n) + "\n");
        let source = format!("alias A0 = int32;\n{chain}model M {{ a: A2000; }}");
        let report = Folder::new(&[("main.tsp", &source)]).run(&["report"]).exits(0).stdout;
        assert!(report.contains("| Unresolved | 1744 |"), "{report:.3000}");
        assert!(report.contains("the limit of 256 levels"));
    }
}

#[test]
fn an_issue_draft_quotes_only_the_start_of_a_huge_union() {
    let properties = numbered(2_000, |n| format!("property{n}?: string; "));
    let source = format!("op read(): {{ {properties}last?: string }} | {{ other?: string }};");
    let report = Folder::new(&[("main.tsp", &source)]).run(&["report"]).exits(0).stdout;
    assert!(report.contains("limit of 16 KiB") && !report.contains("last?"), "{report:.3000}");
}

#[test]
fn aliases_that_double() {
    for (step, message) in [
        ("A | A", "`M.a`"),
        ("[A, A]", "`M.a`"),
        ("{ a: A, b: A }", "`M.a`"),
        ("\"${A}${A}\"", "limit"),
    ] {
        let chain = numbered(60, |n| {
            format!("alias A{n} = {};\n", step.replace('A', &format!("A{}", n - 1)))
        });
        says(&format!("alias A0 = \"x\";\n{chain}model M {{ a: A60 | int32; }}"), message);
    }
}

#[test]
fn cycles() {
    says("alias A = B | string; alias B = A | int32; model M { a: A; }", "in terms of itself");
    says("model A { ...B; } model B { ...A; } model M { a: A | B; }", "in terms of itself");
    says("model A is B; model B extends A {} model M { a: A | string; }", "in terms of itself");
    says("union U { U, U[], string, int32 } model M { a: U; }", "`U` is a non-discriminated union");
    let text = survives(&[
        ("main.tsp", "import \"./a.tsp\"; import \"./main.tsp\";"),
        ("a.tsp", "import \"./main.tsp\"; model A { a: string | int32; }"),
    ]);
    assert!(text.contains("Checked 2 files: 1 warning."), "{text}");
}

#[test]
fn templates_that_expand_without_end() {
    says("alias G<T> = G<T[]> | T; model M { a: G<string> | int32; }", "limit");
    says("model G<T> { ...G<T[]>; } model M { a: G<string> | G<int32>; }", "limit");
    says(
        "model G<T> { a: G<[T]>; b: G<T[]>; c: T | int32; } model M { a: G<string>; }",
        "limit of 256",
    );
}

#[test]
fn a_file_over_the_size_limit() {
    says(&"// padding, padding, padding...\n".repeat(540_000), "16 MiB");
}
