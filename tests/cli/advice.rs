//! What `check` says that `fix` can do is what `fix` does.

use crate::SPEC;
use crate::support::{Folder, repository};

/// The number that follows some words, or 0 if they are not there.
fn number_after(text: &str, words: &str) -> usize {
    let rest = text.split_once(words).map_or("0", |(_, rest)| rest);
    rest.split(' ').next().unwrap().parse().unwrap()
}

#[track_caller]
fn assert_true_advice(folder: &Folder) {
    let advice = folder.run(&["check"]).stdout;
    let all = number_after(&advice, "An overlay can fix ");
    let is_all_safe = advice.contains("see `tsp-unions fix --diff`");
    let safe = if is_all_safe { all } else { number_after(&advice, "`tsp-unions fix` fixes ") };
    for (promised, args) in [(safe, &["fix", "--diff"][..]), (all, &["fix", "--diff", "--unsafe"])]
    {
        let summary = folder.run(args).exits(0).stderr;
        assert_eq!(number_after(&summary, "Would fix "), promised, "{args:?}\n{advice}\n{summary}");
    }
}

#[test]
fn the_advice_is_true_before_and_after_each_fix() {
    let fixtures = std::fs::read_dir(repository().join("tests/overlays")).unwrap();
    let names = fixtures.map(|it| format!("tests/overlays/{}", it.unwrap().file_name().display()));
    for name in names.chain(["examples/shop".to_owned()]) {
        let folder = Folder::copy_of(&name);
        for fix in [&["fix"][..], &["fix", "--unsafe"]] {
            assert_true_advice(&folder);
            folder.run(fix).exits(0);
        }
        assert!(!folder.run(&["check"]).stdout.contains("An overlay can fix"), "{name}");
    }
}

#[test]
fn what_fix_would_leave_is_not_promised() {
    let unsure = "model Limit { count: int32; }\nmodel A { b: int32 | Limit; }\n";
    for files in [
        &[("main.tsp", ""), ("stray.tsp", SPEC)][..],
        &[("main.tsp", unsure)],
        &[("a.tsp", SPEC), ("b.tsp", SPEC)],
    ] {
        let folder = Folder::new(files);
        assert_true_advice(&folder);
        assert!(folder.run(&["check"]).stdout.contains("`fix` leaves "), "{files:?}");
    }
}

#[test]
fn a_broken_overlay_file_is_named_in_place_of_the_advice() {
    let client = ("client.tsp", "import \"./main.tsp\";\nmodel {");
    let advice = Folder::new(&[("main.tsp", SPEC), client]).run(&["check"]).stdout;
    assert!(advice.contains("No overlay can be written, because client.tsp"), "{advice}");
    assert!(!advice.contains("can fix"), "{advice}");
}

#[test]
fn the_advice_repeats_the_paths_and_says_what_an_editor_would_miss() {
    let main = ("my spec/main.tsp", "import \"./orders.tsp\";");
    let folder = Folder::new(&[main, ("my spec/orders.tsp", SPEC), ("my spec/stray.tsp", SPEC)]);
    let advice = folder.run(&["check", "my spec"]).stdout;
    assert!(advice.contains("see `tsp-unions fix --unsafe --diff \"my spec\"`"), "{advice}");
    assert!(advice.contains("that of my spec/main.tsp lacks 2 unions here"), "{advice}");
}

#[test]
fn with_a_folder_of_csharp_the_advice_does_not_call_the_rest_unsafe() {
    let config = ("tsp-unions.yaml", "csharp: { custom: Custom }");
    let folder = Folder::new(&[("main.tsp", SPEC), ("Custom/Other.cs", ""), config]);
    let advice = folder.run(&["check"]).stdout;
    assert!(advice.contains("An overlay can fix 2 unions"), "{advice}");
    assert!(advice.contains("`tsp-unions fix` needs no `--unsafe`"), "{advice}");
    assert_eq!(number_after(&folder.run(&["fix", "--unsafe", "--diff"]).stderr, "Would fix "), 2);
    folder.run(&["fix"]).exits(0);
    assert!(!folder.run(&["check"]).exits(0).stdout.contains("can fix"));
}
