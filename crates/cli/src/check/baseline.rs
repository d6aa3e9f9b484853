//! A record of what `check` finds today, so that it can report only what is new.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsp_unions_lint::{SYNTAX_ERROR, Severity, UNRESOLVED};
use tsp_unions_project::Encoding;

use super::Finding;

const VERSION: u64 = 1;
const REMEDY: &str = "restore it, or run `check --write-baseline` again";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Baseline {
    version: u64,
    findings: Vec<Entry>,
}

/// One finding. An id that is listed once excuses one union, and not a second.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    id: String,
    /// Only for what is not a union: one that changes category is still the same union.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    rule: Option<String>,
    /// Says which of several unions with one id is the known one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    union: Option<String>,
}

impl Baseline {
    pub fn of(findings: &[Finding<'_>]) -> Self {
        let mut findings: Vec<_> = findings.iter().filter_map(Entry::of).collect();
        findings.sort();
        Self { version: VERSION, findings }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let bytes = fs::read(path).with_context(|| format!("cannot read the baseline {name}"))?;
        let (text, _) =
            Encoding::decode(bytes).map_err(|error| anyhow!("the baseline {name} {error}"))?;
        let damaged = |error| anyhow!("the baseline {name} is damaged: {error}; {REMEDY}");
        let version = serde_json::from_str::<Value>(&text)
            .map_err(damaged)?
            .get("version")
            .and_then(Value::as_u64);
        let Some(version) = version else {
            bail!("the baseline {name} is damaged: it has no version; {REMEDY}")
        };
        if version != VERSION {
            let advice = if version > VERSION { "; upgrade tsp-unions" } else { "" };
            bail!(
                "the baseline {name} has version {version}, and this tsp-unions reads version {VERSION}{advice}"
            );
        }
        serde_json::from_str(&text).map_err(damaged)
    }

    pub fn to_text(&self) -> Result<String> {
        Ok(serde_json::to_string_pretty(self)? + "\n")
    }

    pub fn len(&self) -> usize {
        self.findings.len()
    }

    /// Takes out the findings that it knows, and says how many those were.
    pub fn hide(&self, findings: &mut Vec<Finding<'_>>) -> usize {
        let mut unused = BTreeMap::<_, Vec<_>>::new();
        for entry in &self.findings {
            unused.entry((entry.id.clone(), entry.rule.clone())).or_default().push(&entry.union);
        }
        let before = findings.len();
        // Unchanged unions first, so that it is the new one of two that is left over.
        for is_exact in [true, false] {
            findings.retain(|finding| {
                let Some(Entry { id, rule, union }) = Entry::of(finding) else { return true };
                let Some(known) = unused.get_mut(&(id, rule)) else { return true };
                let found = known.iter().position(|known| !is_exact || **known == union);
                found.map(|index| known.swap_remove(index)).is_none()
            });
        }
        before - findings.len()
    }
}

impl Entry {
    /// `None` for what says that the check itself is incomplete, which no baseline may hide.
    fn of(&Finding { diagnostic, analysis }: &Finding<'_>) -> Option<Self> {
        if [SYNTAX_ERROR, UNRESOLVED].contains(&diagnostic.code.as_str())
            || (diagnostic.is_compiler_error && diagnostic.severity == Severity::Error)
            || diagnostic.subject.is_empty()
        {
            return None;
        }
        let Some(site) = diagnostic.site.map(|site| &analysis[site]) else {
            return Some(Self {
                id: diagnostic.subject.clone(),
                rule: Some(diagnostic.code.clone()),
                union: None,
            });
        };
        // The `#2` of an id shifts when a union is added or removed before it.
        let numbered =
            site.place.id.rsplit_once('#').filter(|(_, number)| number.parse::<u32>().is_ok());
        let components: Vec<_> =
            site.verdict.components.iter().map(|&ty| analysis.program().display(ty)).collect();
        let id = numbered.map_or(site.place.id.as_str(), |(id, _)| id).to_owned();
        Some(Self { id, rule: None, union: Some(components.join(" | ")) })
    }
}
