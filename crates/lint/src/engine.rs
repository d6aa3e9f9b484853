use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use tsp_unions_documents::Position;
use tsp_unions_project::{
    ConfigError, ConfigPosition, FileId, Location, MissingImport, Project, Severity,
};
use tsp_unions_semantic::{Program, may_have_overlays};
use tsp_unions_syntax::ast::ErrorKind;
use tsp_unions_syntax::{Span, quote_string};
use tsp_unions_unions::{Analysis, Category, Language};

use crate::library::{Enabled, enabled};
use crate::rule::Target;
use crate::suppress::Suppressions;
use crate::walk::{Running, tell, walk};
use crate::{
    Audience, Context, Diagnostic, Library, Listeners, Meta, Report, SYNTAX_ERROR, UNRESOLVED,
    compiler, rules,
};

/// Runs the rules that a project's config turns on.
#[derive(Clone, Debug)]
#[must_use]
pub struct Linter {
    pub(crate) libraries: Vec<Library>,
    /// Who gets the compiler's errors, if anyone.
    pub(crate) audience: Option<Audience>,
}

impl Default for Linter {
    fn default() -> Self {
        Self::new()
    }
}

impl Linter {
    /// A linter with the rules of tsp-unions.
    pub fn new() -> Self {
        Self { libraries: vec![rules::library()], audience: None }
    }

    /// Adds a library, whose rules and rule sets a config can then name.
    pub fn with(mut self, library: Library) -> Self {
        self.libraries.push(library);
        self
    }

    /// Makes it report what the official compiler would, as well as what the rules find.
    pub fn with_compiler_errors(self, audience: Audience) -> Self {
        Self { audience: Some(audience), ..self }
    }

    /// Every rule by its id, and then the two codes that are outside the rules.
    pub fn rules(&self) -> impl Iterator<Item = (&str, &Meta)> {
        let registered = self
            .libraries
            .iter()
            .flat_map(|library| &library.rules)
            .map(|rule| (rule.id.as_str(), &rule.meta));
        registered.chain([(SYNTAX_ERROR, &rules::SYNTAX_ERROR), (UNRESOLVED, &rules::UNRESOLVED)])
    }

    /// The documentation of one of the [`rules`](Self::rules), as Markdown without a heading.
    pub fn explain(&self, id: &str) -> Option<String> {
        let (_, meta) = self.rules().find(|(other, _)| *other == id)?;
        let severity = format!("{:?}", meta.severity).to_lowercase();
        let docs = meta.docs.replace("```tsp reported", "```tsp").replace("```tsp fine", "```tsp");
        Some(format!("{} Default severity: {severity}.\n\n{docs}", meta.description))
    }

    /// The diagnostics of a project, by path and then by position. Fails if its config names what does not exist.
    pub fn run(&self, analysis: &Analysis) -> Result<Vec<Diagnostic>, ConfigError> {
        let program = analysis.program();
        let (ours, errors) = match self.audience {
            Some(_) => rayon::join(|| self.run_rules(analysis), || self.compiler_errors(program)),
            None => (self.run_rules(analysis), Vec::new()),
        };
        Ok(self.merge(program, ours?, errors))
    }

    /// The diagnostics in the one file that a program of [`Program::around`] knows all about.
    /// They are those that [`Self::run`] gives there. `None` where it takes the whole project to be sure.
    pub fn run_on_file(&self, program: &Arc<Program>) -> Option<Vec<Diagnostic>> {
        let file = program.focus().filter(|&file| self.can_run_on_file(program.project(), file))?;
        let (ours, errors) = rayon::join(
            || self.run_rules(&Analysis::of_file(program.clone())?).ok(),
            || self.compiler_errors(program),
        );
        let mut all = self.merge(program, ours?, errors);
        all.retain(|diagnostic| diagnostic.file == Some(file));
        Some(all)
    }

    /// False where [`Self::run_on_file`] is sure to give `None`, so that nothing need be resolved for it.
    pub fn can_run_on_file(&self, project: &Project, file: FileId) -> bool {
        // A rule of another library may read any file, and an overlay's C# depends on all other overlays.
        let may_need_csharp = || file == project.entry || may_have_overlays(project, file);
        self.libraries.len() == 1 && !(project.has_csharp_folder() && may_need_csharp())
    }

    fn compiler_errors(&self, program: &Program) -> Vec<Diagnostic> {
        self.audience.map_or_else(Vec::new, |audience| compiler::errors(program, audience))
    }

