//! The bounds that keep time and memory linear in the size of a project.

/// How deep types, spreads and template instances may nest.
pub const MAX_DEPTH: u32 = 256;

/// How many components a union may flatten to.
pub const MAX_COMPONENTS: usize = 10_000;

/// How many types and members template instances may add, beyond ten for each expression written.
pub const MAX_EXPANSION: usize = 500_000;

/// How many bytes an interpolated string may grow to.
pub const MAX_STRING: usize = 65_536;

/// The reason given for a type that nests deeper than [`MAX_DEPTH`].
pub fn too_deep() -> String {
    format!("it nests deeper than the limit of {MAX_DEPTH} levels")
}

/// The reason given for a union with more than [`MAX_COMPONENTS`].
pub fn too_many_components() -> String {
    "it flattens to more than the limit of 10,000 components".to_owned()
}
