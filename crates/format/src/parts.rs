//! The tree that is printed: the syntax without its punctuation.
//!
//! Where a comment goes depends on the nodes around it, so these are cut as the compiler's are. A
//! declaration holds its doc comments and its members directly, and parentheses only widen the
//! span of what they hold.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::tree::{Kind, SyntaxNode, SyntaxTree};

/// A file without syntax errors.
pub(crate) struct Parts<'a> {
    pub text: &'a str,
    pub file: Part<'a>,
    /// All comments other than the docs of a part, in order.
    pub comments: Vec<Span>,
}

pub(crate) struct Part<'a> {
    pub kind: Kind,
    pub role: Role,
    /// Unique in its file.
    pub id: u32,
    pub span: Span,
    /// The node that it was made of, without any parentheses.
    pub syntax: SyntaxNode<'a>,
    pub is_parenthesized: bool,
    /// In source order.
    pub children: Vec<Part<'a>>,
}

/// What a part is to its parent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Doc,
    Directive,
    Decorator,
    Modifier,
    /// What is declared, applied, called or instantiated, or one name of a path.
    Name,
    TemplateParameter,
    Extends,
    Is,
    /// All that follows the name and the template parameters of an operation.
    Signature,
    /// A statement, member, parameter, argument or operand.
    Item,
    /// What follows `:` or `=>`.
    Type,
    /// What follows `=`.
    Value,
}

impl<'a> Parts<'a> {
    pub fn new(tree: &'a SyntaxTree) -> Self {
        let root = tree.root();
        let mut builder = Builder { count: 0, comments: Vec::new() };
        let file = builder.part(root, Role::Item, false);
        builder.comments.sort();
        Self { text: root.text(), file, comments: builder.comments }
    }
}

impl<'a> Part<'a> {
    pub fn all(&self, role: Role) -> impl Iterator<Item = &Self> + Clone {
        self.children.iter().filter(move |child| child.role == role)
    }

    pub fn find(&self, role: Role) -> Option<&Self> {
        self.all(role).next()
    }

    /// Whether a kind of node or token is written directly in it.
    pub fn has(&self, kind: Kind) -> bool {
        self.syntax.children().any(|child| child.kind() == kind)
    }

    /// Whether a doc comment, directive, decorator or modifier stands before it.
    pub fn is_annotated(&self) -> bool {
        self.children.first().is_some_and(|first| first.role <= Role::Modifier)
    }

    /// Whether it is a declaration that stands where a type is expected.
    pub fn is_declaration_expression(&self) -> bool {
        is_declaration_expression(self.syntax)
    }
}

struct Builder {
    count: u32,
    comments: Vec<Span>,
}

