//! `Content-Length` framing that finds the next message after any damage.

use std::io::{BufRead, Read};

use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

const LENGTH_HEADER: &str = "content-length:";
const MAX_MESSAGE: u64 = 512 << 20;
const MAX_LINE: u64 = 4096;

pub enum Incoming {
    Request(Request),
    Response(Response),
    Malformed(Id, Error),
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let (mut length, mut has_headers) = (None, false);
    loop {
        let line = read_line(input)?.to_ascii_lowercase();
        match line.trim() {
            "" if has_headers => break,
            "" => {}
            _ => has_headers = true,
        }
        // The rest of a body whose length was wrong may stand before the header.
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok().filter(|&length| length <= MAX_MESSAGE);
        }
    }
    let Some(length) = length else {
        let message = "a message needs a Content-Length of at most 512 MiB".into();
        return Some(Incoming::Malformed(Id::Null, Error { message, ..Error::parse_error() }));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length)?;
    Some(decode(&body))
}

pub fn with_header(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

/// A line, or only the end of a long one.
fn read_line(input: &mut impl BufRead) -> Option<String> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(MAX_LINE as usize));
        input.take(MAX_LINE).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
    }
    Some(String::from_utf8_lossy(&line).into_owned())
}

fn decode(body: &[u8]) -> Incoming {
    let parsed = serde_json::from_slice(body).or_else(|_| serde_json::from_str(&mended(body)));
    let mut message: Value = match parsed {
        Ok(message) => message,
        Err(error) => {
            let message = error.to_string().into();
            return Incoming::Malformed(Id::Null, Error { message, ..Error::parse_error() });
        }
    };
    let id = message.get("id").and_then(|id| Id::deserialize(id).ok()).unwrap_or_default();
    let incoming = match message.as_object_mut() {
        Some(fields) if fields.contains_key("method") => {
            serde_json::from_value(message).ok().map(Incoming::Request)
        }
        Some(fields) if fields.contains_key("result") || fields.contains_key("error") => {
            let outcome = match fields.remove("error").filter(|error| !error.is_null()) {
                Some(error) => Err(Error::deserialize(error).unwrap_or(Error::internal_error())),
                None => Ok(fields.remove("result").unwrap_or_default()),
            };
            Some(Incoming::Response(Response::from_parts(id.clone(), outcome)))
        }
        _ => None,
    };
    incoming.unwrap_or(Incoming::Malformed(id, Error::invalid_request()))
}

/// Replaces half a surrogate pair, and bytes that are not UTF-8. A buffer can hold either, and a
/// change that was dropped for it would put every later one in the wrong place.
fn mended(body: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(body).into_owned();
    let unit = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok()
    };
    let mut at = 0;
    while at < text.len() {
        at += match (text.as_bytes()[at], unit(&text, at), unit(&text, at + 6)) {
            (_, Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
            (_, Some(0xD800..0xE000), _) => {
                text.replace_range(at..at + 6, "\\ufffd");
                6
            }
            (b'\\', ..) => 2,
            _ => 1,
        };
    }
    text
}
