//! Rows of figures, lined up for a terminal or for Markdown.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::formats::printable;

/// A heading and rows. The first `labels` columns are text, and the others figures.
pub struct Columns {
    rows: Vec<Vec<String>>,
    labels: usize,
}

impl Columns {
    /// With just the heading.
    pub fn new<T: ToString>(labels: usize, heading: impl IntoIterator<Item = T>) -> Self {
        let mut columns = Self { rows: Vec::new(), labels };
        columns.push(heading);
        columns
    }

    /// Adds a row.
    pub fn push<T: ToString>(&mut self, row: impl IntoIterator<Item = T>) {
        self.rows.push(row.into_iter().map(|field| printable(&field.to_string())).collect());
    }

    /// Padded with spaces.
    pub fn text(&self) -> String {
        let width = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|field| field.width()).max()
        };
        let widths: Vec<usize> = (0..).map_while(width).collect();
        let mut text = String::new();
        for row in &self.rows {
            let fields = row.iter().zip(&widths).enumerate().map(|(column, (field, width))| {
                let padding = " ".repeat(width - field.width());
                if column < self.labels { format!("{field}{padding}") } else { format!("{padding}{field}") }
            });
            let _ = writeln!(text, "{}", fields.collect::<Vec<_>>().join("  ").trim_end());
        }
        text
    }

    /// As a table of GitHub's Markdown.
    pub fn markdown(&self) -> String {
        let escape = |field: &String| -> String {
            field
                .chars()
                .flat_map(|c| "\\|*_<[`".contains(c).then_some('\\').into_iter().chain([c]))
                .collect()
        };
        let mut lines: Vec<Vec<String>> =
            self.rows.iter().map(|row| row.iter().map(escape).collect()).collect();
        let rule =
            (0..lines[0].len()).map(|column| if column < self.labels { "---" } else { "--:" }.to_owned());
        lines.insert(1, rule.collect());
        lines.iter().map(|line| format!("| {} |\n", line.join(" | "))).collect()
    }
}

#[test]
fn lines_up_wide_characters_and_escapes_markdown() {
    let mut columns = Columns::new(1, ["rule", "n"]);
    columns.push(["*>*た|", "12"]);
    assert_eq!(columns.text(), "rule     n\n*>*た|  12\n");
    assert_eq!(columns.markdown(), "| rule | n |\n| --- | --: |\n| \\*>\\*た\\| | 12 |\n");
}
