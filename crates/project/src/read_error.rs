//! Why a file cannot be read.

/// Why a file has no text. Its message follows the file's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// Nothing is at the path.
    #[error("does not exist")]
    NotFound,
    /// A folder, a pipe or a device.
    #[error("is not a regular file")]
    NotAFile,
    /// Over [`MAX_FILE_SIZE`](crate::MAX_FILE_SIZE).
    #[error("is over the limit of 16 MiB for a file")]
    TooLarge,
    /// Neither UTF-8 nor UTF-16.
    #[error(
        "is not UTF-8 or UTF-16: line {line} seems to be in a legacy code page such as \
         Windows-1252; save it as UTF-8"
    )]
    LegacyEncoding {
        /// The first line that is not UTF-8, from 1.
        line: usize,
    },
    /// Cut short, or with half a surrogate pair.
    #[error("is not valid UTF-16 at line {line}; save it as UTF-8")]
    BrokenUtf16 {
        /// The first line that is wrong, from 1.
        line: usize,
    },
    /// Its byte order mark says that it is UTF-32.
    #[error("is in UTF-32; save it as UTF-8")]
    Utf32,
    /// What the operating system says.
    #[error("cannot be read: {0}")]
    Io(String),
}