    fn merge(
        &self,
        program: &Program,
        mut all: Vec<Diagnostic>,
        errors: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        if let Some(audience) = self.audience {
            compiler::give_way(program.project(), audience, &mut all);
        }
        all.extend(errors);
        all.sort_by(order);
        all.dedup_by(|a, b| order(a, b).is_eq());
        all
    }

    fn run_rules(&self, analysis: &Analysis) -> Result<Vec<Diagnostic>, ConfigError> {
        let project = analysis.project();
        let enabled = enabled(&self.libraries, &project.config)?;
        let reports: Vec<RefCell<Vec<Report>>> =
            enabled.iter().map(|_| RefCell::default()).collect();
        let running = enabled
            .iter()
            .zip(&reports)
            .map(|(rule, reports)| start(rule, Context { analysis, reports }));
        let mut running = running.collect::<Result<Vec<_>, _>>()?;
        let mut suppressions = Suppressions::new(analysis.program(), &self.libraries)?;
        let collect = |diagnostics: &mut Vec<Diagnostic>| {
            for (rule, reports) in enabled.iter().zip(&reports) {
                diagnostics.extend(
                    reports.take().into_iter().filter_map(|report| finish(project, rule, report)),
                );
            }
        };

        walk(analysis, &mut running);
        let mut diagnostics = unresolved(analysis);
        collect(&mut diagnostics);
        diagnostics.retain(|diagnostic| !suppressions.hide(diagnostic));
        diagnostics.extend(broken_imports(project));

        let is_off = |code: &str| {
            self.rules().any(|(id, _)| id == code)
                && code != UNRESOLVED
                && enabled.iter().all(|on| on.rule.id != code)
        };
        for suppression in
            suppressions.unused().filter(|unused| !unused.code.as_deref().is_some_and(is_off))
        {
            tell!(running, on_unused_suppression(suppression));
        }
        collect(&mut diagnostics);

        for (rule, panic) in enabled
            .iter()
            .zip(running)
            .filter_map(|(rule, running)| Some((rule.rule, running.panic?)))
        {
            let message =
                format!("The rule `{}` failed, so its reports may be incomplete: {panic}", rule.id);
            let at = Location { file: project.entry, span: Span::default() };
            diagnostics.push(Diagnostic::new(project, &rule.id, Severity::Error, message, at));
        }
        diagnostics.extend(syntax_errors(project));
        Ok(diagnostics)
    }
}

fn order(a: &Diagnostic, b: &Diagnostic) -> Ordering {
    let by_path = if a.file == b.file { Ordering::Equal } else { a.path.cmp(&b.path) };
    by_path.then_with(|| (a.span, &a.code, &a.message).cmp(&(b.span, &b.code, &b.message)))
}

fn start<'a>(enabled: &Enabled<'_>, context: Context<'a>) -> Result<Running<'a>, ConfigError> {
    let (mut running, mut outcome) = (Running { listeners: Listeners::new(), panic: None }, Ok(()));
    running.guarded(|listeners| {
        outcome = (enabled.rule.create)(context, enabled.options.clone().into())
            .map(|created| *listeners = created)
    });
    outcome.map(|()| running).map_err(|error| {
        let cause = error.to_string().replace("field", "option");
        let cause = match enabled.options.iter().find(|(_, value)| value.is_null()) {
            Some((key, _)) if cause.contains("null") => format!("`{key}` has no value"),
            _ => cause,
        };
        let message = format!("in the options of `{}`: {cause}", enabled.rule.id);
        ConfigError::new(&context.analysis.project().config, enabled.position, message)
    })
}

fn finish(project: &Project, enabled: &Enabled<'_>, mut report: Report) -> Option<Diagnostic> {
    // These come last, so that a rule's own parameter of the same name wins.
    let words = Language::of(project).parameters();
    report.parameters.extend(words.map(|(name, text)| (name, text.to_owned())));
    let template = enabled
        .rule
        .meta
        .messages
        .iter()
        .find(|(id, _)| *id == report.message)
        .map_or(report.message, |(_, text)| text);
    let (code, severity, message) = (
        &enabled.rule.id,
        enabled.severity.max(report.at_most),
        fill(template, &report.parameters),
    );
    let diagnostic = match report.target {
        Target::Source(at) if !project.file(at.file).origin.is_project() => return None,
        Target::Source(at) => Diagnostic::new(project, code, severity, message, at),
        Target::Config(position) => {
            let anywhere = Location { file: project.entry, span: Span::default() };
            in_config(
                project,
                position,
                Diagnostic::new(project, code, severity, message, anywhere),
            )
        }
    };
    let Report { subject, site, related, offers, .. } = report;
    Some(Diagnostic {
        subject: subject.unwrap_or_else(|| diagnostic.subject.clone()),
        site,
        related,
        offers,
        ..diagnostic
    })
}

