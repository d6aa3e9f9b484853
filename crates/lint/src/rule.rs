//! What a rule is written against. It follows the TypeSpec compiler's `createLinterRule`.

use std::cell::RefCell;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use tsp_unions_project::{ConfigPosition, Location, Severity};
use tsp_unions_semantic::{
    Augmentation, EnumId, ModelId, NamespaceId, OperationId, Program, PropertyId, ScalarId,
};
use tsp_unions_unions::{Analysis, Site, SiteId};

use crate::fix::Offer;
use crate::{Fix, Related, Suppression};

/// A check that reports diagnostics.
pub trait Rule {
    /// Its name, docs and messages.
    const META: Meta;

    /// What `linter.enable` may give it besides a severity. Without any, it is read from `{}`.
    type Options: DeserializeOwned;

    /// The listeners for one run. One walk of the project serves those of all rules.
    fn create(context: Context<'_>, options: Self::Options) -> Listeners<'_>;
}

/// What a rule says of itself.
#[derive(Clone, Copy, Debug)]
pub struct Meta {
    /// Its id without the library, such as `shorthand-union`.
    pub name: &'static str,
    /// The severity of its reports, unless the config gives another.
    pub severity: Severity,
    /// One sentence.
    pub description: &'static str,
    /// Markdown, for `explain`.
    pub docs: &'static str,
    /// Messages by id, with parameters in braces: `("default", "{name} is untyped.")`.
    pub messages: &'static [(&'static str, &'static str)],
}

/// The options of a rule that has none.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoOptions {}

/// What a rule can see, and its only way to report.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) reports: &'a RefCell<Vec<Report>>,
}

impl<'a> Context<'a> {
    /// The classified unions.
    pub fn analysis(self) -> &'a Analysis {
        self.analysis
    }

    /// The resolved types.
    pub fn program(self) -> &'a Program {
        self.analysis.program()
    }

    /// Reports a diagnostic, unless it is in a library or suppressed.
    pub fn report(self, report: Report) {
        self.reports.borrow_mut().push(report);
    }
}

/// A diagnostic as a rule gives it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report {
    pub(crate) message: &'static str,
    pub(crate) parameters: Vec<(&'static str, String)>,
    pub(crate) target: Target,
    pub(crate) subject: Option<String>,
    pub(crate) site: Option<SiteId>,
    pub(crate) at_most: Severity,
    pub(crate) related: Vec<Related>,
    pub(crate) offers: Vec<Offer>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Source(Location),
    Config(ConfigPosition),
}

impl Report {
    /// The message with this id, at a place.
    pub fn new(message: &'static str, target: Location) -> Self {
        Self::at(message, Target::Source(target))
    }

    /// The message with this id, on a union. The config can ignore it by the union's id.
    pub fn on_union(message: &'static str, site: &Site) -> Self {
        Self {
            site: Some(site.key),
            ..Self::new(message, site.place.location).subject(site.place.id.clone())
        }
    }

    pub(crate) fn at(message: &'static str, target: Target) -> Self {
        let (parameters, related, offers) = Default::default();
        Self {
            message,
            parameters,
            target,
            subject: None,
            site: None,
            at_most: Severity::Error,
            related,
            offers,
        }
    }

    /// Fills in a parameter of the message.
    pub fn with(mut self, name: &'static str, value: impl ToString) -> Self {
        self.parameters.push((name, value.to_string()));
        self
    }

    /// Names what it is about, for `ignore` and for baselines. The default is the target's text.
    pub fn subject(mut self, name: impl Into<String>) -> Self {
        self.subject = Some(name.into());
        self
    }

    /// Makes this one report less serious than the rule's others.
    pub fn at_most(mut self, severity: Severity) -> Self {
        self.at_most = severity;
        self
    }

    /// Points to another place that bears on it.
    pub fn related(mut self, location: Location, message: impl Into<String>) -> Self {
        self.related.push(Related { location, message: message.into() });
        self
    }

    /// Offers a fix. One that would write to the base or to a library is dropped.
    pub fn fix(self, fix: Fix) -> Self {
        self.offer(Offer::Ready(fix))
    }

    /// Offers the overlays for a union. They are planned only when someone asks for them.
    pub fn overlays(self, site: &Site) -> Self {
        self.offer(Offer::Overlay(site.key))
    }

    pub(crate) fn offer(mut self, offer: Offer) -> Self {
        self.offers.push(offer);
        self
    }
}

macro_rules! listeners {
    ($($(#[$doc:meta])* $name:ident($($node:ty)?),)*) => {
        /// What a rule listens for. It hears only of the user's own files, and of a template but not of its instances.
        #[derive(Default)]
        #[must_use]
        pub struct Listeners<'a> {
            $(pub(crate) $name: Option<Box<dyn FnMut($($node)?) + 'a>>,)*
        }

        impl<'a> Listeners<'a> {
            /// No listeners yet.
            pub fn new() -> Self {
                Self::default()
            }

            $($(#[$doc])*
            pub fn $name(mut self, listener: impl FnMut($($node)?) + 'a) -> Self {
                self.$name = Some(Box::new(listener));
                self
            })*
        }
    };
}

listeners! {
    /// Each namespace, once.
    on_namespace(NamespaceId),
    /// Each model, anonymous ones too.
    on_model(ModelId),
    /// Each property and parameter where it is written, and not again where it is spread.
    on_property(PropertyId),
    /// Each union.
    on_union(&'a Site),
    /// Each enum.
    on_enum(EnumId),
    /// Each scalar.
    on_scalar(ScalarId),
    /// Each operation.
    on_operation(OperationId),
    /// Each `@@` statement.
    on_augment(&'a Augmentation),
    /// The end of the walk.
    on_exit(),
    /// After all that, each ignore, and each suppression for one of the linter's libraries, that hid nothing.
    on_unused_suppression(&Suppression),
}
