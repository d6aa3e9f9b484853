//! What can be typed between quotes: the path of an import, the id of a rule, or an expected string.

use std::collections::BTreeMap;

use tsp_unions_syntax::quote_string;

use super::{Completions, Item, ItemKind, Request, values};

pub fn add(request: &Request<'_>, found: &mut Completions) {
    let frame = request.typing.frame();
    match frame.directive() {
        Some([name]) if name.text == "suppress" => found.items = rules(request),
        Some(_) => {}
        None if frame.back(0) == "import" => add_imports(request, found),
        None => found.items = values::strings(request),
    }
}

/// Our rules, the compiler's `deprecated`, and whatever else the project suppresses somewhere.
pub fn rules(request: &Request<'_>) -> Vec<Item> {
    let files = request.program().project().files.iter().filter(|it| it.origin.is_project());
    let directives = files.flat_map(|file| &file.document.ast().directives);
    let suppressions = directives.filter(|(_, directive)| directive.name.text == "suppress");
    let written = suppressions.filter_map(|(_, directive)| directive.args.first());
    let is_being_typed = |span: tsp_unions_syntax::Span| span.contains(request.typing.word);
    let mut all: BTreeMap<_, _> =
        written.filter(|it| !is_being_typed(it.span)).map(|it| (&*it.text, None)).collect();
    all.insert("deprecated", Some("A use of something that is marked `#deprecated`."));
    let ours = request.surroundings.linter.into_iter().flat_map(|linter| linter.rules());
    all.extend(ours.map(|(id, meta)| (id, Some(meta.description))));
    let item = |(id, description): (&str, Option<&str>)| Item {
        detail: description.map(str::to_owned),
        ..Item::new(id, ItemKind::Rule)
    };
    all.into_iter().map(item).collect()
}

fn add_imports(request: &Request<'_>, found: &mut Completions) {
    let (project, file) = (request.program().project(), request.context.file());
    let typed = request.typing.prefix;
    let folder = typed.rfind('/').map_or("./", |slash| &typed[..=slash]);
    if !typed.starts_with(['.', '/']) {
        let imports = &request.program().ast(file).imports;
        let is_new = |name: &String| {
            imports.iter().all(|it| it.path != *name || it.path_span.contains(found.span))
        };
        let packages = project.packages(file).into_iter().filter(is_new);
        found.items.extend(packages.map(|name| Item::new(name, ItemKind::Package)));
    }
    // After a slash, an item is one more name. Before any, it has to start with `./`.
    let lead = match typed.contains('/') {
        true if typed.starts_with(['.', '/']) => "",
        true => return,
        false => "./",
    };
    found.span.start += (folder.len() - lead.len()) as u32;
    for entry in project.importable(file, folder) {
        let kind = if entry.is_folder { ItemKind::Folder } else { ItemKind::File };
        let (label, quoted) = (format!("{lead}{}", entry.name), quote_string(&entry.name));
        found.items.push(
            Item::new(label, kind).writing(format!("{lead}{}", &quoted[1..quoted.len() - 1])),
        );
    }
}
