use tsp_unions_project::FileId;

/// A place between two characters in a file of a project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The file.
    pub file: FileId,
    /// The number of bytes before it.
    pub offset: u32,
}
