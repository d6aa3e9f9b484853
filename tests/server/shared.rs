//! A file that two projects import from a folder beside them.

use crate::*;

const PETS: &str = "shared/pets.tsp";
const REPORTED: [&str; 1] = ["shared/pets.tsp:3 discriminated-union"];

fn sharing() -> (Folder, Client) {
    let pets = "model Cat { type: \"cat\"; }\nmodel Dog { type: \"dog\"; }\nmodel Pen { pet: Cat | Dog; }\n";
    let main = "import \"../shared/pets.tsp\";\n@service namespace Zoo;\nop read(): Pen;\n";
    let folder = Folder::new(&[(PETS, pets), ("a/main.tsp", main), ("b/main.tsp", main)]);
    let client = Client::start(folder.root(), capable());
    (folder, client)
}

#[test]
fn a_quick_fix_writes_an_overlay_in_each_project() {
    for title in ["Overlay", "Apply every safe fix"] {
        let (folder, mut client) = sharing();
        client.open(PETS);
        assert_eq!(client.squiggles(), REPORTED);
        let mut place = client.at(PETS, "Cat | Dog");
        let at = place["position"].take();
        place["range"] = json!({ "start": at, "end": at });
        place["context"] = json!({ "diagnostics": [], "only": ["quickfix", "source.fixAll"] });
        let actions = lsp::list(&client.request("textDocument/codeAction", place));
        let fix = actions.iter().find(|it| it["title"].as_str().unwrap().starts_with(title));
        client.apply(&fix.unwrap()["edit"]);
        assert_eq!(client.squiggles(), NONE);
        client.save_all();
        let written: Vec<_> =
            folder.files().into_keys().filter(|it| it.contains("client")).collect();
        assert_eq!(written, ["a/client.tsp", "b/client.tsp"], "{title}");
        assert_eq!(folder.check(), NONE);
    }
}

#[test]
fn the_squiggle_stays_for_the_project_that_has_no_overlay_yet() {
    let (folder, mut client) = sharing();
    folder.run(&["fix", "a/main.tsp"]).exits(0);
    let before = folder.read("a/client.tsp");
    client.open(PETS);
    assert_eq!(client.squiggles(), REPORTED);
    let fix = client.action(PETS, "Cat | Dog", "Overlay");
    client.apply(&fix["edit"]);
    client.save_all();
    assert_eq!((folder.read("a/client.tsp"), folder.check().len()), (before, 0));
}
