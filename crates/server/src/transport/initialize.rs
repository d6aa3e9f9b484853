//! Keeps `initialize` from failing on a value that `tower-lsp` does not know.

use serde_json::json;
use tower_lsp::jsonrpc::Request;

/// The parameters that the server reads, apart from the capabilities.
const READ: [&str; 3] = ["rootUri", "workspaceFolders", "initializationOptions"];

/// An `initialize` with only what the server reads. Any other request stays as it is.
///
/// The protocol lets a client add values to its enums, and `tower-lsp` refuses them. So the
/// capabilities move to `capabilities.experimental`, which it passes on as plain JSON.
pub fn lenient(request: Request) -> Request {
    let (Some(id), Some(given), "initialize") = (request.id(), request.params(), request.method())
    else {
        return request;
    };
    if !given["capabilities"].is_object() {
        return request;
    }
    let mut params = json!({ "capabilities": { "experimental": given["capabilities"] } });
    for key in READ {
        params[key] = given[key].clone();
    }
    Request::build("initialize").id(id.clone()).params(params).finish()
}
