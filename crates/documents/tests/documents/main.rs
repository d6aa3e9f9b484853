//! Tests of documents and their store, through the public API.

mod edits;
mod positions;
mod store;

use tsp_unions_documents::Position;

fn at(line: u32, column: u32) -> Position {
    Position { line, column }
}
