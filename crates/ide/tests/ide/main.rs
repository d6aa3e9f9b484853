//! The editor features, on projects written as one string: see [`fixture`].
#![allow(clippy::unwrap_used)]

mod fixture;
mod unions;
