//! The flags that shape a pull request: one area, a chosen name, and less output.

use crate::SPEC;
use crate::support::Folder;

#[test]
fn a_chosen_name_goes_to_the_type_and_those_derived_from_it() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    folder.run(&["fix", "--only", "Shop.Order.payment", "--name", "Tender"]).exits(0);
    let written = folder.read("client.tsp");
    assert!(written.contains("Order.payment, Tender, "), "{written}");
    assert!(written.contains("TenderCard extends Tender {"), "{written}");
}

#[test]
fn a_name_that_cannot_be_given_is_an_error_and_nothing_is_written() {
    let spec = format!("{SPEC}model Line {{ price: int32 | float64; }}");
    let folder = Folder::new(&[("main.tsp", &spec)]);
    for (id, name, message) in [
        ("Shop.Order.payment", "card", "has a type named `card` already"),
        ("Shop.Order.payment", "My Type", "is no name for a type"),
        ("Shop.Order.payment", "model", "is no name for a type"),
        ("Shop.Order.size", "Size", "add `--csharp DIR` or `--unsafe`"),
        ("Shop.Line.price", "Price", "gets `float64` and needs no new type"),
        ("discriminated-union", "Tender", "needs the id of a union"),
    ] {
        let stderr = folder.run(&["fix", "--only", id, "--name", name]).exits(2).stderr;
        assert!(stderr.contains(message), "{stderr}");
    }
    folder.run(&["fix", "--name", "Tender"]).exits(2);
    assert!(!folder.path("client.tsp").exists());
}

#[test]
fn one_area_is_fixed_alone() {
    let folder = Folder::copy_of("tests/overlays/areas");
    let others = |found: Vec<String>| -> Vec<_> {
        found.into_iter().filter(|found| !found.contains("/mail/")).collect()
    };
    let before = others(folder.check());
    folder.run(&["fix", "--unsafe", "--area", "mail"]).exits(0);
    assert!(!before.is_empty());
    assert_eq!(folder.check(), before);
    assert!(folder.run(&["fix", "--area", "post"]).exits(2).stderr.contains("`billing`"));
}

#[test]
fn a_diff_has_only_totals_beside_it() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    let stderr = folder.run(&["fix", "--diff"]).exits(0).stderr;
    assert!(stderr.starts_with("Would fix 1 in 1 file; 1 left.\n") && stderr.lines().count() <= 3);
}

#[test]
fn quiet_leaves_only_what_fails() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    let stdout = folder.run(&["check", "--quiet"]).exits(1).stdout;
    assert!(stdout.starts_with("main.tsp:5:12: warning[tsp-unions/discriminated-union]: "));
    assert_eq!(stdout.lines().count(), 2);
    for command in [&["fix", "--unsafe", "-q"][..], &["check", "-q"]] {
        let run = folder.run(command).exits(0);
        assert_eq!(run.stdout + &run.stderr, "");
    }
}
