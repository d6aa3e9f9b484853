//! Compiles the generated parser, and the reader of its table.

fn main() {
    println!("cargo::rerun-if-changed=src/parser.c");
    println!("cargo::rerun-if-changed=bindings/rust/table.c");
    cc::Build::new()
        .std("c11")
        .include("src")
        .flag_if_supported("-utf-8")
        .file("src/parser.c")
        .file("bindings/rust/table.c")
        .compile("tree-sitter-typespec");
}
