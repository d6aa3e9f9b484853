//! `#suppress` in a file, and `ignore` in the config.

use globset::{GlobBuilder, GlobMatcher};
use rustc_hash::FxHashMap;
use tsp_unions_project::{Config, ConfigError, FileId, Location, Project};
use tsp_unions_semantic::Program;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::Ast;

use crate::rule::Target;
use crate::{Diagnostic, Library, Report};

/// A `#suppress` directive, or an entry of `ignore`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suppression {
    /// The code that a directive names.
    pub code: Option<String>,
    /// The pattern of an ignore.
    pub pattern: Option<String>,
    target: Target,
    is_used: bool,
}

impl Suppression {
    /// Where a directive is written.
    pub fn location(&self) -> Option<Location> {
        match self.target {
            Target::Source(at) => Some(at),
            Target::Config(_) => None,
        }
    }

    /// The message with this id, on the directive or on the line of the config.
    pub fn report(&self, message: &'static str) -> Report {
        Report::at(message, self.target)
            .subject(self.code.clone().or(self.pattern.clone()).unwrap_or_default())
    }
}

pub(crate) struct Suppressions<'a> {
    project: &'a Project,
    /// Each with all that it stands before.
    directives: FxHashMap<FileId, Vec<(Span, Suppression)>>,
    ignores: Vec<(Option<GlobMatcher>, Suppression)>,
}

impl<'a> Suppressions<'a> {
    /// Directives for other tools than these libraries are none of ours to heed or to call unused.
    pub fn new(program: &'a Program, libraries: &[Library]) -> Result<Self, ConfigError> {
        let project = &**program.project();
        let files = project.iter().filter(|&(id, _)| program.covers(id));
        let directives =
            files.map(|(id, file)| (id, directives(id, file.document.ast(), libraries))).collect();
        let ignores = project.config.ignore.iter().map(|entry| {
            let pattern = entry.key.trim_start_matches("./").trim_end_matches('/');
            let glob = pattern
                .contains(['*', '?', '[', '{'])
                .then(|| GlobBuilder::new(pattern).literal_separator(true).build())
                .transpose();
            let invalid = |error: globset::Error| {
                format!("`{}` is not a pattern: {}", entry.key, error.kind())
            };
            let glob = glob.map_err(|error| {
                ConfigError::new(&project.config, entry.position, invalid(error))
            })?;
            let suppression = Suppression {
                code: None,
                pattern: Some(entry.key.clone()),
                target: Target::Config(entry.position),
                is_used: false,
            };
            Ok((glob.map(|glob| glob.compile_matcher()), suppression))
        });
        Ok(Self { project, directives, ignores: ignores.collect::<Result<_, _>>()? })
    }

    /// Whether a diagnostic is hidden. What hides it counts as used.
    pub fn hide(&mut self, diagnostic: &Diagnostic) -> bool {
        let directives =
            diagnostic.file.and_then(|file| self.directives.get_mut(&file)).into_iter().flatten();
        let around = directives.filter(|(owner, directive)| {
            owner.contains(diagnostic.span) && directive.code.as_ref() == Some(&diagnostic.code)
        });
        let nearest = around.min_by_key(|(owner, _)| owner.len()).map(|(_, directive)| directive);

        // A pattern for a namespace, a model, a property or a folder is one for all that is in it.
        let path = if self.ignores.is_empty() {
            String::new()
        } else {
            self.project.relative(&diagnostic.path)
        };
        // The further unions of a property have its name and a number, as in `Order.items#2`.
        let numbered = diagnostic.site.and(diagnostic.subject.rsplit_once('#'));
        let property = numbered.filter(|(_, it)| it.parse::<u32>().is_ok()).map(|(name, _)| name);
        let candidates =
            || prefixes(&diagnostic.subject, '.').chain(property).chain(prefixes(&path, '/'));
        let ignores = self.ignores.iter_mut().filter(|(glob, ignore)| {
            let pattern = ignore
                .pattern
                .as_deref()
                .unwrap_or_default()
                .trim_start_matches("./")
                .trim_end_matches('/');
            candidates().any(|candidate| {
                candidate == pattern || glob.as_ref().is_some_and(|glob| glob.is_match(candidate))
            })
        });
        let hiders = nearest.into_iter().chain(ignores.map(|(_, ignore)| ignore));
        hiders.map(|suppression| suppression.is_used = true).count() > 0
    }

    pub fn unused(&self) -> impl Iterator<Item = &Suppression> {
        let directives = self.directives.values().flatten().map(|(_, directive)| directive);
        let ignores =
            self.ignores.iter().map(|(_, ignore)| ignore).filter(|_| owns_config(self.project));
        directives.chain(ignores).filter(|suppression| !suppression.is_used)
    }
}

/// One config may serve several projects, and an ignore that one of them does not need may be for another.
fn owns_config(project: &Project) -> bool {
    let entry = &project.file(project.entry).path;
    let Config { entry: configured, .. } = &*project.config;
    let names =
        configured.iter().map(|entry| entry.value.as_str()).chain(["main.tsp", "client.tsp"]);
    names.into_iter().any(|name| project.root.join(name) == **entry)
}

fn directives(file: FileId, ast: &Ast, libraries: &[Library]) -> Vec<(Span, Suppression)> {
    let directives = ast.directives.iter().filter(|(_, it)| it.name.text == "suppress");
    let suppressions = directives.filter_map(|(owner, directive)| {
        let code = directive.args.first().map(|argument| &argument.text);
        let code = code.filter(|code| libraries.iter().any(|library| library.owns(code)))?;
        let target = Target::Source(Location { file, span: directive.span });
        Some((
            *owner,
            Suppression { code: Some(code.to_string()), pattern: None, target, is_used: false },
        ))
    });
    suppressions.collect()
}

/// `a`, `a.b` and `a.b.c`, for `a.b.c`.
fn prefixes(text: &str, separator: char) -> impl Iterator<Item = &str> {
    text.match_indices(separator).map(|(at, _)| &text[..at]).chain([text])
}
