//! Projects are read as the compiler reads them, and overlays go where it will load them.

use crate::SPEC;
use crate::support::Folder;

const PETS: &str = r#"namespace Pets;
model Cat { type: "cat"; }
model Dog { type: "dog"; }
"#;
const PEN: &str = "namespace Pets;\nmodel Pen { pet: Cat | Dog; }\n";
const ORDER: &str = "shared/orders.tsp:5 discriminated-union";

fn service(import: &str) -> String {
    format!("import \"{import}\";\n@service namespace Api;\nop read(): Shop.Order;\n")
}

/// Two services that import a file from a folder beside them.
fn shared_folder() -> Folder {
    let main = service("../shared/orders.tsp");
    let orders = SPEC.replace("  size: \"auto\" | int32;\n", "");
    Folder::new(&[("shared/orders.tsp", &orders), ("a/main.tsp", &main), ("b/main.tsp", &main)])
}

fn overlays(folder: &Folder) -> Vec<String> {
    folder.files().into_keys().filter(|path| path.ends_with("client.tsp")).collect()
}

#[test]
fn a_shared_file_gets_an_overlay_in_each_project_however_it_is_named() {
    for (within, path) in [("", "."), ("", "shared"), ("", "shared/orders.tsp"), ("shared", ".")] {
        let folder = shared_folder();
        assert_eq!(folder.check(), [ORDER]);
        let fix = folder.command(&["fix", path]).current_dir(folder.path(within)).output().unwrap();
        assert!(fix.status.success(), "{fix:?}");
        assert_eq!(overlays(&folder), ["a/client.tsp", "b/client.tsp"], "{within} {path}");
        assert_eq!(folder.check(), [""; 0]);
    }
}

#[test]
fn a_shared_union_is_reported_until_the_last_project_has_its_overlay() {
    let folder = shared_folder();
    folder.run(&["fix", "a/main.tsp"]).exits(0);
    assert_eq!(overlays(&folder), ["a/client.tsp"]);
    assert_eq!(folder.check(), [ORDER]);
    folder.run(&["check", "a/main.tsp"]).exits(0);
    folder.run(&["check", "shared"]).exits(1);
    assert_eq!(folder.run(&["inventory"]).json()["unions_found"], 1);
}

#[test]
fn a_shared_folder_with_a_main_file_is_no_project() {
    for import in ["../shared", "../shared/orders.tsp"] {
        for path in [".", "shared"] {
            let folder = shared_folder();
            folder.write("shared/main.tsp", "import \"./orders.tsp\";\n");
            folder.write("a/main.tsp", service(import));
            folder.write("b/main.tsp", service(import));
            folder.run(&["fix", path]).exits(0);
            assert_eq!(overlays(&folder), ["a/client.tsp", "b/client.tsp"], "{import} {path}");
        }
    }
}

#[test]
fn a_service_that_lends_a_file_keeps_its_overlay_and_writes_to_no_other() {
    for (path, expected) in [
        ("shared", &["shared/client.tsp"][..]),
        (".", &["a/client.tsp", "b/client.tsp", "shared/client.tsp"]),
    ] {
        let folder = shared_folder();
        folder.write("shared/main.tsp", service("./orders.tsp"));
        folder.run(&["fix", path]).exits(0);
        assert_eq!(overlays(&folder), expected);
    }
}

#[test]
fn a_spec_that_an_sdk_folder_wraps_is_not_written_to() {
    let folder = Folder::new(&[
        ("spec/main.tsp", &format!("@service {SPEC}")),
        ("sdk/client.tsp", "import \"../spec/main.tsp\";\n"),
    ]);
    folder.run(&["fix"]).exits(0);
    assert_eq!(overlays(&folder), ["sdk/client.tsp"]);
    assert!(folder.read("sdk/client.tsp").contains("alternateType"));
}

#[test]
fn the_imports_of_the_compilers_config_are_checked_and_never_written_to() {
    let config = ("tspconfig.yaml", "imports:\n  - ./pets.tsp\n");
    let folder = Folder::new(&[("main.tsp", PETS), ("pets.tsp", PEN), config]);
    assert_eq!(folder.check(), ["pets.tsp:2 discriminated-union"]);
    folder.run(&["check", "main.tsp"]).exits(1);
    folder.run(&["fix"]).exits(0);
    assert_eq!((folder.check().len(), folder.read("pets.tsp")), (0, PEN.to_owned()));
}

#[test]
fn an_overlay_that_only_the_compilers_config_imports_is_not_written_again() {
    let overlay = "import \"@azure-tools/typespec-client-generator-core\";\n\
                   @@Azure.ClientGenerator.Core.alternateType(Box.width, float64, \"csharp\");\n";
    let folder = Folder::new(&[
        ("main.tsp", "model Box { width: int32 | float64; }"),
        ("extra.tsp", overlay),
        ("tspconfig.yaml", "imports: [./extra.tsp]"),
    ]);
    assert_eq!(folder.run(&["fix"]).exits(0).stdout, "Nothing to fix.\n");
}

