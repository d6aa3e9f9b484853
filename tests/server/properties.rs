//! Whatever is typed, the server says what a cold start would.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::lsp::list;
use crate::*;

const FILES: [&str; 5] = ["main.tsp", SPEC, PARTS, CLIENT, "base/extra.tsp"];

const LINES: &[&str] = &[
    "import \"./extra.tsp\";\n",
    "import \"./parts.tsp\";\n",
    "import \"./client/orders.client.tsp\";\n",
    "model More { either: Card | Bank; }\n",
    "  size: int32 | \"😀\";\r\n",
    "model Bank { kind: string; }\n",
    "alias Either = Filter | string[];\n",
    "@@Azure.ClientGenerator.Core.alternateType(Shop.Order.limit, string);\n",
    "#suppress \"tsp-unions/shorthand-union\" \"Fine.\"\n",
    "}\n",
];

#[derive(Clone, Debug)]
enum Step {
    InsertLine(Index, &'static str),
    DeleteLine(Index),
    Type(Index, &'static str),
    Fix(Index),
    Save,
    Discard,
    /// Another program changes the file.
    Overwrite(&'static str),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        4 => (any::<Index>(), select(LINES)).prop_map(|(at, line)| Step::InsertLine(at, line)),
        2 => any::<Index>().prop_map(Step::DeleteLine),
        2 => (any::<Index>(), select(&["x", " | null", "\"", "é", " "][..])).prop_map(|(at, text)| Step::Type(at, text)),
        2 => any::<Index>().prop_map(Step::Fix),
        1 => Just(Step::Save),
        1 => Just(Step::Discard),
        1 => select(LINES).prop_map(Step::Overwrite),
    ]
}

fn take(step: &Step, file: &str, folder: &Folder, client: &mut Client) {
    if let Step::Overwrite(line) = step {
        folder.write(file, folder.read(file) + line);
        return client.watched(file, 2);
    }
    if !client.buffers.contains_key(file) {
        client.open(file);
    }
    let text = client.text(file);
    let starts: Vec<_> =
        std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    match step {
        Step::InsertLine(at, line) => {
            let at = if line.starts_with("import") { 0 } else { *at.get(&starts) };
            client.edit(file, at..at, line);
        }
        Step::DeleteLine(at) => {
            let line = at.index(starts.len());
            client.edit(
                file,
                starts[line]..starts.get(line + 1).copied().unwrap_or(text.len()),
                "",
            );
        }
        Step::Type(at, typed) => {
            let at = text.floor_char_boundary(at.index(text.len() + 1));
            let at = at - usize::from(text[..at].ends_with('\r'));
            client.edit(file, at..at, typed);
        }
        Step::Fix(choice) => {
            let mut params = client.at_offset(file, 0);
            params["range"]["end"]["line"] = json!(starts.len());
            let mut fixes = list(&client.request("textDocument/codeAction", params));
            fixes.retain(|action| action.get("edit").is_some());
            if !fixes.is_empty() {
                client.apply(&choice.get(&fixes)["edit"]);
            }
        }
        Step::Save => client.save_all(),
        _ => client.close(file),
    }
}

/// Compares the diagnostics of the open files with `check` on a copy of the buffers and the disk.
#[track_caller]
fn assert_as_cold(folder: &Folder, client: &mut Client) {
    let copy = Folder::new(&[]);
    folder.files().iter().for_each(|(path, bytes)| copy.write(path, bytes));
    client.buffers.iter().for_each(|(path, (_, text))| copy.write(path, text));
    let mut cold = list(&copy.run(&["check", "--format", "json"]).json());
    // What is unused in a config depends on which projects are loaded.
    let compared: Vec<_> =
        client.buffers.keys().filter(|file| file.ends_with(".tsp")).cloned().collect();
    cold.retain(|found| compared.iter().any(|file| found["file"] == *file));

    client.settle();
    let open = client.published.iter().filter(|(file, _)| compared.contains(file));
    let warm = open.flat_map(|(file, all)| all.iter().map(move |found| (file, found))).map(
        |(file, found)| {
            let number = |pointer| found["range"].pointer(pointer).unwrap().as_u64().unwrap() + 1;
            let severity = ["error", "warning", "info", "hint"]
                [found["severity"].as_u64().unwrap() as usize - 1];
            json!({
                "file": file, "line": number("/start/line"), "column": number("/start/character"),
                "end_line": number("/end/line"), "end_column": number("/end/character"),
                "severity": severity, "code": found["code"], "message": found["message"],
            })
        },
    );
    // The editor has the compiler's errors too, and the compiler's code for a broken import.
    let is_compared = |found: &&Value| {
        let is_import = found["code"] == "tsp-unions/unresolved" && found["severity"] == "error";
        found["code"].as_str().unwrap().starts_with("tsp-unions/") && !is_import
    };
    let sorted = |all: Vec<Value>| {
        std::collections::BTreeSet::from_iter(all.iter().filter(is_compared).map(Value::to_string))
    };
    assert_eq!(sorted(warm.collect()), sorted(cold), "{:#?}", client.buffers);
}

proptest! {
    #![proptest_config(Config {
        cases: 32, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 100,
        ..Config::default()
    })]

    #[test]
    fn after_any_edits_the_diagnostics_are_those_of_a_cold_check(
        steps in prop::collection::vec((select(&FILES[..]), step(), prop::bool::weighted(0.3)), 1..16),
    ) {
        let (folder, mut client) = editing(capable());
        folder.write(CLIENT, "");
        folder.write("base/extra.tsp", "namespace Shop;\nmodel Extra { extra: Card | Bank; }\n");
        for (file, step, is_checked) in &steps {
            take(step, file, &folder, &mut client);
            if *is_checked {
                assert_as_cold(&folder, &mut client);
            }
        }
        assert_as_cold(&folder, &mut client);
        for file in folder.files().keys().filter(|file| file.ends_with(".tsp")) {
            if !client.buffers.contains_key(file) {
                client.open(file);
            }
        }
        assert_as_cold(&folder, &mut client);
    }
}

/// Each answer is compared with that of a second server, which is given the text anew each time.
#[test]
fn typing_a_file_gives_no_panic_and_no_stale_answer() {
    let folder = shop();
    let [mut typist, mut fresh] = [(); 2].map(|()| Client::start(folder.root(), capable()));
    typist.open_with(SPEC, "");
    let mut hovers = 0;
    for (offset, character) in ORDERS.char_indices() {
        typist.edit(SPEC, offset..offset, &character.to_string());
        fresh.open_with(SPEC, &typist.text(SPEC));
        for method in ["textDocument/hover", "textDocument/codeAction"] {
            let answer = typist.request(method, typist.at_offset(SPEC, offset));
            assert_eq!(answer, fresh.request(method, fresh.at_offset(SPEC, offset)), "at {offset}");
            hovers += usize::from(answer.get("contents").is_some());
        }
        assert_eq!(typist.published[SPEC], fresh.published[SPEC], "at {offset}");
        fresh.close(SPEC);
    }
    assert!(hovers > 0);
    assert_eq!(typist.squiggles(), ALL);
    assert_eq!(typist.logged("window/showMessage"), [] as [Value; 0]);
}
