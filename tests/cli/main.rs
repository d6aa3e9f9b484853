//! The command line, as users run it.
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

#[path = "../support/mod.rs"]
mod support;

mod advice;
mod check;
mod compiler_errors;
mod csharp;
mod fix;
mod format;
mod limits;
mod projects;
mod review;
mod saved_files;
mod scope;
mod writes;

const SPEC: &str = r#"namespace Shop;
model Card { type: "card"; }
model Bank { type: "bank"; }
model Order {
  payment: Card | Bank;
  size: "auto" | int32;
}
"#;
