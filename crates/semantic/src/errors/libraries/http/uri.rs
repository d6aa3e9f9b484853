//! The URI templates of routes, as in RFC 6570.

/// A piece of a template.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Text(&'a str),
    Variable(Variable<'a>),
}

/// A name in braces.
#[derive(Clone, Copy)]
pub(super) struct Variable<'a> {
    pub name: &'a str,
    /// Whether it follows `?` or `&`.
    pub is_query: bool,
}

/// Puts one part of a route after others. A slash parts them, unless it starts with another separator.
pub(super) fn append(route: &mut String, part: &str) {
    if route.ends_with('/') {
        route.pop();
    }
    if !part.is_empty() && !part.starts_with(['/', ':', '?']) && !part.starts_with("{/") {
        route.push('/');
    }
    route.push_str(part);
}

pub(super) fn variables(template: &str) -> impl Iterator<Item = Variable<'_>> {
    pieces(template).into_iter().filter_map(|piece| match piece {
        Piece::Variable(variable) => Some(variable),
        Piece::Text(_) => None,
    })
}

/// What tells two routes apart: the template without its query, and with only names in its braces.
pub(super) fn path(template: &str) -> String {
    let mut path = String::with_capacity(template.len());
    for piece in pieces(template) {
        match piece {
            Piece::Text(text) => path.push_str(text),
            Piece::Variable(Variable { name, is_query: false }) => path.extend(["{", name, "}"]),
            Piece::Variable(_) => {}
        }
    }
    if template.is_empty() { "/".to_owned() } else { path }
}

/// A brace that has no partner is dropped.
fn pieces(template: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut is_open) = (Vec::new(), false);
    for part in template.split_inclusive(['{', '}']) {
        let text = part.trim_end_matches(['{', '}']);
        if is_open && part.ends_with('}') && !text.is_empty() {
            let is_query = text.starts_with(['?', '&']);
            let list = text.strip_prefix(['+', '#', '.', '/', ';', '?', '&']).unwrap_or(text);
            let names = list.split(',').filter_map(|item| item.split([':', '*']).next());
            pieces.extend(names.map(|name| Piece::Variable(Variable { name, is_query })));
        } else {
            pieces.push(Piece::Text(text));
        }
        is_open = part.ends_with('{');
    }
    pieces
}
