//! Paradigms as a grammar prints them: one lemma at a time, such as person by tense.

use super::cells::{Cells, resemblance};
use super::sheets::repeated;
use crate::formats::error::FileError;
use crate::formats::rows::Row;

/// Rows that belong together, under any lines that have only one cell.
struct Block<'a> {
    titles: Vec<&'a str>,
    rows: Vec<&'a Row>,
}

/// A grid's lemma is its title or its corner. Any other title, such as "Subjunctive", is part of
/// the names of the slots under it.
pub(super) fn read(rows: &[Row], cells: &mut Cells<'_>) -> Result<(), FileError> {
    let mut earlier: Option<&str> = None;
    for Block { titles, rows } in blocks(rows) {
        let Some(&first) = rows.first() else { continue };
        let width = rows.iter().map(|row| width(row)).max().unwrap_or(0);
        let fit = |lemma: &str| {
            let forms = rows.iter().skip(usize::from(rows.len() > 1)).flat_map(|row| &row.cells[1..]);
            resemblance(forms.map(|form| (lemma, form.as_str())))
        };
        // A header that was copied from a page often lacks the empty cell in its corner.
        let lacks_corner = rows.len() > 1
            && !first.cell(0).is_empty()
            && self::width(first) + 1 == width
            && fit(first.cell(0)) < 0.4;
        let corner = Some(first.cell(0)).filter(|corner| !corner.is_empty() && !lacks_corner);
        let named = titles.iter().copied().chain(corner).chain(earlier);
        let lemma = named.rev().map(|lemma| (fit(lemma), lemma)).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, lemma)) = lemma.filter(|&(fit, _)| fit > 0.0 || width > 2 || !titles.is_empty()) else {
            let problem = "cannot tell which words are the lemmas; write a table's lemma on a line above it, \
                           or \"lemma\" above a column of lemmas";
            return Err(cells.error(first.line, problem));
        };
        earlier = Some(lemma);
        let has_header = width > 2 || lacks_corner || corner.is_none_or(|corner| corner == lemma);
        let sections = titles.iter().copied().skip_while(|&title| titles.contains(&lemma) && title != lemma);
        let sections: Vec<&str> = sections.filter(|&title| title != lemma).collect();
        let body = &rows[usize::from(has_header)..];
        if body.is_empty() {
            let problem =
                "this row has no headings above it; put the names of the slots in a row above the forms";
            return Err(cells.error(first.line, problem));
        }
        // A grammar lists all of one tense before the next.
        for column in 1..width {
            let top = if has_header { first.cell(column - usize::from(lacks_corner)) } else { "" };
            for row in body.iter().filter(|row| !row.cell(column).is_empty()) {
                let names = [row.cell(0), top].into_iter().chain(sections.iter().copied());
                let slot = names.collect::<Vec<_>>().join(" ");
                if width > 2 && top.is_empty() {
                    return Err(
                        cells.error(row.line, format!("column {} has no heading; give it one", column + 1))
                    );
                }
                if cells.has(lemma, &slot) {
                    return Err(cells.error(row.line, repeated(lemma, &slot)));
                }
                cells.add(row.line, lemma, &slot, row.cell(column))?;
            }
        }
    }
    Ok(())
}

fn width(row: &Row) -> usize {
    row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn blocks(rows: &[Row]) -> Vec<Block<'_>> {
    let mut blocks = vec![Block { titles: Vec::new(), rows: Vec::new() }];
    for (place, row) in rows.iter().enumerate() {
        let follows_gap = place > 0 && rows[place - 1].line + 1 < row.line;
        let block = &blocks[blocks.len() - 1];
        // A slot's name alone, in the middle of a grid, is a row that nobody has filled in.
        let goes_on = |next: &Row| {
            let is_body = width(next) > 1 && !next.cell(0).is_empty();
            is_body && block.rows.first().is_some_and(|header| header.cells[1..] != next.cells[1..])
        };
        let is_blank_row = !follows_gap && row.cells.len() > 1 && rows.get(place + 1).is_some_and(goes_on);
        let is_title = width(row) == 1 && !is_blank_row;
        let is_header = |header: &&Row| {
            width(header) > 2
                && (row.cell(0).is_empty() || follows_gap || header.cells[1..] == row.cells[1..])
        };
        if !block.rows.is_empty()
            && (is_title || block.rows.len() > 1 && block.rows.first().is_some_and(is_header))
        {
            blocks.push(Block { titles: Vec::new(), rows: Vec::new() });
        }
        let last = blocks.len() - 1;
        match is_title {
            true => blocks[last].titles.push(row.cell(0).trim_end_matches(':')),
            false => blocks[last].rows.push(row),
        }
    }
    blocks
}
