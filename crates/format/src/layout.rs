//! The language between the printer and the page: text, the places where a line may end, and the
//! groups that decide together whether it does.

use std::borrow::Cow;

/// A list of instructions for [`render`](crate::render::render).
#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub steps: Vec<Step<'a>>,
    /// The indices of the groups that are open.
    groups: Vec<usize>,
}

pub(crate) enum Step<'a> {
    Text(Cow<'a, str>),
    /// Text that appears only if its group is broken.
    IfBroken(&'static str),
    Line(Line),
    /// A group stays on one line if it fits. Otherwise it is broken: each of its own lines ends.
    Group {
        must_break: bool,
    },
    /// A group that is broken only if its first line does not fit. Lines that must end in it break
    /// neither it nor the groups around it.
    Shield,
    /// One more level of indentation.
    Indent,
    /// The same, only if its group is broken.
    IndentIfBroken,
    /// Two more columns of indentation, as under `| `.
    Align,
    /// The next steps, so many of them, wait until the line ends.
    Suffix(usize),
    /// Ends the last group or indentation.
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Line {
    /// Nothing, unless its group is broken.
    Soft,
    /// A space, unless its group is broken.
    Space,
    /// Always a new line.
    Hard,
    /// The same in a string or a comment, where no white space may go from the line and no comment be added.
    Verbatim,
}

impl<'a> Layout<'a> {
    pub fn text(&mut self, text: impl Into<Cow<'a, str>>) {
        self.steps.push(Step::Text(text.into()));
    }

    pub fn if_broken(&mut self, text: &'static str) {
        self.steps.push(Step::IfBroken(text));
    }

    pub fn line(&mut self, line: Line) {
        self.steps.push(Step::Line(line));
        if matches!(line, Line::Hard | Line::Verbatim) {
            self.break_groups();
        }
    }

    /// Breaks every group that is open.
    pub fn break_groups(&mut self) {
        for &index in self.groups.iter().rev() {
            match &mut self.steps[index] {
                Step::Group { must_break } if !*must_break => *must_break = true,
                _ => break,
            }
        }
    }

    /// Starts a step that holds others, and gives its index for [`Self::close`].
    pub fn open(&mut self, step: Step<'a>) -> usize {
        let index = self.steps.len();
        if matches!(step, Step::Group { .. } | Step::Shield) {
            self.groups.push(index);
        }
        self.steps.push(step);
        index
    }

    pub fn close(&mut self, index: usize) {
        self.groups.pop_if(|last| *last == index);
        let count = self.steps.len() - index - 1;
        match &mut self.steps[index] {
            Step::Suffix(length) => *length = count,
            _ => self.steps.push(Step::End),
        }
    }
}
