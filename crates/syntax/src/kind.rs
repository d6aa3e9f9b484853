//! What a node or a token is.

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $(= $($name:literal)|+)?,)*) => {
        /// What a node or a token is. Each has the name of its rule in the grammar.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $($(#[doc = concat!("`", $name, "`")])+)? $kind,)*
        }

        impl Kind {
            /// The kind of a rule or a token of the grammar.
            pub(crate) fn named(name: &str) -> Self {
                match name {
                    $($($($name)|+ => Self::$kind,)?)*
                    _ => Self::Token,
                }
            }
        }
    };
}

kinds! {
    File = "source_file",
    Import = "import_statement",
    Using = "using_statement",
    Namespace = "namespace_statement",
    Augment = "augment_statement",
    Empty = "empty_statement",

    Model = "model_statement" | "model_expression",
    Scalar = "scalar_statement" | "scalar_expression",
    Union = "union_statement" | "union_expression",
    Enum = "enum_statement" | "enum_expression",
    Interface = "interface_statement",
    Operation = "operation_statement" | "operation",
    Alias = "alias_statement",
    Const = "const_statement",
    Dec = "decorator_statement",
    Function = "function_statement",

    Decorator = "decorator",
    Directive = "directive",
    Modifier = "modifier",
    Comment = "comment",
    DocComment = "doc_comment",

    ModelBody = "model_body",
    Body = "namespace_body" | "union_body" | "enum_body" | "interface_body" | "scalar_body",
    OperationParameters = "operation_parameters",
    Parameters = "parameters",
    TemplateParameters = "template_parameters",
    TemplateArguments = "template_arguments",
    Arguments = "arguments",

    Property = "property",
    Spread = "spread",
    Variant = "variant",
    EnumMember = "enum_member",
    Initializer = "initializer",
    Parameter = "parameter",
    TemplateParameter = "template_parameter",
    NamedArgument = "named_argument",
    Entry = "entry",

    Identifier = "identifier",
    QualifiedName = "qualified_name",
    TemplateInstance = "template_instance",
    Call = "call",
    UnionType = "union_type",
    IntersectionType = "intersection_type",
    ArrayType = "array_type",
    TupleType = "tuple_type",
    Parenthesized = "parenthesized",
    ValueOf = "valueof_type",
    TypeOf = "typeof_type",
    FunctionType = "function_type",
    ObjectValue = "object_value",
    ArrayValue = "array_value",
    Intrinsic = "intrinsic_type" | "boolean",
    Number = "number",
    String = "string",
    InterpolatedString = "interpolated_string",
    /// A piece of an interpolated string, with the `}` and `${` at its ends:
    StringText = "string_text",

    Extends = "extends",
    Is = "is",
    Colon = ":",
    ColonColon = "::",
    Equals = "=",
    Arrow = "=>",
    Question = "?",
    Ellipsis = "...",
    AtAt = "@@",
    /// Any other keyword or punctuation.
    Token,
    /// Spaces, line ends, or a byte order mark.
    Whitespace,
    /// Tokens that the parser skipped, or a token that is invalid or never closed.
    Error,
    /// A token that the parser made up. A [`SyntaxTree`](crate::tree::SyntaxTree) has none.
    Missing,
}

impl Kind {
    /// Whether it is white space or a comment.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment | Self::DocComment)
    }
}
