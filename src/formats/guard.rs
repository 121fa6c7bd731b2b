//! Keeping text as text in a spreadsheet, by the apostrophe that spreadsheets use for it.

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// `text`, behind an apostrophe if a spreadsheet would run it or convert it.
pub(super) fn guarded(text: &str) -> String {
    let guard = if needs_guard(text) { "'" } else { "" };
    format!("{guard}{text}")
}

/// The inverse of [`guarded`]. Any other apostrophe is a letter.
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c.is_control()).to_lowercase();
    let is_formula = text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_figure = |c: char| c.is_ascii_digit() || ".,:/-%e ".contains(c);
    let is_number = text.starts_with(|c: char| c.is_ascii_digit()) && text.chars().all(is_figure);
    // Where tones are written as digits, `jan4` is a word and not a day.
    let is_date = text.contains(|c: char| c.is_ascii_digit())
        && MONTHS.contains(&text.trim_matches(|c: char| c.is_ascii_digit() || c == '-' || c == ' '));
    is_formula || is_number || is_date || text == "true" || text == "false"
}
