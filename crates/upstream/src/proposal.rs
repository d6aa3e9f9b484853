/// A change to the base spec. Its texts are plain, with code in backticks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proposal {
    /// What to change, in a few words that can be a title.
    pub what: String,
    /// What the diff does.
    pub summary: String,
    /// What a reviewer should know.
    pub notes: Vec<String>,
    /// The unified diff, with the paths of the upstream repository.
    pub patch: String,
}
