use tsp_unions_project::Origin;

use crate::{Folder, id, importing, paths, project, reasons};

#[test]
fn files_come_in_the_compilers_order_despite_cycles_and_repeats() {
    let found = project(&[
        ("main.tsp", &importing(&["./b.tsp", "./dir", "./dir/../b.tsp", "./main.tsp", "./a.tsp"])),
        ("a.tsp", ""),
        ("b.tsp", &importing(&["./c.tsp", "./main.tsp"])),
        ("c.tsp", &importing(&["./a.tsp"])),
        ("dir/main.tsp", &importing(&["..", "..\\c.tsp"])),
    ]);
    assert_eq!(found.files[0].origin, Origin::Builtin);
    assert_eq!(
        paths(&found, Origin::Base),
        ["main.tsp", "b.tsp", "c.tsp", "a.tsp", "dir/main.tsp"]
    );
    let direct = ["b.tsp", "dir/main.tsp", "a.tsp"].map(|path| id(&found, path));
    assert_eq!(found.file(found.entry).imports, direct);
    assert_eq!(found.missing, []);
}

#[test]
fn a_long_chain_of_imports_needs_no_stack() {
    let file = |n| (format!("{n}.tsp"), importing(&[&format!("./{}.tsp", (n + 1) % 5000)]));
    let files: Vec<_> = (0..5000).map(file).collect();
    let files: Vec<_> = files.iter().map(|(path, text)| (&**path, &**text)).collect();
    assert_eq!(paths(&project(&files), Origin::Base).len(), 5000);
}

#[test]
fn packages_resolve_by_exports_and_then_by_tsp_main() {
    let exports = r#"{ "tspMain": "no.tsp", "exports": {
        ".": { "default": "./x.js", "typespec": "./main.tsp" },
        "./sub": [{ "import": "./x.js" }, { "typespec": "./sub.tsp" }],
        "./*": { "typespec": "./no/*.tsp" },
        "./parts/*": { "typespec": "./src/*.tsp" } } }"#;
    let main = importing(&["@a/new", "@a/new/sub", "@a/new/parts/one", "old", "script"]);
    let found = project(&[
        ("spec/main.tsp", &main),
        ("tsp-unions.yaml", ""),
        ("node_modules/@a/new/package.json", exports),
        ("node_modules/@a/new/main.tsp", &importing(&["./inner.tsp", "../dist/unbuilt.js"])),
        ("node_modules/@a/new/inner.tsp", ""),
        ("node_modules/@a/new/sub.tsp", ""),
        ("node_modules/@a/new/src/one.tsp", ""),
        ("node_modules/old/package.json", r#"{ "exports": "./x.js", "tspMain": "lib" }"#),
        ("node_modules/old/lib/main.tsp", ""),
        ("node_modules/script/package.json", r#"{ "main": "index.js" }"#),
    ]);
    let expected = ["@a/new/main", "@a/new/inner", "@a/new/sub", "@a/new/src/one", "old/lib/main"];
    let expected = expected.map(|path| format!("node_modules/{path}.tsp"));
    assert_eq!(paths(&found, Origin::Library), expected);
    assert_eq!(found.missing, []);
    assert!(found.imports_package("@a/new") && !found.imports_package("@a/ne"));
}

#[test]
fn a_package_that_imports_itself_stays_the_users() {
    let manifest = r##"{ "name": "me", "exports": { "./a": { "typespec": "./a.tsp" } },
        "imports": { "#src/*": "./src/*.tsp", "#http": "@typespec/http" } }"##;
    let found = project(&[
        ("main.tsp", &importing(&["me/a", "#src/b", "#http", "./pkg", "./node_modules/x/x.tsp"])),
        ("package.json", manifest),
        ("a.tsp", ""),
        ("src/b.tsp", ""),
        ("pkg/package.json", r#"{ "tspMain": "c.tsp" }"#),
        ("pkg/c.tsp", ""),
        ("node_modules/x/x.tsp", ""),
    ]);
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "a.tsp", "src/b.tsp", "pkg/c.tsp"]);
    assert_eq!(paths(&found, Origin::Library), ["node_modules/x/x.tsp"]);
    assert_eq!(found.missing, []);
}

