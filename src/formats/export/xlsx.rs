//! An Excel workbook: the tables, the source of each form, and a key to their looks.

use std::collections::HashMap;

use quick_xml::escape::escape;
use unicode_width::UnicodeWidthStr;

use super::ExportOptions;
use super::labels::{printable, source_name};
use crate::{Source, Tables};

pub(super) const FILES: [&str; 9] = [
    "[Content_Types].xml",
    "_rels/.rels",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/worksheets/sheet1.xml",
    "xl/worksheets/sheet2.xml",
    "xl/worksheets/sheet3.xml",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
];
const SHEETS: [&str; 3] = ["Tables", "Sources", "Key"];
const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// A cell's place in [`STYLES`].
#[derive(Clone, Copy)]
enum Look {
    Plain = 1,
    Heading,
    Generated,
    Confirmed,
}

/// Each look has its own type as well as its own colour. Format 49 is text, and stays so when edited.
const STYLES: &str = r#"<fonts count="4"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font>
<font><i/><sz val="11"/><color rgb="FF7A5200"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><color rgb="FF14532D"/><name val="Calibri"/></font></fonts>
<fills count="4"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFFFF6DD"/></patternFill></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFDCF5E3"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
<xf numFmtId="49" fontId="2" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>
<xf numFmtId="49" fontId="3" fillId="3" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>
</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;

type Grid<'a> = Vec<Vec<(&'a str, Look)>>;

/// The text of each of [`FILES`].
pub(super) fn write(tables: &Tables, options: &ExportOptions) -> Vec<String> {
    let mut strings = Strings::default();
    let grids = [
        grid(tables, options, |cell| &cell.form),
        grid(tables, options, |cell| source_name(cell.source)),
        key(),
    ];
    let mut files = Vec::from(directories());
    files.extend(grids.iter().map(|grid| sheet(grid, &mut strings)));
    files.extend([part("styleSheet", STYLES), part("sst", &strings.items)]);
    files
        .into_iter()
        .map(|xml| format!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n{xml}"))
        .collect()
}

fn look_of(source: Source) -> Look {
    match source {
        Source::Found => Look::Plain,
        Source::Generated => Look::Generated,
        Source::Confirmed => Look::Confirmed,
    }
}

fn grid<'a>(tables: &'a Tables, options: &'a ExportOptions, text: fn(&crate::Cell) -> &str) -> Grid<'a> {
    let columns = options.columns_of(tables);
    let header = ["lemma"].into_iter().chain(columns.iter().map(|&(_, heading)| heading));
    let row = |lemma| {
        let cells = columns.iter().map(|&(slot, _)| tables.cell(lemma, slot));
        let cells =
            cells.map(|cell| cell.map_or(("", Look::Plain), |cell| (text(cell), look_of(cell.source))));
        [(lemma, Look::Heading)].into_iter().chain(cells).collect()
    };
    [header.map(|heading| (heading, Look::Heading)).collect()]
        .into_iter()
        .chain(tables.lemmas().map(row))
        .collect()
}

fn key() -> Grid<'static> {
    let meanings = [
        (Source::Found, "It occurs in the text. Nobody has checked that it is this form."),
        (Source::Generated, "It is a guess, and is not in the text."),
        (Source::Confirmed, "A person confirmed or supplied it."),
    ];
    let rows = meanings
        .map(|(source, meaning)| vec![(source_name(source), look_of(source)), (meaning, Look::Plain)]);
    [vec![("form", Look::Heading), ("meaning", Look::Heading)]].into_iter().chain(rows).collect()
}

/// The texts of all cells, each once. A cell that refers to one is never a formula or a number.
#[derive(Default)]
struct Strings<'a> {
    numbers: HashMap<&'a str, usize>,
    items: String,
}