#[test]
fn fix_says_which_file_to_compile_unless_the_compiler_finds_it() {
    let says = |files: &[(&str, &str)]| {
        let stdout = Folder::new(files).run(&["fix"]).exits(0).stdout;
        let (_, rest) = stdout.split_once("`tsp compile ")?;
        Some(rest.split('`').next()?.to_owned())
    };
    let named = |entry: &str| format!("kind: project\nentrypoint: {entry}\n");
    let client = ("client.tsp", "import \"./main.tsp\";\n");
    let expected = Some("client.tsp".to_owned());
    assert_eq!(says(&[("main.tsp", SPEC)]), expected);
    assert_eq!(says(&[("main.tsp", SPEC), client]), expected);
    assert_eq!(says(&[("api.tsp", SPEC), ("tspconfig.yaml", &named("api.tsp"))]), expected);
    assert_eq!(says(&[("a/main.tsp", SPEC)]), Some("a/client.tsp".to_owned()));
    assert_eq!(says(&[("main.tsp", SPEC), client, ("tspconfig.yaml", &named("client.tsp"))]), None);
    let imported = ("tspconfig.yaml", "imports: [./client.tsp]");
    assert_eq!(says(&[("main.tsp", SPEC), client, imported]), None);
    assert_eq!(says(&[("main.tsp", "import \"./client.tsp\";"), ("client.tsp", SPEC)]), None);
}

#[test]
fn a_broken_import_fails_the_check_and_a_missing_library_does_not() {
    for (specifier, status) in [
        ("./gone.tsp", 1),
        ("../gone", 1),
        ("./gone.js", 1),
        ("gone.tsp", 1),
        ("#gone", 1),
        ("./dist/unbuilt.js", 0),
        ("@acme/gone", 0),
        ("gone/part.tsp", 0),
        ("./node_modules/gone/main.tsp", 0),
    ] {
        let folder = Folder::new(&[("main.tsp", &format!("import \"{specifier}\";\n"))]);
        assert_eq!(folder.run(&["check"]).status, status, "{specifier}");
        folder.write("main.tsp", "");
        folder.write("tspconfig.yaml", format!("imports: [\"{specifier}\"]"));
        assert_eq!(folder.run(&["check"]).status, status, "{specifier} in the config");
    }
}

#[test]
fn nothing_hides_a_broken_import() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"./pets.tsp\";\nimport \"./pens/pen.tsp\";\n"),
        ("pens/pen.tsp", PEN),
        ("tsp-unions.yaml", "ignore:\n  main.tsp: Not ours.\n"),
    ]);
    folder.run(&["check", "--write-baseline", "known.json"]).exits(1);
    folder.run(&["check", "--baseline", "known.json"]).exits(1);
    assert!(folder.run(&["check", "pens"]).exits(1).stdout.contains("does not exist"));
}

#[test]
fn an_azure_spec_needs_nothing_installed() {
    let spec = r#"import "@azure-tools/typespec-azure-resource-manager";
using Azure.ResourceManager;
model Settings { stamp: Azure.Core.eTag | int32; }
model Widget is TrackedResource<Settings>;
model Log { lines: Azure.Core.Page<string> | boolean; }
op put is ArmResourceCreateOrReplaceAsync<Widget>;
op logs is Azure.Core.StandardResourceOperations.ResourceList<Log>;
"#;
    let folder = Folder::new(&[("main.tsp", spec)]);
    let reported = ["main.tsp:3 non-discriminated-union", "main.tsp:5 non-discriminated-union"];
    assert_eq!(folder.check(), reported);
    let found = &folder.run(&["inventory"]).json()["inventory"];
    assert_eq!([&found[0]["input_output"], &found[1]["input_output"]], ["both", "output"]);
}

#[test]
fn an_entry_that_moves_out_of_the_base_keeps_the_imports_of_its_config() {
    let base = [("base/typespec/main.tsp", PEN), ("base/typespec/pets.tsp", PETS)];
    let imports = "imports: [./pets.tsp, ./more.tsp]";
    let folder = Folder::new(&base);
    folder.write("base/typespec/more.tsp", "model More {}");
    folder.write("tspconfig.yaml", imports);
    let before = folder.files();
    assert!(folder.run(&["fix"]).exits(2).stderr.contains("client.tsp would become the entry"));
    assert_eq!(folder.files(), before);

    std::fs::rename(folder.path("tspconfig.yaml"), folder.path("base/typespec/tspconfig.yaml"))
        .unwrap();
    folder.run(&["fix"]).exits(0);
    assert!(folder.read("client.tsp").contains("more.tsp"));
    assert_eq!(folder.check(), [""; 0]);
}

#[test]
fn a_client_file_that_only_the_compilers_config_imports_takes_the_overlays() {
    let config = ("tspconfig.yaml", "imports: [./client.tsp]");
    let folder = Folder::new(&[("main.tsp", SPEC), ("client.tsp", ""), config]);
    assert!(!folder.run(&["fix", "--unsafe"]).exits(0).stdout.contains("tsp compile"));
    assert_eq!((folder.check().len(), folder.read("main.tsp")), (0, SPEC.to_owned()));
}

#[test]
fn a_folder_holds_files_whose_extension_is_in_capitals() {
    assert_eq!(Folder::new(&[("A.TSP", PETS), ("B.Tsp", SPEC)]).check().len(), 2);
}

#[test]
fn a_spare_entry_does_not_take_the_csharp_of_the_whole_spec_for_unneeded() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"./base/orders.tsp\";\nimport \"./base/pets.tsp\";\n"),
        ("main.pets.tsp", "import \"./base/pets.tsp\";\n"),
        ("base/orders.tsp", SPEC),
        ("base/pets.tsp", PETS),
        ("client/.keep", ""),
        ("Custom/Other.cs", ""),
        ("tsp-unions.yaml", "csharp: { custom: Custom }"),
    ]);
    folder.run(&["fix"]).exits(0);
    let fixed = folder.files();
    assert!(fixed.keys().any(|path| path.ends_with(".Union.cs")));
    assert_eq!(folder.check(), [""; 0]);
    folder.run(&["fix"]).exits(0);
    assert_eq!(folder.files(), fixed);
}
