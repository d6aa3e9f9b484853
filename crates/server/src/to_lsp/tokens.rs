//! Semantic tokens, and the legend that gives their numbers a meaning.

use tower_lsp::lsp_types::{
    SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
};
use tsp_unions_documents::{Document, Position};
use tsp_unions_ide::Kind;
use tsp_unions_ide::tokens::{Token, TokenKind};

/// Each type of the protocol that we use, with the kinds that it stands for.
const TYPES: [(SemanticTokenType, &[TokenKind]); 16] = {
    use TokenKind::Name;
    [
        (SemanticTokenType::NAMESPACE, &[Name(Kind::Namespace)]),
        (SemanticTokenType::STRUCT, &[Name(Kind::Model)]),
        (SemanticTokenType::TYPE, &[Name(Kind::Scalar), Name(Kind::Alias)]),
        (SemanticTokenType::ENUM, &[Name(Kind::Enum), Name(Kind::Union)]),
        (SemanticTokenType::ENUM_MEMBER, &[Name(Kind::EnumMember), Name(Kind::Variant)]),
        (SemanticTokenType::INTERFACE, &[Name(Kind::Interface)]),
        (SemanticTokenType::FUNCTION, &[Name(Kind::Operation), Name(Kind::Function)]),
        (SemanticTokenType::VARIABLE, &[Name(Kind::Constant)]),
        (SemanticTokenType::DECORATOR, &[Name(Kind::Decorator)]),
        (SemanticTokenType::PROPERTY, &[Name(Kind::Property)]),
        (SemanticTokenType::PARAMETER, &[Name(Kind::Parameter)]),
        (SemanticTokenType::TYPE_PARAMETER, &[Name(Kind::TemplateParameter)]),
        (SemanticTokenType::KEYWORD, &[TokenKind::Keyword]),
        (SemanticTokenType::STRING, &[TokenKind::String]),
        (SemanticTokenType::NUMBER, &[TokenKind::Number]),
        (SemanticTokenType::COMMENT, &[TokenKind::Comment]),
    ]
};

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(ty, _)| ty).into(),
        token_modifiers: vec![
            SemanticTokenModifier::DECLARATION,
            SemanticTokenModifier::DEPRECATED,
            SemanticTokenModifier::DEFAULT_LIBRARY,
        ],
    }
}

/// Each token's place is given from the start of the one before it.
pub fn semantic_tokens(document: &Document, tokens: &[Token]) -> SemanticTokens {
    let (types, mut previous) = (TYPES, Position::default());
    let data = tokens.iter().filter_map(|token| {
        let token_type = types.iter().position(|(_, kinds)| kinds.contains(&token.kind))? as u32;
        let start = document.position(token.span.start);
        let before = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.column - if start.line == before.line { before.column } else { 0 },
            length: document.slice(token.span).encode_utf16().count() as u32,
            token_type,
            token_modifiers_bitset: u32::from(token.is_declaration)
                | u32::from(token.is_deprecated) << 1
                | u32::from(token.is_from_library) << 2,
        })
    });
    SemanticTokens { result_id: None, data: data.collect() }
}
