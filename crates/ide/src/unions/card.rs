//! The hover card, which tells all that is known of the union at the cursor.

use tsp_unions_lint::{Fix, Refusal};
use tsp_unions_overlay::{Caveat, Change, Planner, Safety, Snippet, Strategy, strategies};
use tsp_unions_report::has_csharp_design;
use tsp_unions_semantic::{AppliedId, Type};
use tsp_unions_syntax::Span;
use tsp_unions_unions::{Analysis, Category, Confidence, Direction, Language, Remedy, Site, Tier};

use super::csharp_status::csharp_status;
use super::table::table;
use super::target::{Target, target};
use crate::markup::Block;
use crate::markup::Inline::{Code, Link, Prose, Strong};
use crate::source::Source;
use crate::words::{in_words, one_line, place};

const MAX_PREVIEW_LINES: usize = 16;
const MAX_PREVIEW_WIDTH: usize = 160;
const MAX_JOINED_WIDTH: usize = 100;

const HOW_TO_GET_CSHARP: &str =
    "A quick fix writes that once `csharp.custom` names the SDK's folder of C#.";

/// What hovering over a union shows.
pub struct Card {
    /// The text that the card is about.
    pub span: Span,
    /// Its content.
    pub blocks: Vec<Block>,
}

/// The overlay that the best fix writes.
struct Planned {
    change: Change,
    is_wrapper: bool,
    /// Whether the fix comes with the C# that the change needs.
    writes_csharp: bool,
}

/// The card of the union that an offset is in or refers to.
pub fn card(source: Source<'_>, offset: u32) -> Option<Card> {
    let analysis = source.analysis;
    let Target { site, span, named } = target(source, offset)?;
    let title = Strong(site.verdict.category.title().to_owned());
    let mut blocks = vec![
        Block::Paragraph(vec![title, Prose(" · ".into()), Code(analysis.label(site))]),
        Block::Paragraph(vec![Prose(summary(analysis, site))]),
    ];
    blocks.extend(table(analysis.program(), site));
    blocks.push(Block::Paragraph(vec![Prose(facts(analysis, site))]));
    let has_overlay =
        matches!(site.remedy, Remedy::Overlay(_)) || !strategies(analysis, site).is_empty();
    let planned = has_overlay.then(|| best_fix(analysis, site));
    let best = planned.as_ref().and_then(|planned| planned.as_ref().ok());
    blocks.extend(remedy(analysis, site, best).into_iter().flat_map(|it| [Block::Rule, it]));
    match (site.overlay, planned) {
        (Some(overlay), _) => blocks.extend(existing(analysis, site, overlay)),
        (None, Some(Ok(best))) => blocks.extend(preview(analysis, &best)),
        (None, Some(Err(refusal))) => {
            let why = format!("There is no quick fix, because {refusal}.");
            blocks.push(Block::Paragraph(vec![Prose(why)]));
        }
        (None, None) => {}
    }
    if let Some(named) = named {
        let link = Link(analysis.label(named), named.place.location);
        let what = format!(
            " is a union too. {}. {}",
            in_words(&named.verdict.category),
            analysis.effect(named)
        );
        blocks.extend([
            Block::Rule,
            Block::Paragraph(vec![Prose("Its part ".into()), link, Prose(what)]),
        ]);
    }
    Some(Card { span, blocks })
}

fn summary(analysis: &Analysis, site: &Site) -> String {
    let doubt = match site.verdict.category {
        Category::Shorthand(found) if found.confidence == Confidence::Low => {
            " That is a guess, for a person to confirm."
        }
        _ => "",
    };
    let instance = match site.written == site.union {
        true => String::new(),
        false => format!("Here it is `{}`. ", analysis.program().display(Type::Union(site.union))),
    };
    format!("{instance}{}{doubt} {}", analysis.reason(&site.verdict), analysis.effect(site))
}

fn facts(analysis: &Analysis, site: &Site) -> String {
    let direction = match site.direction {
        Direction::Input => "input",
        Direction::Output => "output",
        Direction::Both => "both input and output",
        Direction::Unused => "unused by any operation",
    };
    let mut facts = vec![format!("Direction: {direction}")];
    facts.extend(analysis.openapi_keyword(site).map(|keyword| format!("OpenAPI: `{keyword}`")));
    facts.extend(site.verdict.nullable.then(|| "Nullable".to_owned()));
    if let Category::Shorthand(found) = site.verdict.category {
        facts.push(format!("Confidence: {}", format!("{:?}", found.confidence).to_lowercase()));
    }
    facts.join(" · ")
}

/// Who can fix a union, and how.
fn remedy(analysis: &Analysis, site: &Site, best: Option<&Planned>) -> Option<Block> {
    let (reason, language) = (analysis.tier_reason(site), analysis.language());
    if site.tier()? == Tier::Upstream {
        let meanwhile = best
            .map(|_| format!(" Until then, a wrapper can give {} a type.", language.sdk()))
            .unwrap_or_default();
        let reason = Prose(format!(" {reason}{meanwhile}"));
        return Some(Block::Paragraph(vec![Strong("Only upstream can fix it.".into()), reason]));
    }
    let caveats = best.map_or(&[][..], |best| &best.change.caveats);
    let is_shorthand = matches!(site.verdict.category, Category::Shorthand(_));
    // The preview says more exactly what C# is needed.
    let reason = match reason.rsplit_once(&format!(", which needs {}", language.serializer())) {
        Some(_) if is_shorthand && best.is_some_and(|best| best.is_wrapper) => {
            "An overlay can replace it with a wrapper model.".to_owned()
        }
        Some((start, _)) if !caveats.is_empty() => format!("{start}."),
        _ => reason,
    };
    Some(Block::Paragraph(vec![Prose(reason)]))
}

