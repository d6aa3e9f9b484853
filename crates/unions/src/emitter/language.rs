//! The words in which messages speak of the SDK.

use tsp_unions_project::Project;

/// The language of the SDK that a project's overlays are scoped to.
///
/// Only the C# emitter is known. Another language's unions are classified by the same rules, so its
/// messages say what may happen, and it gets no serializers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// `overlay.scope` is `csharp`.
    CSharp,
    /// It is anything else.
    Other,
}

impl Language {
    /// The language of a project.
    pub fn of(project: &Project) -> Self {
        if project.config.overlay.is_for_csharp() { Self::CSharp } else { Self::Other }
    }

    /// A sentence that says how far the verdicts can be trusted, for a language other than C#.
    pub fn caution(project: &Project) -> Option<String> {
        let scope = crate::words::ticked(&project.config.overlay.scope);
        (Self::of(project) == Self::Other).then(|| {
            format!(
                "The overlays are scoped to {scope}, whose emitter is not known: unions are judged by the rules of the C# emitter, and no serializer is written."
            )
        })
    }

    /// The SDK, as the subject or the object of a sentence.
    pub fn sdk(self) -> &'static str {
        self.choose("C#", "the SDK")
    }

    /// The same, to start a sentence with.
    pub fn sdk_at_start(self) -> &'static str {
        self.choose("C#", "The SDK")
    }

    /// The verb for what the emitter makes of a union, which is sure only for C#.
    pub fn gets(self) -> &'static str {
        self.choose("gets", "may get")
    }

    /// The same verb, for a union that the spec has done all it can about.
    pub fn still_gets(self) -> &'static str {
        self.choose("still gets", "may still get")
    }

    /// What the SDK has in place of a type for a union.
    pub fn untyped(self) -> &'static str {
        self.choose("`BinaryData`", "an untyped value")
    }

    /// The hand-written code that a wrapper or a longhand needs.
    pub fn serializer(self) -> &'static str {
        self.choose("a custom C# serializer", "a custom serializer")
    }

    /// The source code of the SDK.
    pub fn code(self) -> &'static str {
        self.choose("C#", "code")
    }

    /// An operation in the SDK, without an article.
    pub fn method(self) -> &'static str {
        self.choose("C# method", "method")
    }

    /// The words that every rule's messages can use as parameters, by name.
    pub fn parameters(self) -> [(&'static str, &'static str); 6] {
        [
            ("sdk", self.sdk()),
            ("gets", self.gets()),
            ("untyped", self.untyped()),
            ("method", self.method()),
            ("still_gets", self.still_gets()),
            ("return", self.choose("return", "likely to return")),
        ]
    }

    /// The first text for C#, and the second for any other language.
    pub fn choose<T>(self, csharp: T, other: T) -> T {
        if self == Self::CSharp { csharp } else { other }
    }
}
