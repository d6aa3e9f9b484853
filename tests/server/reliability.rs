use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};

use tsp_unions_lint::{Context, Library, Linter, Listeners, Meta, NoOptions, Rule, Severity};

use crate::*;

#[test]
fn it_serves_on_after_malformed_messages() {
    let (_folder, mut client) = editing(capable());
    let bodies: [(&[u8], i32); 6] = [
        (b"{ not json", -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (&[b'['; 100_000], -32700),
        (b"[1, 2]", -32600),
        (br#"{"jsonrpc": "2.0", "method": 7}"#, -32600),
    ];
    for (body, code) in bodies {
        client.send_body(body);
        assert_eq!(client.response(Value::Null)["error"]["code"], code);
    }
    let frames: [&[u8]; 4] = [
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Type: text/plain\r\n\r\n{}",
        b"Content-Length: 4\r\n\r\n{\"too\": \"short\"}",
    ];
    for frame in frames {
        client.send_raw(frame);
        assert_eq!(client.response(Value::Null)["error"]["code"], -32700);
        assert_has(&client.hover(SPEC, "payment"), "Category 1");
    }
    client.send_body(br#"{"id": "old", "method": "shutdown"}"#);
    assert_eq!(client.response("old")["error"]["code"], -32600);
    client.send_body(br#"{"jsonrpc": "2.0", "id": 9000, "result": null}"#);
    assert_eq!(client.squiggles(), ALL);
}

#[test]
fn unknown_methods_and_bad_parameters_are_errors() {
    let (_folder, mut client) = editing(capable());
    for method in ["no/such", "$/noSuch", "textDocument/moniker"] {
        client.notify(method, json!({}));
        assert_eq!(client.error(method, client.at(SPEC, "Card"))["code"], -32601, "{method}");
    }
    for params in
        [json!({}), Value::Null, json!([1]), json!({ "textDocument": { "uri": "no uri" } })]
    {
        client.notify("textDocument/didChange", params.clone());
        assert_eq!(client.error("textDocument/hover", params)["code"], -32602);
    }
    for command in ["nope", "tspUnions.server.runAction"] {
        let params = json!({ "command": command, "arguments": [1] });
        assert_eq!(client.error("workspace/executeCommand", params)["code"], -32602);
    }
    assert_eq!(client.squiggles(), ALL);
}

#[test]
fn positions_out_of_range_are_clamped_and_unopened_files_left_alone() {
    let (_folder, mut client) = editing(capable());
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    for file in [SPEC, "nowhere.tsp", "https://example.invalid/a.tsp"] {
        let mut params = client.at(SPEC, "import");
        params["textDocument"]["uri"] = json!(client.uri(file));
        (params["position"], params["range"]["start"]) = (far.clone(), far.clone());
        for method in ["hover", "definition", "references"] {
            assert_eq!(
                client.request(&format!("textDocument/{method}"), params.clone()),
                Value::Null
            );
        }
        for method in ["codeAction", "inlayHint"] {
            let found =
                lsp::list(&client.request(&format!("textDocument/{method}"), params.clone()));
            assert_eq!(found.is_empty(), file != SPEC, "a range may run backwards");
        }
    }
    for file in [PARTS, SPEC] {
        let change = json!({ "range": { "start": far, "end": far }, "text": "model Z { z: int32 | string; }" });
        let document = json!({ "uri": client.uri(file), "version": 2 });
        client.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }
    client.close(PARTS);
    assert_eq!(client.squiggles()[3..], ["base/orders.tsp:10 non-discriminated-union"]);
}

#[test]
fn half_a_surrogate_pair_does_not_lose_a_change() {
    let (_folder, mut client) = single("model A {}");
    let text = "/* HALF \\ud83d 😀 */ model A { a: int32 | string; }";
    let params = json!({ "textDocument": { "uri": client.uri("main.tsp"), "version": 2 }, "contentChanges": [{ "text": text }] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    client.send_body(
        message.to_string().replace("HALF", "\\ud83d").replace('😀', "\\ud83d\\ude00").as_bytes(),
    );
    client.settle();
    assert_eq!(client.published["main.tsp"][0]["range"]["start"]["character"], 31);
}

#[test]
fn a_buffer_over_the_limit_is_refused_while_others_are_served() {
    let (_folder, mut client) = editing(capable());
    client.open_with(PARTS, &format!("{PART_MODELS}{}", " ".repeat(16 << 20)));
    assert_eq!(client.squiggles().pop().unwrap(), "base/parts.tsp:1 syntax-error");
    assert_has(client.published[PARTS][0]["message"].as_str().unwrap(), "16 MiB");
    assert_has(&client.hover(SPEC, "limit"), "Category 2");
    client.edit(PARTS, PART_MODELS.len()..PART_MODELS.len() + (16 << 20), "");
    assert_eq!(client.squiggles(), ALL);
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let nested =
        |depth: usize| format!("{}int32 | string{}", "{ a: ".repeat(depth), " }".repeat(depth));
    let (_folder, mut client) = single(&format!("model A {}", nested(100)));
    assert_has(&client.hover("main.tsp", "int32"), "Category 2");
    assert!(!client.actions("main.tsp", "int32").is_empty());
    client.replace(
        "main.tsp",
        "int32 | string",
        &format!("{}int32{}", "(".repeat(20_000), ")".repeat(20_000)),
    );
    assert_eq!(client.squiggles(), ["main.tsp:1 syntax-error"]);
}

#[test]
fn it_exits_when_told_to_with_its_input_open_and_when_that_closes() {
    for (shutdown, exit, status) in
        [(true, true, 0), (false, true, 1), (true, false, 0), (false, false, 1)]
    {
        let (_folder, mut client) = editing(capable());
        if shutdown {
            assert_eq!(client.request("shutdown", Value::Null), Value::Null);
            assert_eq!(client.error("textDocument/hover", client.at(SPEC, "Card"))["code"], -32600);
        }
        if exit {
            client.notify("exit", Value::Null)
        } else {
            client.close_input()
        }
        assert_eq!(client.status(), Some(status));
    }
}

#[test]
fn a_request_before_initialize_is_refused() {
    let folder = shop();
    let mut client = Client::spawn(folder.root());
    assert_eq!(client.error("textDocument/hover", client.at(SPEC, "Card"))["code"], -32002);
    assert_eq!(client.initialize(capable())["textDocumentSync"]["change"], 2);
}

/// The shop in a server of this process, with one more rule.
fn with_rule<R: Rule>() -> (Folder, Client) {
    let folder = shop();
    folder.write("tsp-unions.yaml", "linter: { extends: [tsp-unions/recommended, test/all] }\n");
    let ((requests, to_server), (from_server, answers)) =
        (std::io::pipe().unwrap(), std::io::pipe().unwrap());
    let linter = Linter::new().with(Library::new("test").rule::<R>());
    std::thread::spawn(move || tsp_unions_server::serve(requests, answers, linter));
    let mut client = Client::over(folder.root(), to_server, from_server);
    client.initialize(capable());
    client.open(SPEC);
    (folder, client)
}

macro_rules! rule {
    ($name:ident, $on_exit:expr) => {
        struct $name;
        impl Rule for $name {
            const META: Meta = Meta {
                name: "rule",
                severity: Severity::Warning,
                description: "",
                docs: "",
                messages: &[],
            };
            type Options = NoOptions;
            fn create(_: Context<'_>, _: NoOptions) -> Listeners<'_> {
                Listeners::new().on_exit($on_exit)
            }
        }
    };
}

#[test]
fn a_rule_that_panics_is_reported_and_the_others_run() {
    rule!(Panics, || panic!("out of tea"));
    let (_folder, mut client) = with_rule::<Panics>();
    assert_eq!(client.squiggles(), [&ALL[..], &["main.tsp:1 test/rule"]].concat());
    assert_has(client.published["main.tsp"][0]["message"].as_str().unwrap(), "out of tea");
}

#[test]
fn a_panic_in_a_handler_or_an_analysis_costs_only_that_one() {
    /// The engine catches a rule's panic. This one goes off again when the engine drops it.
    struct Relapse;
    impl Drop for Relapse {
        fn drop(&mut self) {
            panic!("again");
        }
    }
    static ARMED: AtomicBool = AtomicBool::new(false);
    rule!(Escapes, || if ARMED.swap(false, Ordering::SeqCst) {
        std::panic::panic_any(Relapse)
    });
    let (_folder, mut client) = with_rule::<Escapes>();
    assert_eq!(client.squiggles(), ALL);
    ARMED.store(true, Ordering::SeqCst);
    assert_eq!(client.error("tspUnions/fixAll", json!({}))["code"], -32603);
    assert_eq!(client.request("tspUnions/fixAll", json!({}))["fixed"], 1);

    ARMED.store(true, Ordering::SeqCst);
    client.replace(SPEC, "op place", "op put");
    assert_eq!(client.squiggles(), ["main.tsp:1 internal-error"]);
    client.replace(SPEC, "op put", "op place");
    assert_eq!(client.squiggles(), ALL);
}

#[test]
fn a_long_load_shows_progress_while_requests_are_cancelled_and_edits_coalesce() {
    static GATE: Mutex<Option<mpsc::Receiver<()>>> = Mutex::new(None);
    rule!(Waits, || _ = GATE.lock().unwrap().take().map(|gate| gate.recv()));
    let (release, gate) = mpsc::channel();
    *GATE.lock().unwrap() = Some(gate);
    let (_folder, mut client) = with_rule::<Waits>();
    let begin = client.expect("$/progress");
    assert_eq!(begin["value"]["kind"], "begin");
    assert_eq!(begin["token"], client.expect("window/workDoneProgress/create")["token"]);

    (0..20).for_each(|_| client.replace(SPEC, "model Order", "\nmodel Order"));
    let id = client.ask("textDocument/hover", client.at(SPEC, "Card"));
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(client.response(id)["error"]["code"], -32800);
    let outline = client.request("textDocument/documentSymbol", client.document(SPEC));
    assert_eq!(outline[0]["children"][0]["range"]["start"]["line"], 22, "syntax never waits");

    release.send(()).unwrap();
    client.wait(|message| message["params"]["value"]["kind"] == "end");
    assert_eq!(client.squiggles()[0], "base/orders.tsp:24 discriminated-union");
    let published = client.logged("textDocument/publishDiagnostics");
    assert_eq!(published.iter().map(|it| &it["version"]).collect::<Vec<_>>(), [21]);
}