fn existing(analysis: &Analysis, site: &Site, overlay: AppliedId) -> Vec<Block> {
    let at = analysis.program()[overlay].location;
    let link = Link(place(analysis.project(), at), at);
    let mut blocks = vec![
        Block::Paragraph(vec![Prose("See ".into()), link]),
        excerpt(&joined(analysis.program().text(at))),
    ];
    let status = match analysis.project().has_csharp_folder() {
        true => csharp_status(analysis, overlay),
        false => has_csharp_design(analysis, site)
            .then(|| format!("It relies on a custom C# serializer. {HOW_TO_GET_CSHARP}")),
    };
    blocks.extend(status.map(|status| Block::Paragraph(vec![Prose(status)])));
    blocks
}

fn best_fix(analysis: &Analysis, site: &Site) -> Result<Planned, Refusal> {
    // Whether C# can be written takes another analysis, which an overlay that needs none is spared.
    if let Some(&best) = strategies(analysis, site).first()
        && analysis.project().has_csharp_folder()
        && let mut planner = Planner::new(analysis)
        && planner.fix(site, best, Safety::Safe).is_ok()
        && let Some(change) = planner.finish().changes.pop()
    {
        return Ok(Planned { change, is_wrapper: false, writes_csharp: false });
    }
    let planned = |fix: Fix| {
        let (change, is_wrapper) = (fix.change?, fix.id == Strategy::Wrapper.id());
        Some(Planned {
            writes_csharp: fix.is_safe && !change.caveats.is_empty(),
            change,
            is_wrapper,
        })
    };
    planned(Fix::best_overlay(analysis, site)?).ok_or(Refusal::NotApplicable)
}

/// What a fix would write.
fn preview(analysis: &Analysis, Planned { change, writes_csharp, .. }: &Planned) -> Vec<Block> {
    let mut blocks = Vec::new();
    if let Some(caveat) =
        Caveat::sentence_for(analysis.language(), &change.caveats).filter(|_| !writes_csharp)
    {
        let way_out = match analysis.project().has_csharp_folder() {
            false if analysis.language() == Language::CSharp => HOW_TO_GET_CSHARP,
            _ => "The quick fix cannot write that.",
        };
        let caveat = Prose(format!(" {caveat} {way_out}"));
        blocks.push(Block::Paragraph(vec![Strong("Unsafe.".into()), caveat]));
    }
    let snippets: Vec<_> = change.augments.iter().chain(&change.types).collect();
    let files = snippets.chunk_by(|a, b| a.path == b.path).take(2);
    for (snippets, lead) in files.zip(["The quick fix adds to ", "and to "]) {
        let Some(Snippet { path, .. }) = snippets.first() else { continue };
        blocks.push(Block::Paragraph(vec![
            Prose(lead.into()),
            Code(analysis.project().relative(path)),
        ]));
        let code: Vec<_> =
            snippets.iter().map(|snippet| joined(&without_comments(&snippet.text))).collect();
        blocks.push(excerpt(&code.join("\n")));
    }
    if let Some(folder) = analysis.project().csharp_folder()
        && *writes_csharp
    {
        let folder = Code(analysis.project().relative(&folder.path));
        blocks.push(Block::Paragraph(vec![Prose("and writes its C# to ".into()), folder]));
    }
    blocks
}

/// The comments that we write say what the hover has said already.
fn without_comments(code: &str) -> String {
    let mut in_comment = false;
    let lines = code.lines().filter(|line| {
        let line = line.trim();
        let is_comment = in_comment || line.starts_with("/*");
        in_comment = is_comment && !line.ends_with("*/");
        !is_comment && !line.is_empty() && !line.starts_with("//")
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// A decorator with an argument on each line takes a third of a hover, so it gets one line if it fits.
fn joined(code: &str) -> String {
    let line = code.lines().map(str::trim).fold(String::new(), |line, part| {
        let gap = if line.ends_with(',') { " " } else { "" };
        line + gap + part
    });
    let is_one_call = code.starts_with("@@") && !line.contains(['{', '|', '/', '`']);
    if is_one_call && line.len() <= MAX_JOINED_WIDTH { line } else { code.to_owned() }
}

fn excerpt(code: &str) -> Block {
    let count = code.lines().count();
    let shown = if count > MAX_PREVIEW_LINES { MAX_PREVIEW_LINES - 3 } else { count };
    let short = |line: &str| match line.len() > MAX_PREVIEW_WIDTH {
        true => one_line(line, MAX_PREVIEW_WIDTH),
        false => line.to_owned(),
    };
    let mut lines: Vec<_> = code.lines().take(shown).map(short).collect();
    lines.extend((count > shown).then(|| format!("// … {} more lines", count - shown)));
    Block::TypeSpec(lines.join("\n"))
}
