use crate::SPEC;
use crate::support::{Folder, repository};

/// The conformance suite compiles what these snapshots show.
#[test]
fn each_fixture_gets_its_overlays_once() {
    for entry in std::fs::read_dir(repository().join("tests/overlays")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let folder = Folder::copy_of(&format!("tests/overlays/{name}"));
        let before = folder.files();
        insta::assert_snapshot!(
            name.clone(),
            folder.run(&["fix", "--unsafe", "--diff"]).exits(0).stdout
        );
        assert_eq!(folder.files(), before, "{name}");

        folder.run(&["fix", "--unsafe"]).exits(0);
        let after = folder.files();
        let is_base = |path: &str| {
            path.starts_with("base/") || (path == "main.tsp" && after.contains_key("client.tsp"))
        };
        assert!(
            before.iter().all(|(path, bytes)| !is_base(path) || after[path] == *bytes),
            "{name}"
        );
        assert!(
            folder.check().iter().all(|found| found.ends_with("-union")),
            "{name}: {:?}",
            folder.check()
        );
        folder.run(&["fix", "--unsafe"]).exits(0);
        assert_eq!(folder.files(), after, "{name}");
    }
}

#[test]
fn it_says_what_it_fixed_and_what_it_left() {
    let folder = Folder::copy_of("examples/shop");
    insta::assert_snapshot!(folder.run(&["fix"]).exits(0).stdout);
    assert_eq!(folder.check().len(), 3);
    assert!(
        folder.run(&["fix", "--unsafe"]).exits(0).stdout.contains("Fixed 2 in 2 files; 1 left.")
    );
    assert_eq!(folder.check(), ["base/typespec/orders/models.tsp:14 discriminated-union"]);
}

#[test]
fn only_takes_a_union_or_a_rule() {
    for (id, left) in [
        ("Shop.Order.size", "main.tsp:5 discriminated-union"),
        ("discriminated-union", "main.tsp:6 non-discriminated-union"),
    ] {
        let folder = Folder::new(&[("main.tsp", SPEC)]);
        folder.run(&["fix", "--unsafe", "--only", id]).exits(0);
        assert_eq!(folder.check(), [left]);
    }
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    assert!(
        folder
            .run(&["fix", "--only", "Shop.Order.sise"])
            .exits(2)
            .stderr
            .contains("did you mean `Shop.Order.size`?")
    );
}

#[test]
fn a_low_confidence_shorthand_is_fixed_only_by_name() {
    let folder = Folder::new(&[(
        "main.tsp",
        "model Limit { count: int32; }\nmodel A { b: int32 | Limit; }",
    )]);
    assert!(folder.run(&["fix", "--unsafe"]).exits(0).stdout.contains("A person has to confirm"));
    assert!(!folder.path("client.tsp").exists());
    folder.run(&["fix", "--unsafe", "--only", "A.b"]).exits(0);
    assert!(folder.read("client.tsp").contains("@@alternateType(A.b, Limit, \"csharp\");"));
}

#[test]
fn what_is_ignored_or_turned_off_is_not_fixed() {
    let config = "ignore: { Shop.Order.size: By hand. }\nlinter: { disable: { tsp-unions/discriminated-union: Later. } }";
    let folder = Folder::new(&[("main.tsp", SPEC), ("tsp-unions.yaml", config)]);
    assert_eq!(folder.run(&["fix", "--unsafe"]).exits(0).stdout, "Nothing to fix.\n");
}

#[test]
fn it_keeps_a_spec_fixed_after_a_sync() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    folder.run(&["fix", "--unsafe"]).exits(0);
    folder.replace("main.tsp", "Card | Bank", "Card | Bank | { type: \"cash\" }");
    assert!(matches!(&folder.check()[..], [only] if only.ends_with("stale-overlay")));
    folder.run(&["fix"]).exits(0);
    assert!(
        folder.check().is_empty()
            && folder.read("client.tsp").contains("model OrderPaymentCash extends OrderPayment")
    );
}

#[test]
fn two_lone_files_do_not_share_one_overlay() {
    let folder = Folder::new(&[("a.tsp", SPEC), ("b.tsp", SPEC)]);
    assert!(
        folder.run(&["fix"]).exits(0).stdout.contains("client.tsp takes those of another project")
    );
    let once = folder.files();
    folder.run(&["fix"]).exits(0);
    assert_eq!(folder.files(), once);
}
