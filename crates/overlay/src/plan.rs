//! What planning comes to.

use std::fmt;
use std::path::PathBuf;

use tsp_unions_project::NotWritable;
use tsp_unions_unions::Language;

use crate::FileEdit;

/// Finished overlays.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// Every file that changes, with the imports and `using` lines that it needs.
    pub edits: Vec<FileEdit>,
    /// One for each request that was accepted, in order.
    pub changes: Vec<Change>,
}

/// What one request adds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Change {
    /// The type that stands for the union, as source.
    pub replacement: String,
    /// The name of that type if the request declares it, which a person may then choose instead.
    pub type_name: Option<String>,
    /// How many more variants that type has than the union, if it is a hierarchy that other unions share.
    pub further_subtypes: usize,
    /// The names of all the types that it is the first to need.
    pub declared: Vec<String>,
    /// Why it needs hand-written C#. None if it is safe.
    pub caveats: Vec<Caveat>,
    /// Its `@@alternateType` and other statements. Another change that needs one of them lists it too.
    pub augments: Vec<Snippet>,
    /// The types and members that it is the first to need, and their `@@dynamicModel` statements.
    pub types: Vec<Snippet>,
}

/// Lines that go into a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// The overlay file.
    pub path: PathBuf,
    /// Whole lines, each ended by `\n`.
    pub text: String,
}

/// Why the SDK sends or expects the wrong JSON until C# is written by hand.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Caveat {
    /// A wrapper model stands for a bare value.
    Wrapper,
    /// The longhand stands for the shorthand too.
    Longhand {
        /// The shorthand's type.
        shorthand: String,
        /// The property that it fills.
        mapped: String,
    },
    /// An array stands for a single value too.
    Array,
    /// A wrapper stands for variants that nothing in the JSON tells apart.
    Ambiguous,
    /// The emitter keeps no multipart metadata on a replaced model. No plan replaces one.
    Multipart,
    /// The parent model of a hierarchy cannot hold all of the default variant that it stands for.
    DefaultVariant,
    /// A variant of a hierarchy may come without its tag.
    OptionalTag,
}

impl fmt::Display for Caveat {
    /// Finishes the sentence "It needs a custom C# serializer…".
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Wrapper => formatter.write_str("to treat a wrapper as its bare value"),
            Self::Longhand { shorthand, mapped } => {
                write!(formatter, "to read a bare `{shorthand}` into `{mapped}`")
            }
            Self::Array => formatter.write_str("to read a single value as an array of one"),
            Self::Ambiguous => {
                formatter.write_str("to choose between variants that the spec does not tell apart")
            }
            Self::DefaultVariant => formatter.write_str("to keep the JSON of the default variant"),
            Self::OptionalTag => formatter.write_str("to read a variant that has no tag"),
            Self::Multipart => formatter
                .write_str("to write the multipart body, since a replaced model loses its parts"),
        }
    }
}

impl Caveat {
    /// The sentence for some caveats in a C# SDK; `None` if there are none.
    pub fn sentence<'a>(caveats: impl IntoIterator<Item = &'a Self>) -> Option<String> {
        Self::sentence_for(Language::CSharp, caveats)
    }

    /// The same for the SDK of any language.
    pub fn sentence_for<'a>(
        language: Language,
        caveats: impl IntoIterator<Item = &'a Self>,
    ) -> Option<String> {
        let parts: Vec<_> = caveats.into_iter().map(Self::to_string).collect();
        (!parts.is_empty())
            .then(|| format!("Needs {} {}.", language.serializer(), parts.join(", and ")))
    }
}

/// Why a request was not planned. Its message is a clause that can follow "because".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The union is typed or addressed, or only a change to the base spec can fix it.
    #[error("no overlay applies to it")]
    NotApplicable,
    /// The fix is unsafe, and only safe ones were asked for.
    #[error("its overlay needs a custom serializer")]
    Unsafe,
    /// The overlay has no place.
    #[error(transparent)]
    NotWritable(#[from] NotWritable),
    /// The overlay file, as the project spells its path, is broken.
    #[error("{0} has a syntax error, and is not written to")]
    SyntaxError(String),
    /// The overlay file exists, but the project does not import it, and importing it would declare
    /// a name twice. The fields are the file and the name.
    #[error("{0} is not imported, and importing it would declare `{1}` twice")]
    Retired(String, String),
    /// Something that has to be copied does not resolve, for this reason.
    #[error("{0}")]
    Unresolved(String),
    /// This type cannot be named from another file.
    #[error("`{0}` cannot be written in an overlay")]
    Unwritable(String),
    /// The name that a person chose is no plain identifier.
    #[error("`{0}` is no name for a type: use letters, digits and `_`, and no keyword")]
    BadName(String),
    /// The name that a person chose is that of another type.
    #[error("the project has a type named `{0}` already")]
    NameTaken(String),
    /// The overlay file is in a namespace that this one, from the config, is not inside.
    #[error(
        "{0} is in a namespace that `{1}` is outside of; name another file in `overlay.models`"
    )]
    OtherNamespace(String, String),
    /// A wrapper would hold this internal type, and no C# is written that hides its property.
    #[error(
        "a wrapper with the internal type `{0}` only builds with its C#, which `fix --csharp DIR` writes"
    )]
    Internal(String),
    /// The overlay would nest or grow past a limit.
    #[error("its overlay would pass the limit of 256 levels or 100,000 types and members")]
    TooLarge,
}

/// Which fixes may be planned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    /// Only those that need no hand-written C#.
    Safe,
    /// All.
    Unsafe,
}
