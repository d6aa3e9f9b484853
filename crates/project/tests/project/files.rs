use tsp_unions_project::{Encoding, LoadError, Loader, MAX_FILE_SIZE, Origin, ReadError};

use crate::{Folder, importing, paths, reasons};

const ENCODINGS: [Encoding; 6] = [
    Encoding::Utf8,
    Encoding::Utf8Bom,
    Encoding::Utf16Le { bom: true },
    Encoding::Utf16Le { bom: false },
    Encoding::Utf16Be { bom: true },
    Encoding::Utf16Be { bom: false },
];

#[test]
fn every_encoding_gives_the_same_project_and_is_remembered() {
    let text = "import \"./é.tsp\";\r\n// 🦀";
    for encoding in ENCODINGS {
        let folder = Folder::new(&[("é.tsp", "")]);
        folder.write("main.tsp", encoding.encode(text));
        folder.write("tsp-unions.yaml", encoding.encode("overlay:\r\n  type-prefix: É"));
        let found = folder.load("main.tsp");
        let main = found.file(found.entry);
        assert_eq!((main.document.text(), main.encoding), (text, encoding));
        assert_eq!(paths(&found, Origin::Base), ["main.tsp", "é.tsp"]);
        assert_eq!(found.config.overlay.type_prefix, "É");
        assert_eq!(found.encoding(&found.config_path()), encoding);
    }
}

#[test]
fn encodings_have_their_standard_bytes() {
    let expected: [&[u8]; 6] =
        [b"a", b"\xEF\xBB\xBFa", b"\xFF\xFEa\0", b"a\0", b"\xFE\xFF\0a", b"\0a"];
    assert_eq!(ENCODINGS.map(|encoding| encoding.encode("a")), expected);
}

#[test]
fn undecodable_text_is_refused_with_its_line() {
    let error = |bytes: &[u8]| Encoding::decode(bytes.to_vec()).unwrap_err();
    assert_eq!(error(b"a\r\nb\ncaf\xE9"), ReadError::LegacyEncoding { line: 3 });
    assert_eq!(error(b"\xFF\xFE\n\0\0\xD8a\0"), ReadError::BrokenUtf16 { line: 2 });
    assert_eq!(error(b"\xFF\xFEa\0b"), ReadError::BrokenUtf16 { line: 1 });
    assert_eq!(error(b"\xFF\xFE\0\0a\0\0\0"), ReadError::Utf32);
}

#[test]
fn a_refused_file_leaves_the_others_served() {
    let main = importing(&["./old.tsp", "./huge.tsp", "./fine.tsp"]);
    let folder = Folder::new(&[("main.tsp", &main), ("fine.tsp", "")]);
    folder.write("old.tsp", b"\n// caf\xE9");
    std::fs::File::create(folder.path("huge.tsp")).unwrap().set_len(MAX_FILE_SIZE + 1).unwrap();
    let found = folder.load("main.tsp");
    assert_eq!(paths(&found, Origin::Base), ["main.tsp", "fine.tsp"]);
    let reasons = reasons(&found);
    assert!(reasons[0].contains("line 2 seems to be in a legacy code page"), "{reasons:?}");
    assert_eq!(reasons[1], "\"./huge.tsp\" is over the limit of 16 MiB for a file.");

    let path = folder.path("huge.tsp");
    let error = Loader::new().project_of(&path, None).unwrap_err();
    assert_eq!(error, LoadError::Unreadable { path, reason: ReadError::TooLarge });
}

#[cfg(unix)]
#[test]
fn a_pipe_is_never_opened() {
    let folder = Folder::new(&[("main.tsp", &importing(&["./pipe.tsp"]))]);
    let made = std::process::Command::new("mkfifo").arg(folder.path("pipe.tsp")).status();
    assert!(made.unwrap().success());
    assert_eq!(reasons(&folder.load("main.tsp")), ["\"./pipe.tsp\" is not a regular file."]);
}

#[cfg(unix)]
#[test]
fn paths_that_do_not_exist_are_normalised_too() {
    use tsp_unions_project::normalize;
    let folder = Folder::new(&[("real/deep/a.tsp", "")]);
    folder.link("link", "real/deep");
    folder.link("dangling.tsp", "link/new.tsp");
    for spelling in ["link/new.tsp", "link/../deep/./new.tsp", "no/../link/new.tsp", "dangling.tsp"]
    {
        assert_eq!(normalize(&folder.path(spelling)), folder.path("real/deep/new.tsp"));
    }
}