#[test]
fn a_failed_import_says_why() {
    let cases = [
        ("./gone.tsp", "does not exist"),
        ("./dir", "has no main.tsp"),
        ("./dir/notes.md", "neither a .tsp nor"),
        ("a.tsp", "imported as \"./a.tsp\""),
        ("@no/such/sub", "\"@no/such\" is not installed"),
        ("lib/hidden", "does not export \"hidden\""),
        ("lib/all/../../x", "does not export"),
        ("lib", "has no main file"),
        ("broken", "is not valid JSON"),
        ("circle", "has no main.tsp"),
        ("#x", "among its imports"),
    ];
    for (specifier, reason) in cases {
        let found = project(&[
            ("main.tsp", &importing(&[specifier])),
            ("dir/notes.md", ""),
            ("node_modules/lib/package.json", r#"{ "exports": { "./all/*": "./*.tsp" } }"#),
            ("node_modules/broken/package.json", "{"),
            ("node_modules/circle/package.json", r#"{ "tspMain": "." }"#),
        ]);
        assert!(
            matches!(reasons(&found)[..], [one] if one.contains(reason)),
            "{:?}",
            found.missing
        );
        let literal = found.file(found.entry).document.slice(found.missing[0].location.span);
        assert_eq!(literal, format!("{specifier:?}"));
    }
}

#[test]
fn every_outline_parses_and_finds_its_imports() {
    let names = "compiler events http http/streams http-client-csharp json-schema openapi openapi3 \
                 rest sse streams versioning xml";
    let mut names: Vec<_> = names.split(' ').map(|name| format!("@typespec/{name}")).collect();
    names.push("@azure-tools/typespec-client-generator-core".into());
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let found = project(&[("main.tsp", &importing(&names))]);
    assert_eq!(found.missing, []);
    assert_eq!(paths(&found, Origin::Builtin).len(), names.len());
    for file in &found.files {
        assert_eq!(file.document.ast().errors, [], "{:?}", file.path);
        assert!(!file.is_partial_outline(), "{:?}", file.path);
    }
}

#[test]
fn the_azure_outlines_parse_and_use_what_is_installed() {
    let main = importing(&["@azure-tools/typespec-azure-resource-manager"]);
    let found = project(&[
        ("main.tsp", &main),
        ("node_modules/@typespec/http/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("node_modules/@typespec/http/main.tsp", ""),
    ]);
    assert_eq!(found.missing, []);
    assert!(found.imports_package("@azure-tools/typespec-azure-core"));
    assert_eq!(paths(&found, Origin::Library), ["node_modules/@typespec/http/main.tsp"]);
    assert!(found.files.iter().all(|file| file.document.ast().errors.is_empty()));
    for file in &found.files {
        let is_azure = file.path.to_string_lossy().contains("@azure-tools");
        assert_eq!(file.is_partial_outline(), is_azure, "{:?}", file.path);
    }
}

#[test]
fn installed_libraries_win_over_outlines() {
    let found = project(&[
        ("main.tsp", &importing(&["@typespec/rest"])),
        ("node_modules/@typespec/compiler/lib/intrinsics.tsp", ""),
        ("node_modules/@typespec/compiler/lib/std/main.tsp", ""),
        ("node_modules/@typespec/http/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("node_modules/@typespec/http/main.tsp", ""),
    ]);
    let expected = ["compiler/lib/intrinsics", "compiler/lib/std/main", "http/main"];
    let expected = expected.map(|path| format!("node_modules/@typespec/{path}.tsp"));
    assert_eq!(paths(&found, Origin::Library), expected);
    assert_eq!(paths(&found, Origin::Builtin).len(), 1);
}

#[test]
fn an_absolute_import_is_the_same_file() {
    let folder = Folder::new(&[("a.tsp", "")]);
    folder.write("main.tsp", importing(&[folder.path("a.tsp").to_str().unwrap(), "./a.tsp"]));
    let found = folder.load("main.tsp");
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "a.tsp"]);
    assert_eq!(found.missing, []);
}

#[cfg(unix)]
#[test]
fn a_linked_store_gives_each_package_once() {
    let manifest = r#"{ "tspMain": "main.tsp" }"#;
    let folder = Folder::new(&[
        ("main.tsp", &importing(&["@typespec/http", "lib"])),
        ("store/lib/node_modules/lib/package.json", manifest),
        ("store/lib/node_modules/lib/main.tsp", &importing(&["@typespec/http"])),
        ("store/http/package.json", manifest),
        ("store/http/main.tsp", ""),
    ]);
    folder.link("node_modules/lib", "../store/lib/node_modules/lib");
    folder.link("store/lib/node_modules/@typespec/http", "../../../http");
    let found = folder.load("main.tsp");
    let expected = ["store/http/main.tsp", "store/lib/node_modules/lib/main.tsp"];
    assert_eq!(paths(&found, Origin::Library), expected);
    assert_eq!(paths(&found, Origin::Builtin).len(), 1);
}

#[cfg(unix)]
#[test]
fn links_give_one_file_and_loops_end() {
    let main = importing(&["./a.tsp", "./alias.tsp", "./here/here/main.tsp", "./loop.tsp"]);
    let folder = Folder::new(&[("main.tsp", &main), ("a.tsp", "")]);
    folder.link("alias.tsp", "a.tsp");
    folder.link("here", ".");
    folder.link("loop.tsp", "loop.tsp");
    let found = folder.load("here/main.tsp");
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "a.tsp"]);
    assert!(matches!(reasons(&found)[..], [one] if one.contains("symbolic links")));
}

#[test]
fn extensions_are_read_in_any_case_and_typescript_is_a_script() {
    let names = ["./A.TSP", "./b.Tsp", "./c.ts", "./d.JS", "./e.d.ts", "./built.js"];
    let main = importing(&names);
    let mut files = vec![("main.tsp", &*main), ("built.ts", "")];
    files.extend(names[..5].iter().map(|name| (*name, "")));
    let found = project(&files);
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "A.TSP", "b.Tsp"]);
    assert_eq!(found.missing, []);
}

#[test]
fn a_script_comes_before_a_folder_of_its_name() {
    let main = importing(&["./a", "./b", "./c"]);
    let found = project(&[
        ("main.tsp", &main),
        ("a.js", ""),
        ("a/main.tsp", ""),
        ("b.mjs", ""),
        ("b/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("b/main.tsp", ""),
        ("c/index.js", ""),
        ("c/main.tsp", ""),
    ]);
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "c/main.tsp"]);
    assert_eq!(found.missing, []);
}

#[test]
fn a_key_that_ends_in_a_slash_is_a_pattern() {
    let manifest = r##"{ "name": "me", "exports": { "./all/": "./src/*.tsp" },
        "imports": { "#m/": "./src/*", "#m/deep/": "./deep/*", "#n/": "./no/*", "#n/*": "./src/*" } }"##;
    let main = importing(&["#m/a.tsp", "#m/deep/b.tsp", "#n/c.tsp", "me/all/d"]);
    let expected = ["main.tsp", "src/a.tsp", "deep/b.tsp", "src/c.tsp", "src/d.tsp"];
    let mut files = vec![("main.tsp", &*main), ("package.json", manifest)];
    files.extend(expected[1..].iter().map(|name| (*name, "")));
    assert_eq!(paths(&project(&files), Origin::Base), expected);
}
