//! Issues for the owners of the base spec, as Markdown that is ready to file.

use tsp_unions_project::{Origin, Upstream};
use tsp_unions_unions::words::visible;
use tsp_unions_unions::{Analysis, Category, Direction, Remedy, Site};
use tsp_unions_upstream::{Decision, Proposal, capitalised, obstacle, propose, union_source};

use crate::markdown::{Markdown, code, prose};

const PREFIX: &str = "[TypeSpec] ";

/// An issue for the upstream repository.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IssueDraft {
    /// `[TypeSpec] <Area>: <what to change>`, on one line.
    pub title: String,
    /// The whole issue, with its title as the first heading.
    pub markdown: String,
    /// The unified diff that it proposes; `None` where a person has to choose.
    pub patch: Option<String>,
}

/// Whether a union is in the base, and of tier 3 or of category 1.
pub fn has_issue_draft(analysis: &Analysis, site: &Site) -> bool {
    analysis.project().file(site.place.location.file).origin == Origin::Base
        && (obstacle(analysis, site).is_some()
            || matches!(site.verdict.category, Category::Discriminated(_)))
}

/// The issue for a union, if it [has one](has_issue_draft).
pub fn issue_draft(analysis: &Analysis, site: &Site) -> Option<IssueDraft> {
    Issue::new(analysis, site).map(|issue| issue.draft())
}

pub(crate) struct Issue<'a> {
    analysis: &'a Analysis,
    pub site: &'a Site,
    outcome: Result<Proposal, Decision>,
}

impl<'a> Issue<'a> {
    pub fn new(analysis: &'a Analysis, site: &'a Site) -> Option<Self> {
        has_issue_draft(analysis, site).then(|| Self {
            analysis,
            site,
            outcome: propose(analysis, site),
        })
    }

    pub fn draft(&self) -> IssueDraft {
        let mut markdown = Markdown::default();
        self.write(&mut markdown, 1);
        let patch = self.outcome.as_ref().ok().map(|proposal| proposal.patch.clone());
        IssueDraft {
            title: format!("{PREFIX}{}", self.subject()),
            markdown: markdown.finish(),
            patch,
        }
    }

    /// Why it has no diff.
    pub fn open_question(&self) -> Option<&str> {
        self.outcome.as_ref().err().map(|decision| decision.why.as_str())
    }

    pub fn write(&self, out: &mut Markdown, level: usize) {
        let (analysis, site) = (self.analysis, self.site);
        let (project, at) = (analysis.project(), site.place.location);
        let file = project.file(at.file);
        out.heading(level, &format!("{PREFIX}{}", prose(&self.subject())));
        let repository = project.config.upstream.repo.as_deref();
        out.list([
            format!(
                "**Repository:** {}",
                repository.map_or_else(
                    || "not set (`upstream.repo` in `tsp-unions.yaml`)".to_owned(),
                    code
                )
            ),
            format!(
                "**File:** {}, line {}",
                code(&project.upstream_path(at.file)),
                file.document.position(at.span.start).line + 1
            ),
            format!("**Union:** {}", code(&site.place.id)),
        ]);

        out.heading(level + 1, "The union today");
        out.fence("typespec", &union_source(analysis.program(), site));
        out.paragraph(&format!(
            "{}. {}",
            site.verdict.category.title(),
            analysis.reason(&site.verdict)
        ));

        out.heading(level + 1, "Effect on the SDK");
        let burden = match site.direction {
            _ if site.overlay.is_some() => {
                "That overlay has to be kept in step with the spec by hand."
            }
            Direction::Input => {
                "Callers have to write its JSON by hand, with no types to guide or check them."
            }
            Direction::Output => {
                "Callers have to parse its JSON by hand, and work out which variant they were sent."
            }
            Direction::Both => {
                "Callers have to write and parse its JSON by hand, and work out which variant they were sent."
            }
            Direction::Unused => {
                "No operation uses it yet; callers of the first that does would have to handle its JSON by hand."
            }
        };
        out.paragraph(&format!("{} {burden}", analysis.effect(site)));

        if matches!(site.remedy, Remedy::Upstream(_)) {
            out.heading(level + 1, "Why an overlay cannot fix it");
            out.paragraph(&analysis.tier_reason(site));
        } else if let Some(obstacle) = obstacle(analysis, site) {
            out.heading(level + 1, "Why an overlay is not enough");
            out.paragraph(&analysis.obstacle_reason(&obstacle));
        } else {
            out.heading(level + 1, "Why to fix it in the spec");
            out.paragraph("An overlay can fix it for one SDK. A hierarchy in the spec serves every language, and stays right as variants are added.");
        }

        match &self.outcome {
            Ok(proposal) => {
                out.heading(level + 1, "Proposed change");
                out.paragraph(&proposal.summary);
                let lines = file.document.text().lines();
                let differs =
                    matches!(&file.upstream, Some(Upstream::Text(text)) if !text.lines().eq(lines));
                let caution = differs.then_some("The diff is against the SDK's copy of the spec, which differs from the upstream checkout.");
                out.list(proposal.notes.iter().map(String::as_str).chain(caution).map(prose));
                out.fence("diff", &proposal.patch);
            }
            Err(decision) => {
                out.heading(level + 1, "A decision is needed");
                out.paragraph(&format!("There is no diff, because {}.", decision.why));
                if !decision.options.is_empty() {
                    out.paragraph("What would fix it:");
                    out.list(decision.options.iter().map(|option| prose(option)));
                }
            }
        }
    }

    /// The title after its prefix.
    fn subject(&self) -> String {
        let (program, place) = (self.analysis.program(), &self.site.place);
        let namespace = || program[program.namespace_of(place.declaration)].name.to_string();
        let area = self.analysis.project().area(place.location.file).unwrap_or_else(namespace);
        let area =
            if area.is_empty() { "Spec".to_owned() } else { capitalised(&area.replace('`', "")) };
        let what =
            self.outcome.as_ref().map_or_else(|decision| &decision.what, |proposal| &proposal.what);
        visible(&format!("{area}: {what}"))
    }
}