/// In one pass, so that braces in a value stay as they are.
fn fill(template: &str, parameters: &[(&str, String)]) -> String {
    let mut pieces = template.split('{');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let filled = piece.split_once('}').and_then(|(name, rest)| {
            Some((&parameters.iter().find(|(other, _)| *other == name)?.1, rest))
        });
        match filled {
            Some((value, rest)) => text + value + rest,
            None => text + "{" + piece,
        }
    })
}

/// Moves a diagnostic to the rest of a line of the config.
fn in_config(project: &Project, position: ConfigPosition, diagnostic: Diagnostic) -> Diagnostic {
    let (text, line) = (&project.config.text, position.line.saturating_sub(1));
    let line_start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
    let whole = text[line_start..].lines().next().unwrap_or_default().trim_end();
    let skipped = whole
        .char_indices()
        .nth(position.column.saturating_sub(1) as usize)
        .map_or(whole.len(), |(at, _)| at);
    let at = |bytes: usize| Position { line, column: whole[..bytes].encode_utf16().count() as u32 };
    let span = Span::new((line_start + skipped) as u32, (line_start + whole.len()) as u32);
    Diagnostic {
        path: project.config_path().into(),
        file: None,
        span,
        start: at(skipped),
        end: at(whole.len()),
        ..diagnostic
    }
}

fn syntax_errors(project: &Project) -> impl Iterator<Item = Diagnostic> {
    let files = project.iter().filter(|(_, file)| file.origin.is_project());
    files.flat_map(move |(file, source)| {
        source.document.ast().errors.iter().map(move |error| Diagnostic {
            is_compiler_error: error.kind == ErrorKind::Invalid,
            ..Diagnostic::new(
                project,
                SYNTAX_ERROR,
                Severity::Error,
                error.message.clone(),
                Location { file, span: error.span },
            )
        })
    })
}

/// The imports that no installation would mend. Like syntax errors, they cannot be hidden, since
/// they silence the reports that depend on them.
fn broken_imports(project: &Project) -> impl Iterator<Item = Diagnostic> {
    missing_imports(project).filter(|import| !project.is_uninstalled(import)).map(|import| {
        // The compiler reports a fault of `tspconfig.yaml` in no file.
        let is_compiler_error = import.location.span != Span::default();
        Diagnostic { is_compiler_error, ..missing_import(project, import, Severity::Error) }
    })
}

fn missing_imports(project: &Project) -> impl Iterator<Item = &MissingImport> {
    project.missing.iter().filter(|import| project.file(import.location.file).origin.is_project())
}

fn missing_import(project: &Project, import: &MissingImport, severity: Severity) -> Diagnostic {
    let message = format!("{} Unions that need it are not classified.", import.reason);
    Diagnostic {
        subject: quote_string(&import.specifier),
        ..Diagnostic::new(project, UNRESOLVED, severity, message, import.location)
    }
}

fn unresolved(analysis: &Analysis) -> Vec<Diagnostic> {
    let project = analysis.project();
    let info = |message, at| Diagnostic::new(project, UNRESOLVED, Severity::Info, message, at);
    let imports = missing_imports(project).filter(|import| project.is_uninstalled(import));
    let imports = imports.map(|import| missing_import(project, import, Severity::Info));
    let unions = analysis.sites().iter().filter(|site| site.overlay.is_none()).filter_map(|site| {
        let Category::Unresolved(reason) = &site.verdict.category else { return None };
        let message = format!("`{}` cannot be classified, because {reason}.", analysis.label(site));
        Some(Diagnostic {
            subject: site.place.id.clone(),
            site: Some(site.key),
            ..info(message, site.place.location)
        })
    });
    let runaways = analysis
        .program()
        .runaways()
        .filter(|problem| project.file(problem.location.file).origin.is_project());
    let runaways = runaways.map(|problem| {
        info(
            format!("Some unions cannot be classified, because {}.", problem.reason),
            problem.location,
        )
    });
    imports.chain(runaways).chain(unions).collect()
}
