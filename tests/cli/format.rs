//! `format`: which files it takes, how it writes them, and what it says.

use std::io::Write;
use std::process::{Output, Stdio};

use crate::support::Folder;

const UNTIDY: &str = "model A{b:c}";
const TIDY: &str = "model A {\n  b: c;\n}\n";

fn piped(folder: &Folder, args: &[&str], input: &str) -> Output {
    let mut command = folder.command(args);
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn it_formats_a_folder_once() {
    let folder =
        Folder::new(&[("a.tsp", UNTIDY), ("b/c.tsp", TIDY), ("node_modules/d/main.tsp", UNTIDY)]);
    assert_eq!(folder.run(&["format"]).exits(0).stderr, "Formatted 1 file; 1 already formatted.\n");
    assert_eq!((&*folder.read("a.tsp"), &*folder.read("node_modules/d/main.tsp")), (TIDY, UNTIDY));
    folder.run(&["format", "--check"]).exits(0);
}

#[test]
fn a_file_means_only_itself() {
    let folder = Folder::new(&[("main.tsp", "import  \"./a.tsp\";"), ("a.tsp", UNTIDY)]);
    folder.run(&["format", "main.tsp"]).exits(0);
    assert_eq!(folder.read("main.tsp"), "import \"./a.tsp\";\n");
    assert_eq!(folder.read("a.tsp"), UNTIDY);
    assert!(folder.run(&["format", "b.tsp"]).exits(2).stderr.contains("b.tsp does not exist"));
}

#[test]
fn check_and_diff_write_nothing() {
    let folder = Folder::new(&[("a.tsp", "using  A;\n"), ("b.tsp", TIDY)]);
    let before = folder.files();
    assert_eq!(folder.run(&["format", "--check"]).exits(1).stdout, "a.tsp\n");
    let diff = "--- a/a.tsp\n+++ b/a.tsp\n@@ -1 +1 @@\n-using  A;\n+using A;\n";
    assert_eq!(folder.run(&["format", "--diff"]).exits(0).stdout, diff);
    assert_eq!(folder.run(&["format", "--diff", "--check"]).exits(1).stdout, diff);
    assert_eq!(folder.files(), before);
}

#[test]
fn a_faulty_file_is_left_alone_and_the_others_are_formatted() {
    let folder = Folder::new(&[("a.tsp", "model  A {\n  b: ;\n}"), ("b.tsp", UNTIDY)]);
    let message = "a.tsp:2:6 is left alone for a syntax error: Expected a type or a value.";
    assert!(folder.run(&["format"]).exits(1).stderr.contains(message));
    assert_eq!((&*folder.read("a.tsp"), &*folder.read("b.tsp")), ("model  A {\n  b: ;\n}", TIDY));
    folder.write("c.tsp", b"// caf\xe9\n");
    assert!(folder.run(&["format"]).exits(2).stderr.contains("c.tsp is not UTF-8"));
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let utf16 = |text: &str| -> Vec<u8> {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let folder = Folder::new(&[("marked.tsp", &format!("\u{feff}{UNTIDY}"))]);
    folder.write("wide.tsp", utf16(&format!("\n{UNTIDY}")));
    folder.run(&["format"]).exits(0);
    assert_eq!(folder.read("marked.tsp"), format!("\u{feff}{TIDY}"));
    assert_eq!(folder.files()["wide.tsp"], utf16(TIDY));
}

#[test]
fn every_file_is_written_or_none() {
    let folder = Folder::new(&[("a.tsp", UNTIDY), ("b.tsp", UNTIDY)]);
    let mut permissions = folder.path("b.tsp").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("b.tsp"), permissions).unwrap();
    let before = folder.files();
    assert!(folder.run(&["format"]).exits(2).stderr.contains("read-only"));
    assert_eq!(folder.files(), before);
}

#[test]
fn a_base_that_the_layout_or_the_config_names_is_skipped() {
    for (base, other) in [
        ("base/a.tsp", ("client/b.tsp", TIDY)),
        ("base/typespec/a.tsp", ("b.tsp", TIDY)),
        ("vendor/a.tsp", ("tsp-unions.yaml", "base: [\"vendor/**\"]")),
    ] {
        let folder = Folder::new(&[(base, UNTIDY), other, ("own.tsp", UNTIDY)]);
        for path in [".", base] {
            assert!(
                folder
                    .run(&["format", path])
                    .exits(0)
                    .stderr
                    .contains("1 skipped as part of the base")
            );
        }
        assert_eq!((&*folder.read(base), &*folder.read("own.tsp")), (UNTIDY, TIDY));
        let output = piped(&folder, &["format", "-", "--stdin-path", base], UNTIDY);
        assert_eq!(output.stdout, UNTIDY.as_bytes());
    }
    // Nothing names this folder as a base.
    let folder = Folder::new(&[("base/a.tsp", UNTIDY)]);
    folder.run(&["format"]).exits(0);
    assert_eq!(folder.read("base/a.tsp"), TIDY);
}

#[cfg(unix)]
#[test]
fn links_stay_links_and_hide_no_base() {
    use std::os::unix::fs::symlink;
    let folder = Folder::new(&[
        ("upstream/a.tsp", UNTIDY),
        ("shared/b.tsp", UNTIDY),
        ("sdk/client/c.tsp", TIDY),
    ]);
    symlink(folder.path("upstream"), folder.path("sdk/base")).unwrap();
    symlink(folder.path("upstream/a.tsp"), folder.path("sdk/a.tsp")).unwrap();
    symlink(folder.path("shared/b.tsp"), folder.path("sdk/b.tsp")).unwrap();
    folder.run(&["format", "sdk"]).exits(0);
    assert_eq!((&*folder.read("upstream/a.tsp"), &*folder.read("shared/b.tsp")), (UNTIDY, TIDY));
    assert!(folder.path("sdk/b.tsp").is_symlink());
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = Folder::new(&[]);
    let run = |args: &[&str], input| {
        let output = piped(&folder, args, input);
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(run(&["format", "-"], UNTIDY), (0, TIDY.into()));
    assert_eq!(run(&["format", "-"], TIDY), (0, TIDY.into()));
    assert_eq!(run(&["format", "-", "--check"], UNTIDY), (1, "<stdin>\n".into()));
    assert_eq!(run(&["format", "-"], "model {"), (1, String::new()));
    folder.run(&["format", "-", "a.tsp"]).exits(2);
}

#[test]
fn the_nearest_prettier_config_sets_the_indentation() {
    let overrides =
        r#"{ "tabWidth": 8, "overrides": [{ "files": "*.tsp", "options": { "tabWidth": 3 } }] }"#;
    for (name, config, indent) in [
        (".prettierrc", "useTabs: true", "\t"),
        (".prettierrc.json", overrides, "   "),
        ("package.json", r#"{ "prettier": { "tabWidth": 4 } }"#, "    "),
        ("package.json", r#"{ "name": "a" }"#, " "),
        ("prettier.config.js", "export default { semi: false };", "  "),
    ] {
        let path = format!("a/{name}");
        let folder =
            Folder::new(&[(".prettierrc", "tabWidth: 1"), (&path, config), ("a/b/c.tsp", UNTIDY)]);
        folder.run(&["format"]).exits(0);
        assert_eq!(folder.read("a/b/c.tsp"), TIDY.replace("  ", indent), "{config}");
    }
}

#[test]
fn settings_that_cannot_be_read_are_not_guessed() {
    for (name, config, message) in [
        ("prettier.config.js", "export default { printWidth: 100 };", "is not JSON or YAML"),
        ("package.json", r#"{ "prettier": "@acme/style" }"#, "refers to `@acme/style`"),
        (".prettierrc", "printWidth: wide", ".prettierrc is wrong"),
    ] {
        let folder = Folder::new(&[(name, config), ("a.tsp", UNTIDY)]);
        assert!(folder.run(&["format"]).exits(2).stderr.contains(message), "{config}");
        assert_eq!(folder.read("a.tsp"), UNTIDY);
    }
}
