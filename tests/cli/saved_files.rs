//! Files as people and their editors save them.

use crate::SPEC;
use crate::support::Folder;

const CLIENT: &str = "// Café 😀\nimport \"./main.tsp\";\n";
const CONFIG: &str = "# Café 😀\nignore:\n  Shop.Order.size: Über.\n";

type Save = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

const SAVES: [(&str, Save); 6] = [
    ("BOM", |text| format!("\u{feff}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("BOM and CRLF", |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into()),
    ("UTF-16 LE", |text| utf16(text, u16::to_le_bytes)),
    ("UTF-16 BE with CRLF", |text| utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes)),
    ("no final newline", |text| text.trim_end().into()),
];

#[test]
fn every_encoding_and_line_end_gives_the_same_result_and_is_kept() {
    let files = [("main.tsp", SPEC), ("client.tsp", CLIENT), ("tsp-unions.yaml", CONFIG)];
    let plain = Folder::new(&files);
    let results = |folder: &Folder| {
        [
            folder.run(&["check", "--format", "json"]).exits(1).stdout,
            folder.run(&["inventory"]).exits(0).stdout,
        ]
    };
    let expected = results(&plain);
    plain.run(&["fix"]).exits(0);
    for (name, save) in SAVES {
        let folder = Folder::new(&[]);
        files.iter().for_each(|(path, text)| folder.write(path, save(text)));
        assert_eq!(results(&folder), expected, "{name}");
        folder.run(&["fix"]).exits(0);
        let fixed = plain.read("client.tsp");
        assert_eq!(
            folder.files()["client.tsp"],
            if name == "no final newline" { fixed.into() } else { save(&fixed) },
            "{name}"
        );
    }
}

#[test]
fn a_legacy_code_page_is_refused_by_name_and_other_files_are_served() {
    let folder = Folder::new(&[("good/main.tsp", SPEC)]);
    folder.write("old/main.tsp", b"model A {}\n// caf\xe9\n");
    let run = folder.run(&["check"]).exits(2);
    assert!(
        run.stderr.contains("old/main.tsp")
            && run.stderr.contains("line 2")
            && run.stderr.contains("Windows-1252"),
        "{}",
        run.stderr
    );
    assert!(run.stdout.contains("2 warnings"));

    folder.write("good/tsp-unions.yaml", b"# caf\xe9\n");
    assert!(folder.run(&["check", "good"]).exits(2).stderr.contains("Windows-1252"));
}

#[test]
fn odd_paths_and_names_work() {
    let folder = Folder::new(&[
        ("my spec @é/main.tsp", "import \"./base/größe @ 1/main.tsp\";\n"),
        (
            "my spec @é/base/größe @ 1/main.tsp",
            "namespace 店;\nmodel Größe { wert: string | int32; }\n",
        ),
        ("my spec @é/client/.keep", ""),
    ]);
    assert_eq!(folder.check(), ["my spec @é/base/größe @ 1/main.tsp:2 non-discriminated-union"]);
    folder.run(&["fix", "--unsafe"]).exits(0);
    assert!(
        folder
            .read("my spec @é/client/größe @ 1.client.tsp")
            .contains("@@alternateType(Größe.wert, GrößeWert, \"csharp\");")
    );
    assert!(folder.check().is_empty());
}

#[cfg(unix)]
#[test]
fn links_are_followed_once_and_loops_end() {
    use std::os::unix::fs::symlink;
    let folder = Folder::new(&[
        ("main.tsp", "import \"./real/a.tsp\";\nimport \"./link/a.tsp\";\n"),
        ("real/a.tsp", SPEC),
    ]);
    symlink("real", folder.path("link")).unwrap();
    symlink("..", folder.path("real/up")).unwrap();
    assert_eq!(
        folder.check(),
        ["real/a.tsp:5 discriminated-union", "real/a.tsp:6 non-discriminated-union"]
    );

    symlink("loop.tsp", folder.path("loop.tsp")).unwrap();
    folder.replace("main.tsp", "link/a", "loop");
    assert!(folder.run(&["check", "main.tsp"]).exits(1).stdout.contains("loop.tsp"));
}
