//! An editor for tests: it keeps buffers, applies edits, and answers the server's requests.
//!
//! Positions are given by text: `"Card |"` is where that first occurs, and `$` in it marks the cursor.
#![allow(dead_code, reason = "each test program uses its own part")]
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(180);

pub struct Client {
    root: PathBuf,
    child: Option<Child>,
    input: Option<Box<dyn Write>>,
    output: Receiver<Value>,
    last_id: u64,
    /// The version and the text of each open file, by its path from the root or its URI.
    pub buffers: BTreeMap<String, (i64, String)>,
    /// The latest diagnostics of each file.
    pub published: BTreeMap<String, Vec<Value>>,
    /// Every request and notification from the server.
    pub log: Vec<Value>,
    /// The answer to `workspace/configuration`.
    pub configuration: Value,
}

/// The parameters of `initialize` for an editor that can do all but resolve actions and run our commands.
pub fn capable() -> Value {
    let kinds = json!({ "valueSet": (1..=26).collect::<Vec<_>>() });
    json!({ "capabilities": {
        "textDocument": {
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "relatedInformation": true, "versionSupport": true },
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix", "source"] } },
                "isPreferredSupport": true, "disabledSupport": true,
            },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds },
            "foldingRange": { "lineFoldingOnly": true },
        },
        "workspace": {
            "applyEdit": true,
            "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] },
            "didChangeWatchedFiles": { "dynamicRegistration": true },
            "inlayHint": { "refreshSupport": true },
            "codeLens": { "refreshSupport": true },
            "workspaceFolders": true,
        },
        "window": { "workDoneProgress": true, "showDocument": { "support": true } },
    } })
}

impl Client {
    /// Starts the real binary, and initializes it with a folder as the workspace.
    pub fn start(root: &Path, params: Value) -> Self {
        let mut client = Self::spawn(root);
        client.initialize(params);
        client
    }

