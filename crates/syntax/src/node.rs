//! Tree-sitter's nodes, with what the lowering asks of each read once.

use std::sync::LazyLock;

use tree_sitter::{Language, Tree, TreeCursor};

use crate::Span;

/// A node that is no comment.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    raw: tree_sitter::Node<'t>,
    pub kind: Kind,
    pub span: Span,
    /// The last doc comment between it and the sibling before it.
    pub doc: Option<Span>,
    /// Whether it reaches into text that was added to close its brackets.
    unfinished: bool,
    /// Whether the parser skipped what follows on its line, which may be the rest of it.
    cut_short: bool,
}

impl<'t> Node<'t> {
    /// `window` is the part of the file that the tree was parsed from.
    pub fn new(raw: tree_sitter::Node<'t>, window: Span) -> Self {
        let start = window.start + raw.start_byte() as u32;
        let end = window.start + raw.end_byte() as u32;
        let span = Span::new(start.min(window.end), end.min(window.end));
        let kind = KINDS.get(usize::from(raw.kind_id())).copied().unwrap_or(Kind::Error);
        // The parser makes up a missing token, and a made-up name or number must not be believed.
        let kind = if span.is_empty() { Kind::Missing } else { kind };
        Self { raw, kind, span, doc: None, unfinished: end > window.end, cut_short: false }
    }

    pub fn with_doc(self, doc: Option<Span>) -> Self {
        Self { doc, ..self }
    }

    pub fn is_statement(&self) -> bool {
        self.raw.kind().ends_with("_statement")
    }

    /// Whether there is a syntax error anywhere in it.
    pub fn is_damaged(&self) -> bool {
        self.unfinished || self.raw.has_error()
    }
}

/// The children of a node, in order.
pub(crate) struct Children<'t> {
    pub nodes: Vec<Node<'t>>,
    /// Whether the parser skipped text between them, or after the last.
    pub has_gap: bool,
}

impl<'t> Children<'t> {
    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &Node<'t>> {
        self.nodes.iter().filter(move |node| node.kind == kind)
    }

    pub fn find(&self, kind: Kind) -> Option<&Node<'t>> {
        self.all(kind).next()
    }

    /// The child that follows a token.
    pub fn after(&self, token: Kind) -> Option<&Node<'t>> {
        self.nodes.iter().skip_while(|node| node.kind != token).nth(1)
    }

    /// All but annotations and punctuation.
    pub fn items(&self) -> impl Iterator<Item = &Node<'t>> {
        let is_item = |kind| !matches!(kind, Kind::Token | Kind::Decorator | Kind::Directive);
        self.nodes.iter().filter(move |node| is_item(node.kind))
    }
}

/// Lists children with one cursor, since each new cursor allocates.
pub(crate) struct Reader<'t> {
    cursor: TreeCursor<'t>,
    window: Span,
    pub root: Node<'t>,
}

impl<'t> Reader<'t> {
    pub fn new(tree: &'t Tree, window: Span) -> Self {
        Self { cursor: tree.walk(), window, root: Node::new(tree.root_node(), window) }
    }

    pub fn children(&mut self, parent: &Node<'t>) -> Children<'t> {
        let count = parent.raw.child_count() as usize;
        let mut children = Children { nodes: Vec::with_capacity(count), has_gap: parent.cut_short };
        let mut doc = None;
        self.cursor.reset(parent.raw);
        for index in 0..count {
            match index {
                0 => self.cursor.goto_first_child(),
                _ => self.cursor.goto_next_sibling(),
            };
            let node = Node::new(self.cursor.node(), self.window);
            match node.kind {
                Kind::Comment => {}
                Kind::DocComment => doc = Some(node.span),
                Kind::Error => {
                    children.has_gap = true;
                    if let Some(last) = children.nodes.last_mut() {
                        last.cut_short |=
                            last.raw.end_position().row == node.raw.start_position().row;
                    }
                }
                _ => children.nodes.push(node.with_doc(doc.take())),
            }
        }
        children
    }
}

/// The kind of each of the grammar's symbols, by its id.
static KINDS: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let language = Language::new(tsp_unions_grammar::LANGUAGE);
    let kind = |id| language.node_kind_for_id(id).map_or(Kind::Token, Kind::named);
    (0..language.node_kind_count() as u16).map(kind).collect()
});

macro_rules! kinds {
    ($($kind:ident = $($name:literal)|+,)*) => {
        /// The nodes and tokens of the grammar that the lowering tells apart.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind {
            $($kind,)*
            /// Any other keyword or punctuation.
            Token,
            /// Text that the parser skipped.
            Error,
            /// A token that the parser made up.
            Missing,
        }

        impl Kind {
            fn named(name: &str) -> Self {
                match name {
                    $($($name)|+ => Self::$kind,)*
                    _ => Self::Token,
                }
            }
        }
    };
}

kinds! {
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
}
