//! Rules and rule sets under one name, as with the compiler's `defineLinter`, and which of them a config turns on.

use indexmap::IndexMap;
use serde_json::{Map, Value};
use tsp_unions_project::{Config, ConfigError, ConfigPosition, Severity};

use crate::{Context, Listeners, Meta, Rule};

/// The rule set of a project that names none.
const DEFAULT_SET: &str = "tsp-unions/recommended";

/// Rules and rule sets whose ids start with one name. It has a set `all` without being given one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Library {
    name: String,
    pub(crate) rules: Vec<Registered>,
    sets: Vec<(String, RuleSet)>,
}

/// A rule with its type erased.
#[derive(Clone, Debug)]
pub(crate) struct Registered {
    pub id: String,
    pub meta: Meta,
    pub create: for<'a> fn(Context<'a>, Value) -> Result<Listeners<'a>, serde_json::Error>,
}

/// A choice of rules, by their full ids.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RuleSet {
    extends: Vec<String>,
    enable: Vec<String>,
    disable: Vec<(String, String)>,
}

impl Library {
    /// Whether a rule's id is in this library's name, even if there is no such rule.
    pub(crate) fn owns(&self, id: &str) -> bool {
        id.strip_prefix(&self.name).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// A library with no rules yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), rules: Vec::new(), sets: Vec::new() }
    }

    /// Adds a rule, as `<library>/<rule>`.
    pub fn rule<R: Rule>(mut self) -> Self {
        fn create<R: Rule>(
            context: Context<'_>,
            options: Value,
        ) -> Result<Listeners<'_>, serde_json::Error> {
            Ok(R::create(context, serde_json::from_value(options)?))
        }
        self.rules.push(Registered {
            id: format!("{}/{}", self.name, R::META.name),
            meta: R::META,
            create: create::<R>,
        });
        self
    }

    /// Adds a rule set, as `<library>/<name>`.
    pub fn rule_set(mut self, name: &str, set: RuleSet) -> Self {
        self.sets.push((format!("{}/{name}", self.name), set));
        self
    }

    fn all_sets(&self) -> impl Iterator<Item = (String, RuleSet)> {
        let all = RuleSet {
            enable: self.rules.iter().map(|rule| rule.id.clone()).collect(),
            ..RuleSet::default()
        };
        std::iter::once((format!("{}/all", self.name), all)).chain(self.sets.iter().cloned())
    }
}

impl RuleSet {
    /// A set with no rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from another set.
    pub fn extends(mut self, set: impl Into<String>) -> Self {
        self.extends.push(set.into());
        self
    }

    /// Turns a rule on.
    pub fn enable(mut self, rule: impl Into<String>) -> Self {
        self.enable.push(rule.into());
        self
    }

    /// Turns a rule off, and says why.
    pub fn disable(mut self, rule: impl Into<String>, reason: impl Into<String>) -> Self {
        self.disable.push((rule.into(), reason.into()));
        self
    }
}

/// A rule that is on.
pub(crate) struct Enabled<'a> {
    pub rule: &'a Registered,
    pub severity: Severity,
    pub options: Map<String, Value>,
    /// Where the config turns it on.
    pub position: ConfigPosition,
}

/// The rules that a config turns on, in the libraries' order.
pub(crate) fn enabled<'a>(
    libraries: &'a [Library],
    config: &Config,
) -> Result<Vec<Enabled<'a>>, ConfigError> {
    let mut choice = Choice {
        config,
        rules: libraries
            .iter()
            .flat_map(|library| &library.rules)
            .map(|rule| (rule.id.as_str(), (rule, None)))
            .collect(),
        sets: libraries.iter().flat_map(Library::all_sets).collect(),
        entered: Vec::new(),
    };
    match &config.linter.extends {
        Some(sets) => sets.iter().try_for_each(|set| choice.extend(&set.value, set.position))?,
        None if choice.sets.contains_key(DEFAULT_SET) => {
            choice.extend(DEFAULT_SET, ConfigPosition::START)?
        }
        None => {}
    }
    for entry in &config.linter.enable {
        if let Some(enabled) = choice.set(&entry.key, entry.value.enabled, entry.position)? {
            (enabled.severity, enabled.options) =
                (entry.value.severity.unwrap_or(enabled.severity), entry.value.options.clone());
        }
    }
    for entry in &config.linter.disable {
        if config.linter.enable.iter().any(|other| other.key == entry.key && other.value.enabled) {
            return Err(ConfigError::new(
                config,
                entry.position,
                format!("the rule `{}` is both enabled and disabled", entry.key),
            ));
        }
        choice.set(&entry.key, false, entry.position)?;
    }
    Ok(choice.rules.into_values().filter_map(|(_, enabled)| enabled).collect())
}

struct Choice<'a, 'c> {
    config: &'c Config,
    rules: IndexMap<&'a str, (&'a Registered, Option<Enabled<'a>>)>,
    sets: IndexMap<String, RuleSet>,
    /// The sets being extended, outermost first.
    entered: Vec<String>,
}

impl<'a> Choice<'a, '_> {
    fn extend(&mut self, name: &str, position: ConfigPosition) -> Result<(), ConfigError> {
        let Some(set) = self.sets.get(name).cloned() else {
            let known: Vec<_> = self.sets.keys().map(String::as_str).collect();
            return Err(ConfigError::new(
                self.config,
                position,
                ConfigError::unknown_name("rule set", name, &known),
            ));
        };
        if self.entered.iter().any(|outer| outer == name) {
            return Err(ConfigError::new(
                self.config,
                position,
                format!("the rule set `{name}` extends itself"),
            ));
        }
        self.entered.push(name.to_owned());
        set.extends.iter().try_for_each(|inner| self.extend(inner, position))?;
        self.entered.pop();
        let switches = set
            .enable
            .iter()
            .map(|id| (id, true))
            .chain(set.disable.iter().map(|(id, _)| (id, false)));
        switches.into_iter().try_for_each(|(id, is_on)| self.set(id, is_on, position).map(drop))
    }

    fn set(
        &mut self,
        id: &str,
        is_on: bool,
        position: ConfigPosition,
    ) -> Result<Option<&mut Enabled<'a>>, ConfigError> {
        let Some(index) = self.rules.get_index_of(id) else {
            let known: Vec<_> = self.rules.keys().copied().collect();
            return Err(ConfigError::new(
                self.config,
                position,
                ConfigError::unknown_name("rule", id, &known),
            ));
        };
        let (rule, enabled) = &mut self.rules[index];
        *enabled = is_on.then(|| Enabled {
            rule,
            severity: rule.meta.severity,
            options: Map::new(),
            position,
        });
        Ok(enabled.as_mut())
    }
}