    pub fn spawn(root: &Path) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tsp-unions"));
        command
            .args(["serve", "--stdio", "--log", "error"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut client =
            Self::over(root, child.stdin.take().unwrap(), child.stdout.take().unwrap());
        client.child = Some(child);
        client
    }

    /// A client of a server that is running already.
    pub fn over(
        root: &Path,
        input: impl Write + 'static,
        output: impl Read + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || {
            let mut output = BufReader::new(output);
            while read_message(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        let (buffers, published, log, configuration) = Default::default();
        let (root, input) = (root.to_owned(), Some(Box::new(input) as Box<dyn Write>));
        Self {
            root,
            child: None,
            input,
            output: receiver,
            last_id: 0,
            buffers,
            published,
            log,
            configuration,
        }
    }

    /// Gives the server's capabilities.
    pub fn initialize(&mut self, mut params: Value) -> Value {
        if params.get("workspaceFolders").is_none() {
            params["rootUri"] = json!(self.uri(""));
        }
        let result = self.request("initialize", params);
        self.notify("initialized", json!({}));
        result["capabilities"].clone()
    }

    pub fn uri(&self, file: &str) -> String {
        if file.contains(':') {
            return file.to_owned();
        }
        let path = self.root.join(file).to_str().unwrap().replace('\\', "/");
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/.-_:".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!("file:///{}", path.trim_start_matches('/').bytes().map(escape).collect::<String>())
    }

    /// The way back from [`Self::uri`].
    pub fn file(&self, uri: &Value) -> String {
        let uri = uri.as_str().unwrap();
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    pub fn send_raw(&mut self, bytes: &[u8]) {
        let input = self.input.as_mut().unwrap();
        input.write_all(bytes).and_then(|()| input.flush()).unwrap();
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_raw(
            &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(
            json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes(),
        );
    }

    /// Sends a request, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        let message =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send_body(message.to_string().as_bytes());
        self.last_id
    }

    pub fn response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.wait(|message| message.get("method").is_none() && message["id"] == id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.response(id);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    #[track_caller]
    pub fn error(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.response(id);
        response.get("error").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// Takes messages until one fits.
    pub fn wait(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message =
                self.output.recv_timeout(PATIENCE).expect("the server has no more to say");
            if message.get("method").is_some() {
                self.take(&message);
            }
            if fits(&message) {
                return message;
            }
        }
    }

    fn take(&mut self, message: &Value) {
        self.log.push(message.clone());
        let params = &message["params"];
        let result = match message["method"].as_str().unwrap() {
            "textDocument/publishDiagnostics" => {
                self.published.insert(self.file(&params["uri"]), list(&params["diagnostics"]));
                Value::Null
            }
            "workspace/configuration" => json!([self.configuration]),
            "window/showDocument" => json!({ "success": true }),
            "workspace/applyEdit" => {
                self.apply(&params["edit"]);
                json!({ "applied": true })
            }
            _ => Value::Null,
        };
        if let Some(id) = message.get("id") {
            self.send_body(
                json!({ "jsonrpc": "2.0", "id": id, "result": result }).to_string().as_bytes(),
            );
        }
    }

    /// The parameters of the first logged message with a method, waiting for it if need be.
    pub fn expect(&mut self, method: &str) -> Value {
        if self.logged(method).is_empty() {
            self.wait(|message| message["method"] == method);
        }
        self.logged(method).remove(0)
    }

    pub fn logged(&self, method: &str) -> Vec<Value> {
        self.log.iter().filter(|it| it["method"] == method).map(|it| it["params"].clone()).collect()
    }

    /// Waits for all diagnostics: the server publishes them before it answers a later request.
    pub fn settle(&mut self) {
        self.request("textDocument/codeLens", json!({ "textDocument": { "uri": "none:" } }));
    }

    /// Every diagnostic, as `file:line code`.
    pub fn squiggles(&mut self) -> Vec<String> {
        self.settle();
        let all =
            self.published.iter().flat_map(|(file, all)| all.iter().map(move |it| (file, it)));
        all.map(|(file, found)| {
            let code = found["code"].as_str().unwrap().trim_start_matches("tsp-unions/");
            format!("{file}:{} {code}", found["range"]["start"]["line"].as_u64().unwrap() + 1)
        })
        .collect()
    }

    /// The buffer, or else what is saved.
    pub fn text(&self, file: &str) -> String {
        let saved = || std::fs::read_to_string(self.root.join(file)).unwrap();
        self.buffers.get(file).map_or_else(saved, |(_, text)| text.clone())
    }

    pub fn open(&mut self, file: &str) {
        self.open_with(file, &self.text(file));
    }

    pub fn open_with(&mut self, file: &str, text: &str) {
        self.buffers.insert(file.to_owned(), (1, text.to_owned()));
        let item =
            json!({ "uri": self.uri(file), "languageId": "typespec", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn close(&mut self, file: &str) {
        self.buffers.remove(file);
        self.notify("textDocument/didClose", self.document(file));
    }

    /// Replaces some bytes of a buffer.
    pub fn edit(&mut self, file: &str, bytes: std::ops::Range<usize>, new: &str) {
        let uri = self.uri(file);
        let (version, text) = self.buffers.get_mut(file).unwrap();
        let range =
            json!({ "start": position(text, bytes.start), "end": position(text, bytes.end) });
        text.replace_range(bytes, new);
        *version += 1;
        let params = json!({
            "textDocument": { "uri": uri, "version": version },
            "contentChanges": [{ "range": range, "text": new }],
        });
        self.notify("textDocument/didChange", params);
    }

    #[track_caller]
    pub fn replace(&mut self, file: &str, old: &str, new: &str) {
        let start = self.text(file).find(old).unwrap();
        self.edit(file, start..start + old.len(), new);
    }

    /// Tells of a file that was created (1), changed (2) or deleted (3).
    pub fn watched(&mut self, file: &str, kind: u8) {
        let changes = json!([{ "uri": self.uri(file), "type": kind }]);
        self.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    }

    pub fn document(&self, file: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(file) } })
    }

    /// Parameters that suit any request about a position or an empty range.
    #[track_caller]
    pub fn at(&self, file: &str, mark: &str) -> Value {
        let text = self.text(file);
        let start = text.find(&mark.replacen('$', "", 1)).unwrap_or_else(|| panic!("no {mark:?}"));
        self.at_offset(file, start + mark.find('$').unwrap_or(0))
    }

    pub fn at_offset(&self, file: &str, offset: usize) -> Value {
        let at = position(&self.text(file), offset);
        json!({
            "textDocument": { "uri": self.uri(file) }, "position": at, "range": { "start": at, "end": at },
            "context": { "diagnostics": [], "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false },
        })
    }

    /// The text of the hover; empty if there is none.
    #[track_caller]
    pub fn hover(&mut self, file: &str, mark: &str) -> String {
        let hover = self.request("textDocument/hover", self.at(file, mark));
        hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    #[track_caller]
    pub fn actions(&mut self, file: &str, mark: &str) -> Vec<Value> {
        list(&self.request("textDocument/codeAction", self.at(file, mark)))
    }

    /// The action whose title starts so.
    #[track_caller]
    pub fn action(&mut self, file: &str, mark: &str, title: &str) -> Value {
        let actions = self.actions(file, mark);
        let found = actions.iter().find(|it| it["title"].as_str().unwrap().starts_with(title));
        found.unwrap_or_else(|| panic!("no {title:?} in {actions:#?}")).clone()
    }

    /// Applies a `WorkspaceEdit` to buffers, and leaves them unsaved. A new file is empty on the disk.
    pub fn apply(&mut self, edit: &Value) {
        let plain = edit["changes"].as_object().into_iter().flatten();
        let plain =
            plain.map(|(uri, edits)| json!({ "textDocument": { "uri": uri }, "edits": edits }));
        let changes: Vec<_> = list(&edit["documentChanges"]).into_iter().chain(plain).collect();
        assert!(!changes.is_empty(), "no edit in {edit}");
        for change in changes {
            if change["kind"] == "create" {
                let path = self.root.join(self.file(&change["uri"]));
                std::fs::create_dir_all(path.parent().unwrap()).unwrap();
                std::fs::File::create_new(path).unwrap();
                continue;
            }
            let file = self.file(&change["textDocument"]["uri"]);
            if let Some(version) = change["textDocument"].get("version") {
                assert_eq!(version.as_i64(), self.buffers.get(&file).map(|(version, _)| *version));
            }
            if !self.buffers.contains_key(&file) {
                self.open(&file);
            }
            for edit in list(&change["edits"]).iter().rev() {
                self.edit(
                    &file,
                    bytes(&self.text(&file), &edit["range"]),
                    edit["newText"].as_str().unwrap(),
                );
            }
        }
    }

    pub fn save_all(&mut self) {
        for (file, (_, text)) in self.buffers.clone() {
            std::fs::write(self.root.join(&file), text).unwrap();
            self.notify("textDocument/didSave", self.document(&file));
        }
    }

    /// A `Location` as `file: its text`.
    pub fn show(&self, location: &Value) -> String {
        let file = self.file(&location["uri"]);
        let text = self.text(&file);
        format!("{file}: {}", &text[bytes(&text, &location["range"])])
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the binary to end by itself.
    pub fn status(&mut self) -> Option<i32> {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(_) => {}
                Err(mpsc::RecvTimeoutError::Timeout) => panic!("the server runs on"),
                Err(_) => return self.child.as_mut().unwrap().wait().unwrap().code(),
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if let Some(child) = &mut self.child {
            _ = child.kill();
            _ = child.wait();
        }
    }
}

/// The items of an array; none for `null`.
pub fn list(value: &Value) -> Vec<Value> {
    value.as_array().cloned().unwrap_or_default()
}

fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

/// The bytes of a `Range`, which has to lie in the text.
pub fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let number = |key: &str| position[key].as_u64().unwrap() as usize;
        let start: usize = text.split_inclusive('\n').take(number("line")).map(str::len).sum();
        let line = text.split('\n').nth(number("line")).unwrap();
        let units: Vec<_> = line.encode_utf16().collect();
        start + String::from_utf16(&units[..number("character")]).unwrap().len()
    };
    offset(&range["start"])..offset(&range["end"])
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length =
        header.strip_prefix("Content-Length: ").expect("only messages go to standard output");
    let mut body = vec![0; length.trim().parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