impl<'a> Builder {
    fn leaf(&mut self, syntax: SyntaxNode<'a>, role: Role) -> Part<'a> {
        self.count += 1;
        let (kind, span, id) = (syntax.kind(), syntax.span(), self.count);
        Part { kind, role, id, span, syntax, is_parenthesized: false, children: Vec::new() }
    }

    /// `is_bare` says that parentheses here are no part of the span, as in a constraint.
    fn part(&mut self, syntax: SyntaxNode<'a>, role: Role, is_bare: bool) -> Part<'a> {
        let mut part = self.leaf(syntax, role);
        if !syntax.is_token() {
            with_stack(|| self.fill(&mut part, syntax, is_bare));
        }
        match part.kind {
            Kind::Parenthesized => self.without_parentheses(part, is_bare),
            // An operator before a single operand means nothing.
            Kind::UnionType | Kind::IntersectionType if part.children.len() == 1 => {
                Part { role, ..part.children.remove(0) }
            }
            Kind::Operation => self.with_signature(part),
            Kind::Namespace => {
                let spread = |child: Part<'a>| match (child.role, child.kind) {
                    (Role::Name, Kind::QualifiedName) => child.children,
                    _ => vec![child],
                };
                part.children = part.children.into_iter().flat_map(spread).collect();
                part
            }
            _ => part,
        }
    }

    /// Adds the children of a node, or of one of its lists, to a part.
    fn fill(&mut self, part: &mut Part<'a>, syntax: SyntaxNode<'a>, is_bare: bool) {
        let mut role = match syntax.kind() {
            Kind::TemplateParameters => Role::TemplateParameter,
            Kind::Variant if !part.has(Kind::Colon) => Role::Type,
            kind if starts_with_name(kind) => Role::Name,
            _ => Role::Item,
        };
        // The doc comments since the last token, and whether they would be the part's own.
        let (mut docs, mut in_head) = (Vec::new(), takes_docs(syntax));
        let (mut follows_keyword, mut in_directive) = (false, false);
        for child in syntax.children() {
            match child.kind() {
                // A directive reaches to the start of the next line.
                Kind::Whitespace if in_directive => {
                    if let Some((end, last)) = child.text().find('\n').zip(part.children.last_mut())
                    {
                        last.span.end = child.span().start + end as u32 + 1;
                        in_directive = false;
                    }
                }
                Kind::Comment | Kind::DocComment => match child.text().starts_with("/**") {
                    true if !in_directive => docs.push(child),
                    _ => self.comments.push(child.span()),
                },
                _ => {}
            }
            if child.kind().is_trivia() {
                continue;
            }
            if in_head {
                part.children.extend(docs.drain(..).map(|doc| self.doc(doc)));
            }
            in_head &= matches!(child.kind(), Kind::Decorator | Kind::Directive);
            in_directive = child.kind() == Kind::Directive;
            let is_base = std::mem::take(&mut follows_keyword);
            match child.kind() {
                Kind::Extends => (role, follows_keyword) = (Role::Extends, true),
                Kind::Is => (role, follows_keyword) = (Role::Is, true),
                Kind::Colon | Kind::Arrow => role = Role::Type,
                Kind::Equals => role = Role::Value,
                Kind::Token | Kind::ColonColon | Kind::Question | Kind::Ellipsis | Kind::AtAt => {}
                Kind::StringText => {}
                Kind::ModelBody if syntax.kind() == Kind::Model && !is_base => {
                    self.fill(part, child, false);
                }
                Kind::Body
                | Kind::Parameters
                | Kind::Arguments
                | Kind::TemplateParameters
                | Kind::TemplateArguments => self.fill(part, child, false),
                kind => {
                    let own_role = match kind {
                        Kind::Decorator => Role::Decorator,
                        Kind::Directive => Role::Directive,
                        Kind::Modifier => Role::Modifier,
                        _ => role,
                    };
                    let is_bare = keeps_no_parentheses(syntax.kind(), own_role, is_bare);
                    let mut child = self.part(child, own_role, is_bare);
                    self.give_docs(&mut child, &mut docs);
                    if child.kind != Kind::Empty || !child.children.is_empty() {
                        part.children.push(child);
                    }
                    if syntax.kind() == Kind::Directive {
                        role = Role::Item;
                    }
                }
            }
            self.comments.extend(docs.drain(..).map(SyntaxNode::span));
        }
        self.comments.extend(docs.into_iter().map(SyntaxNode::span));
    }

    /// Puts the doc comments before a part into it, or into its first operand, if that takes any.
    fn give_docs(&mut self, part: &mut Part<'a>, docs: &mut Vec<SyntaxNode<'a>>) {
        let start = part.span.start;
        if part.is_parenthesized {
            return;
        }
        if takes_docs(part.syntax) || part.is_declaration_expression() {
            part.children.splice(..0, docs.drain(..).map(|doc| self.doc(doc)));
            if let Some(first) = part.children.first().filter(|first| first.role == Role::Doc) {
                part.span.start = start.min(first.span.start);
            }
        } else if !docs.is_empty()
            && let Some(first) = part.children.first_mut().filter(|it| it.span.start == start)
        {
            self.give_docs(first, docs);
            if !first.children.is_empty() && docs.is_empty() {
                part.span.start = first.span.start;
            }
        }
        // These two start at their keyword, whatever precedes it.
        if matches!(part.kind, Kind::Import | Kind::Augment) {
            let keyword = part.syntax.children().find(|it| it.is_token() && !it.kind().is_trivia());
            part.span.start = keyword.map_or(start, |keyword| keyword.span().start);
        }
    }

    fn doc(&mut self, syntax: SyntaxNode<'a>) -> Part<'a> {
        // To the compiler, `/**/` is one too.
        Part { kind: Kind::DocComment, ..self.leaf(syntax, Role::Doc) }
    }

    fn without_parentheses(&mut self, mut outer: Part<'a>, is_bare: bool) -> Part<'a> {
        let Some(mut inner) = outer.children.pop() else { return outer };
        if outer.role != Role::Name && matches!(inner.kind, Kind::Identifier | Kind::QualifiedName)
        {
            let name = Part { role: Role::Name, ..inner };
            inner = Part { kind: Kind::TemplateInstance, ..self.leaf(name.syntax, Role::Item) };
            inner.children.push(name);
        }
        let span = if is_bare || outer.role == Role::Name { inner.span } else { outer.span };
        Part { role: outer.role, span, is_parenthesized: true, ..inner }
    }

    fn with_signature(&mut self, mut operation: Part<'a>) -> Part<'a> {
        let is_start = |kind| matches!(kind, Kind::Is | Kind::OperationParameters);
        let start = operation.syntax.children().find(|child| is_start(child.kind()));
        let (Some(start), Some(last)) = (start, operation.children.last()) else {
            return operation;
        };
        let span = start.span().cover(last.span);
        let count = operation.children.partition_point(|child| child.span.start < span.start);
        let children = operation.children.split_off(count);
        let signature = Part { span, children, ..self.leaf(operation.syntax, Role::Signature) };
        operation.children.push(signature);
        operation
    }
}

fn starts_with_name(kind: Kind) -> bool {
    use Kind::*;
    is_statement(kind)
        || matches!(kind, Decorator | Directive | QualifiedName | TemplateInstance | Call)
        || matches!(kind, Property | Variant | EnumMember | Initializer | Entry)
        || matches!(kind, Parameter | TemplateParameter | NamedArgument)
}

fn is_statement(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Import | Using | Namespace | Augment | Empty | Alias | Const | Dec | Function)
        || matches!(kind, Model | Scalar | Union | Enum | Interface | Operation)
}

/// Whether doc comments may stand anywhere among the decorators and directives of a node.
fn takes_docs(syntax: SyntaxNode) -> bool {
    use Kind::*;
    matches!(syntax.kind(), Property | Spread | Variant | EnumMember | Initializer | Entry)
        || is_statement(syntax.kind()) && !is_declaration_expression(syntax)
}

fn is_declaration_expression(syntax: SyntaxNode) -> bool {
    matches!(syntax.kind(), Kind::Model | Kind::Scalar | Kind::Union | Kind::Enum)
        && syntax.parent().is_some_and(|parent| !matches!(parent.kind(), Kind::File | Kind::Body))
}

/// Whether the compiler drops all trace of parentheses around a child: in a constraint, and after
/// `typeof`.
fn keeps_no_parentheses(parent: Kind, role: Role, is_parent_bare: bool) -> bool {
    match parent {
        Kind::TypeOf => true,
        Kind::TemplateParameter => role == Role::Extends,
        Kind::Parameter | Kind::Function | Kind::FunctionType => role == Role::Type,
        Kind::UnionType | Kind::Parenthesized => is_parent_bare,
        _ => false,
    }
}

/// The deepest nesting that is allowed would not fit in a small thread's stack.
pub(crate) fn with_stack<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 1 << 20, run)
}
