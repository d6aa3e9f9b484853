//! Fits a layout to the width of the page.

use std::iter::repeat_n;

use crate::Options;
use crate::layout::{Layout, Line, Step};
use crate::width::width;

pub(crate) fn render(layout: &Layout, options: Options) -> String {
    render_at(layout, options, 0)
}

/// The same with every line indented by some levels.
pub(crate) fn render_at(layout: &Layout, options: Options, levels: usize) -> String {
    let mut page = Page { options, text: String::new(), column: 0, suffixes: Vec::new() };
    let frame = Frame { levels, aligns: 0, is_broken: true };
    page.indent(frame);
    page.write(&layout.steps, frame);
    page.trim();
    page.text
}

struct Page<'l, 'a> {
    options: Options,
    text: String,
    column: usize,
    /// What waits for the end of the line.
    suffixes: Vec<(&'l [Step<'a>], Frame)>,
}

/// The indentation at some step, and whether its group is broken.
#[derive(Clone, Copy)]
struct Frame {
    levels: usize,
    aligns: usize,
    is_broken: bool,
}

impl<'l, 'a> Page<'l, 'a> {
    fn write(&mut self, mut steps: &'l [Step<'a>], mut frame: Frame) {
        let mut outer = Vec::new();
        // After a line has ended in a group that is not broken, what was measured no longer holds.
        let mut is_stale = false;
        while let Some((step, rest)) = steps.split_first() {
            steps = rest;
            match step {
                Step::Text(text) => self.push(text),
                Step::IfBroken(text) if frame.is_broken => self.push(text),
                Step::Line(Line::Space) if !frame.is_broken => self.push(" "),
                Step::Line(Line::Soft) if !frame.is_broken => {}
                Step::IfBroken(_) => {}
                Step::Line(line) => {
                    is_stale |= !frame.is_broken;
                    self.end_line(*line, frame);
                }
                Step::Group { .. } | Step::Shield => {
                    outer.push(frame);
                    let is_open = frame.is_broken || is_stale;
                    is_stale = false;
                    frame.is_broken = matches!(step, Step::Group { must_break: true })
                        || is_open && !self.fits(steps, &outer);
                }
                Step::IndentIfBroken if !frame.is_broken => outer.push(frame),
                Step::Indent | Step::IndentIfBroken => {
                    outer.push(frame);
                    frame.levels += 1;
                    // Spaces cannot stand before a tab.
                    if self.options.use_tabs {
                        frame.levels += std::mem::take(&mut frame.aligns);
                    }
                }
                Step::Align => {
                    outer.push(frame);
                    frame.aligns += 1;
                }
                Step::Suffix(length) => {
                    self.suffixes.push((&steps[..*length], frame));
                    steps = &steps[*length..];
                }
                Step::End => frame = outer.pop().unwrap_or(frame),
            }
        }
    }

    /// Whether the group that starts here fits on the line, with what must follow it there.
    fn fits(&self, mut steps: &[Step], outer: &[Frame]) -> bool {
        let (mut column, mut is_broken) = (self.column, false);
        let (mut inner, mut outer) = (Vec::new(), outer.iter().rev());
        while let Some((step, rest)) = steps.split_first() {
            steps = rest;
            match step {
                Step::Text(text) => column += width(text),
                Step::IfBroken(text) if is_broken => column += width(text),
                Step::IfBroken(_) => {}
                Step::Line(Line::Space) if !is_broken => column += 1,
                Step::Line(Line::Soft) if !is_broken => {}
                Step::Line(_) => break,
                Step::Suffix(length) => steps = &steps[*length..],
                Step::End => {
                    is_broken =
                        inner.pop().or_else(|| Some(outer.next()?.is_broken)).unwrap_or(true);
                }
                _ => {
                    inner.push(is_broken);
                    is_broken |= matches!(step, Step::Group { must_break: true });
                }
            }
            if column > usize::from(self.options.width) {
                return false;
            }
        }
        column <= usize::from(self.options.width)
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column += width(text);
    }

    fn end_line(&mut self, line: Line, frame: Frame) {
        if line != Line::Verbatim {
            for (steps, frame) in std::mem::take(&mut self.suffixes) {
                self.write(steps, frame);
            }
            self.trim();
        }
        self.text.push('\n');
        self.indent(frame);
    }

    fn trim(&mut self) {
        self.text.truncate(self.text.trim_end_matches([' ', '\t']).len());
    }

    fn indent(&mut self, frame: Frame) {
        let columns = frame.levels * usize::from(self.options.indent);
        self.text.extend(match self.options.use_tabs {
            true => repeat_n('\t', frame.levels),
            false => repeat_n(' ', columns),
        });
        self.text.extend(repeat_n(' ', 2 * frame.aligns));
        self.column = columns + 2 * frame.aligns;
    }
}
