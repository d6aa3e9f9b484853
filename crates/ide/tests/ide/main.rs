//! The editor features, on projects written as one string: see [`fixture`].
#![allow(clippy::unwrap_used)]

mod completion;
mod fixture;
mod hover;
mod navigation;
mod rename;
mod signature_help;
mod tokens;
mod unions;