impl<'a> Strings<'a> {
    fn number(&mut self, text: &'a str) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(text).or_insert_with(|| {
            // Excel would read `_x0041_` as a character's code.
            let is_code = |at: usize| text.get(at + 2..at + 7).is_some_and(|code| code.ends_with('_'));
            let has_code = text.match_indices("_x").any(|(at, _)| is_code(at));
            let text = if has_code { printable(text).replace("_x", "_x005F_x") } else { printable(text) };
            self.items += &format!("<si><t xml:space=\"preserve\">{}</t></si>", escape(text));
            next
        })
    }
}

fn sheet<'a>(grid: &Grid<'a>, strings: &mut Strings<'a>) -> String {
    let mut xml = String::from(
        "<sheetViews><sheetView workbookViewId=\"0\"><pane xSplit=\"1\" ySplit=\"1\" topLeftCell=\"B2\" \
         activePane=\"bottomRight\" state=\"frozen\"/></sheetView></sheetViews><cols>",
    );
    for column in 0..grid[0].len() {
        let width = grid.iter().map(|row| row[column].0.width()).max().unwrap_or(0).clamp(8, 60) + 2;
        xml += &format!(
            "<col min=\"{0}\" max=\"{0}\" width=\"{width}\" style=\"1\" customWidth=\"1\"/>",
            column + 1
        );
    }
    xml += "</cols><sheetData>";
    for (line, row) in (1..).zip(grid) {
        xml += &format!("<row r=\"{line}\">");
        for (column, &(text, look)) in row.iter().enumerate().filter(|(_, (text, _))| !text.is_empty()) {
            let (letters, look, string) = (letters(column), look as u8, strings.number(text));
            xml += &format!("<c r=\"{letters}{line}\" s=\"{look}\" t=\"s\"><v>{string}</v></c>");
        }
        xml += "</row>";
    }
    part("worksheet", &(xml + "</sheetData>"))
}

/// The name of a column, which counts from 0: `A`, …, `Z`, `AA`.
fn letters(column: usize) -> String {
    let mut name = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

fn part(root: &str, contents: &str) -> String {
    format!(
        "<{root} xmlns=\"{SCHEMAS}/spreadsheetml/2006/main\" xmlns:r=\"{SCHEMAS}/officeDocument/2006/relationships\">{contents}</{root}>"
    )
}

/// The first four of [`FILES`], which list the others.
fn directories() -> [String; 4] {
    let kinds = ["worksheet", "worksheet", "worksheet", "styles", "sharedStrings"];
    let listed = || kinds.into_iter().zip(FILES[4..].iter().copied());
    let media_type = |(kind, path): (&str, &str)| {
        format!(
            "<Override PartName=\"/{path}\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml\"/>"
        )
    };
    let link = |(id, (kind, path)): (usize, (&str, &str))| {
        format!(
            "<Relationship Id=\"rId{id}\" Type=\"{SCHEMAS}/officeDocument/2006/relationships/{kind}\" Target=\"{path}\"/>"
        )
    };
    let links = |list: String| {
        format!("<Relationships xmlns=\"{SCHEMAS}/package/2006/relationships\">{list}</Relationships>")
    };
    let sheets = (1..)
        .zip(SHEETS)
        .map(|(id, name)| format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"rId{id}\"/>"));
    [
        format!(
            "<Types xmlns=\"{SCHEMAS}/package/2006/content-types\"><Default Extension=\"rels\" \
             ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/><Default Extension=\"xml\" \
             ContentType=\"application/xml\"/>{}</Types>",
            listed().chain([("sheet.main", FILES[2])]).map(media_type).collect::<String>()
        ),
        links(link((1, ("officeDocument", FILES[2])))),
        part(
            "workbook",
            &format!("<bookViews><workbookView/></bookViews><sheets>{}</sheets>", sheets.collect::<String>()),
        ),
        links(
            (1..)
                .zip(listed().map(|(kind, path)| (kind, path.trim_start_matches("xl/"))))
                .map(link)
                .collect(),
        ),
    ]
}
