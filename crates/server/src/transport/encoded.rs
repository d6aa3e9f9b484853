//! Results that are JSON already. `tower-lsp` turns every other result into a tree of values first,
//! which for a long list takes longer than making the list.

use serde::Serialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Request, Response};

/// The text of a result. It passes through `tower-lsp` as an object with this one field.
#[derive(Serialize)]
pub struct Encoded {
    #[serde(rename = "$encoded")]
    pub json: String,
}

impl Encoded {
    /// The name under which completion is served, since `tower-lsp` fixes the result's type for the real one.
    pub const COMPLETION: &str = "encoded/completion";
}

/// A request for completion under that name. Any other stays as it is.
pub fn renamed(request: Request) -> Request {
    match (request.method(), request.id(), request.params()) {
        ("textDocument/completion", Some(id), Some(params)) => {
            Request::build(Encoded::COMPLETION).id(id.clone()).params(params.clone()).finish()
        }
        _ => request,
    }
}

/// The text of a response whose result is an [`Encoded`].
pub fn unwrapped(response: &Response) -> Option<String> {
    let result = response.result()?.get("$encoded").and_then(Value::as_str)?;
    Some(format!(r#"{{"jsonrpc":"2.0","id":{},"result":{result}}}"#, json!(response.id())))
}
