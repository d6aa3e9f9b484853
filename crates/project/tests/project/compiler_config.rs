use tsp_unions_project::{Loader, Origin};

use crate::{Folder, entry, importing, paths, project, reasons};

fn loaded(configs: &[(&str, &str)]) -> Vec<String> {
    let files = [("api/main.tsp", ""), ("api/a.tsp", ""), ("api/b.tsp", ""), ("a.tsp", "")];
    let found = project(&[&files, configs].concat());
    assert_eq!(found.missing, []);
    paths(&found, Origin::Base)
}

#[test]
fn imports_start_from_the_entry_and_come_after_it() {
    let imports = "imports: [./b.tsp, ./a.tsp, '@typespec/http']";
    assert_eq!(loaded(&[("api/tspconfig.yaml", imports)]), ["main.tsp", "b.tsp", "a.tsp"]);
    assert_eq!(loaded(&[("tspconfig.yaml", imports)]), ["main.tsp", "b.tsp", "a.tsp"]);
    assert_eq!(loaded(&[("tspconfig.yaml", imports), ("api/tspconfig.yaml", "")]), ["main.tsp"]);
    let found = project(&[("main.tsp", ""), ("tspconfig.yaml", "imports: ['@typespec/http']")]);
    assert!(found.imports_package("@typespec/http"));
}

#[test]
fn a_config_inherits_imports_unless_it_has_the_key() {
    for (own, expected) in [
        ("", &["main.tsp", "a.tsp"][..]),
        ("imports: [./b.tsp]", &["main.tsp", "b.tsp"]),
        ("imports: []", &["main.tsp"]),
        ("imports:", &["main.tsp"]),
    ] {
        let configs = [
            ("api/tspconfig.yaml", &*format!("extends: ../config/middle.yaml\n{own}")),
            ("config/middle.yaml", "extends: ./top.yaml\nlinter:\n  extends: [x]"),
            ("config/top.yaml", "imports: [./a.tsp]"),
        ];
        assert_eq!(loaded(&configs), expected, "{own}");
    }
}

#[test]
fn a_config_that_cannot_be_followed_says_why() {
    for (config, reason, is_uninstalled) in [
        ("extends: ./tspconfig.yaml", "extends itself", false),
        ("extends: ./gone.yaml", "gone.yaml, which does not exist", false),
        ("extends: ./node_modules/x/tspconfig.yaml", "which does not exist", true),
        ("imports: ./a.tsp", "tspconfig.yaml is not valid", false),
        ("imports: [./gone.tsp]", "among the `imports` of tspconfig.yaml", false),
        ("imports: [gone]", "is not installed", true),
    ] {
        let found = project(&[("main.tsp", ""), ("tspconfig.yaml", config)]);
        assert!(
            matches!(reasons(&found)[..], [one] if one.contains(reason)),
            "{:?}",
            found.missing
        );
        assert_eq!(found.is_uninstalled(&found.missing[0]), is_uninstalled, "{config}");
    }
}

#[test]
fn a_stray_file_is_not_blamed_for_the_config_above_it() {
    let config = ("tspconfig.yaml", "imports: [./a.tsp]");
    let found = project(&[("old/stray.tsp", ""), ("main.tsp", ""), ("a.tsp", ""), config]);
    assert_eq!(found.missing, []);
}

#[test]
fn the_entry_is_the_one_that_the_compiler_takes() {
    let index = importing(&["./a.tsp"]);
    let inherited = ("up/tspconfig.yaml", "kind: project\nentrypoint: lib/index.tsp");
    let nested = ("lib/package.json", r#"{ "tspMain": "index.tsp" }"#);
    for naming in [
        ("tspconfig.yaml", "extends: ./up/tspconfig.yaml"),
        ("tspconfig.yaml", "kind: project\nentrypoint: lib"),
        ("package.json", r#"{ "exports": { ".": { "typespec": "./lib/index.tsp" } } }"#),
        ("package.json", r#"{ "exports": { "typespec": "./lib/index.tsp" }, "tspMain": "b.tsp" }"#),
        ("package.json", r#"{ "exports": "./x.js", "tspMain": "lib/index.tsp" }"#),
    ] {
        let other = importing(&["./lib/a.tsp"]);
        let mut files = vec![("lib/a.tsp", ""), ("lib/index.tsp", &index), ("b.tsp", &other)];
        files.extend([naming, inherited]);
        files.extend(naming.1.ends_with("lib").then_some(nested));
        assert_eq!(entry(&project(&files)), "index.tsp", "{naming:?}");
    }
}

#[test]
fn a_change_to_an_extended_config_is_noticed() {
    let config = ("tspconfig.yaml", "extends: ./base.yaml");
    let folder = Folder::new(&[("main.tsp", ""), ("base.yaml", ""), config]);
    let loader = Loader::new();
    let found = loader.load(&folder.path("main.tsp")).unwrap();
    assert!(loader.changed_on_disk(&found).is_empty());
    folder.write("base.yaml", "imports: [./a.tsp]");
    assert_eq!(loader.changed_on_disk(&found), [folder.path("base.yaml")]);
}
