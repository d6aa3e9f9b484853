//! Carries messages between a client and a `tower-lsp` service.
//!
//! It stands in for `tower_lsp::Server`, which stops at the first malformed message, reads on after
//! `exit`, and dies with a handler that panics.

mod encoded;
mod frame;
mod initialize;

use std::future::poll_fn;
use std::io::{self, BufReader, Read, Write};
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures_util::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::json;
use tokio::sync::{mpsc, oneshot};
use tokio::task::JoinSet;
use tokio::time::timeout;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::{ClientSocket, ExitedError};
use tower_service::Service;

pub use self::encoded::Encoded;
use self::frame::Incoming;
use self::initialize::lenient;
use crate::Exit;
use crate::threads::spawn;

/// How long answers that are under way may delay the end.
const GRACE: Duration = Duration::from_secs(2);

/// A thread that reads, and one that writes.
pub struct Connection {
    incoming: mpsc::UnboundedReceiver<Incoming>,
    outbox: Outbox,
    written: oneshot::Receiver<()>,
}

/// Sends messages, in order, from any thread. `None` ends the output.
#[derive(Clone)]
pub struct Outbox(mpsc::UnboundedSender<Option<Vec<u8>>>);

impl Connection {
    pub fn open(
        input: impl Read + Send + 'static,
        mut output: impl Write + Send + 'static,
    ) -> io::Result<Self> {
        let (arrivals, incoming) = mpsc::unbounded_channel();
        spawn("reader", move || {
            let mut input = BufReader::new(input);
            while frame::read(&mut input).is_some_and(|message| arrivals.send(message).is_ok()) {}
        })?;
        let (outbox, mut outgoing) = mpsc::unbounded_channel::<Option<Vec<u8>>>();
        let (done, written) = oneshot::channel();
        spawn("writer", move || {
            while let Some(Some(bytes)) = outgoing.blocking_recv()
                && output.write_all(&bytes).and_then(|()| output.flush()).is_ok()
            {}
            _ = done.send(());
        })?;
        Ok(Self { incoming, outbox: Outbox(outbox), written })
    }

    pub fn outbox(&self) -> Outbox {
        self.outbox.clone()
    }

    pub async fn serve<S>(mut self, mut service: S, mut socket: ClientSocket) -> Exit
    where
        S: Service<Request, Response = Option<Response>, Error = ExitedError>,
        S::Future: Send + 'static,
    {
        let (mut answers, mut exit) = (JoinSet::new(), Exit::Abrupt);
        loop {
            let incoming = tokio::select! {
                biased;
                Some(request) = socket.next() => {
                    self.outbox.send(&without_empty_params(request));
                    continue;
                }
                Some(_) = answers.join_next() => continue,
                incoming = self.incoming.recv() => incoming,
            };
            match incoming {
                None => break,
                Some(Incoming::Request(request)) if request.method() == "exit" => break,
                Some(Incoming::Request(request)) => {
                    if request.method() == "shutdown" {
                        exit = Exit::Orderly;
                    }
                    if poll_fn(|context| service.poll_ready(context)).await.is_err() {
                        break;
                    }
                    let id = request.id().cloned();
                    let response =
                        service.call(without_empty_params(encoded::renamed(lenient(request))));
                    let mut answer = Box::pin(answer(id, response, self.outbox()));
                    // Running each handler up to its first `await` at once keeps them in order.
                    if answer.as_mut().now_or_never().is_none() {
                        answers.spawn(answer);
                    }
                }
                Some(Incoming::Response(response)) => _ = socket.send(response).await,
                Some(Incoming::Malformed(id, error)) => {
                    tracing::warn!("malformed message: {}", error.message);
                    self.outbox.send(&Response::from_error(id, error));
                }
            }
        }
        _ = timeout(GRACE, async { while answers.join_next().await.is_some() {} }).await;
        _ = self.outbox.0.send(None);
        _ = timeout(GRACE, self.written).await;
        exit
    }
}

/// Gives every request one response, whatever becomes of its handler.
async fn answer(
    id: Option<Id>,
    response: impl Future<Output = Result<Option<Response>, ExitedError>>,
    outbox: Outbox,
) {
    let outcome = AssertUnwindSafe(response).catch_unwind().await;
    let Some(id) = id else { return };
    let response = match outcome {
        Ok(Ok(Some(response))) => response,
        Ok(_) => Response::from_error(id, Error::method_not_found()),
        Err(_) => Response::from_error(id, failure()),
    };
    match encoded::unwrapped(&response) {
        Some(text) => outbox.send_json(text.as_bytes()),
        None => outbox.send(&response),
    }
}

/// The answer to a request whose handler has panicked.
pub fn failure() -> Error {
    let message = "tsp-unions failed on this request. Its log has the details.".into();
    Error { message, ..Error::internal_error() }
}

/// `tower-lsp` sends `null` for no parameters, which JSON-RPC forbids, and yet refuses it itself.
/// It also insists on parameters for our own methods, where all are optional.
fn without_empty_params(request: Request) -> Request {
    let (method, id, params) = request.into_parts();
    let mut params = params.filter(|params| !params.is_null() && method != "shutdown");
    if method.starts_with("tspUnions/") {
        params.get_or_insert(json!({}));
    }
    let builder = params.into_iter().fold(Request::build(method), |built, it| built.params(it));
    id.into_iter().fold(builder, |built, id| built.id(id)).finish()
}

impl Outbox {
    pub fn notify<N: Notification>(&self, params: N::Params) {
        #[derive(Serialize)]
        struct Message<P> {
            jsonrpc: &'static str,
            method: &'static str,
            params: P,
        }
        self.send(&Message { jsonrpc: "2.0", method: N::METHOD, params });
    }

    fn send(&self, message: &impl Serialize) {
        match serde_json::to_vec(message) {
            Ok(json) => self.send_json(&json),
            Err(error) => tracing::error!("cannot encode a message: {error}"),
        }
    }

    fn send_json(&self, json: &[u8]) {
        _ = self.0.send(Some(frame::with_header(json)));
    }
}
