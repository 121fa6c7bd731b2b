//! From bytes to text: the one place that knows of encodings and line endings.

use std::fs;
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::error::{FileError, Place, Warning, excerpt};
use super::rows::Row;
use super::{ReadOptions, archive};

/// A decoded file, whose lines all end in `\n`.
#[derive(Default)]
pub(super) struct Document {
    pub name: String,
    pub text: String,
    /// The rows of a workbook's sheet, or of a word processor's document that has a table, where a
    /// paragraph is a row of one cell. `text` has the same rows, with tabs between their cells.
    pub rows: Option<Vec<Row>>,
    /// Whether it is from a word processor, and so may have running text around its tables.
    pub is_prose: bool,
    /// What was chosen in opening it, such as one sheet of several.
    pub warnings: Vec<Warning>,
}

impl Document {
    /// A user's file of any kind.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, FileError> {
        let bytes = fs::read(path).map_err(FileError::reading(path))?;
        Self::parse(&path.display().to_string(), &bytes, options)
    }

    /// Like [`Self::open`], for the contents of a file called `name`.
    pub fn parse(name: &str, bytes: &[u8], options: &ReadOptions) -> Result<Self, FileError> {
        if archive::is_archive(bytes) {
            return archive::open(name, bytes, options);
        }
        Self::decode(name, bytes, options.encoding.as_deref())
    }

    pub fn read(path: &Path, encoding: Option<&str>) -> Result<Self, FileError> {
        let bytes = fs::read(path).map_err(FileError::reading(path))?;
        Self::decode(&path.display().to_string(), &bytes, encoding)
    }

    /// `encoding` applies only to what is not Unicode, so that one option serves mixed files.
    pub fn decode(name: &str, bytes: &[u8], encoding: Option<&str>) -> Result<Self, FileError> {
        let named = encoding.map(|label| named_encoding(name, label)).transpose()?;
        if let Some((kind, remedy)) = foreign_kind(bytes) {
            return Err(Place::file(name).malformed(format!("this is {kind}; {remedy}")));
        }
        let text = if let Some(text) = utf32(bytes) {
            text
        } else if let Some((marked, length)) = Encoding::for_bom(bytes) {
            strictly(name, &bytes[length..], marked)?
        } else if let Some(wide) = unmarked_utf16(bytes) {
            strictly(name, bytes, wide)?
        } else if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
            text.into_owned()
        } else {
            strictly(name, bytes, named.or(declared(bytes)).unwrap_or(UTF_8))?
        };
        let (name, text) = (name.to_owned(), tidy(text));
        if let Some(at) = text.find('\0') {
            let problem = "this is not text: it has a zero byte; save it as plain text, in UTF-8";
            return Err(Place::line(&name, line_at(&text, at)).malformed(problem));
        }
        Ok(Self { name, text, ..Self::default() })
    }

    /// The lines with their numbers, from 1.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(self.text.lines())
    }

    /// The file's name without its folder and extension.
    pub fn title(&self) -> &str {
        Path::new(&self.name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(&self.name)
    }

    pub fn place(&self, line: usize) -> Place {
        Place::line(&self.name, line)
    }
}

/// The line that byte `at` is in, from 1.
pub(super) fn line_at(text: &str, at: usize) -> usize {
    1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count()
}

/// One kind of line ending, no byte-order marks (joined files have several), no DOS end mark.
fn tidy(mut text: String) -> String {
    if text.contains('\r') {
        let doubled = text.replace("\r\r\n", "\n");
        text = doubled.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains('\u{FEFF}') {
        text = text.trim_start_matches('\u{FEFF}').replace("\n\u{FEFF}", "\n");
    }
    text.truncate(text.trim_end_matches('\u{1A}').len());
    text
}

fn strictly(name: &str, bytes: &[u8], encoding: &'static Encoding) -> Result<String, FileError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    if result == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let text = tidy(text);
    let spot = match text.rsplit([' ', '\n', '\t']).next() {
        None | Some("") => String::new(),
        Some(word) => format!(" (after {})", excerpt(word)),
    };
    Err(FileError::Encoding {
        place: Place::line(name, line_at(&text, text.len())),
        problem: format!(
            "the text is not valid {}{spot}; name its code page with --encoding (such as \
             windows-1252, windows-1251 or macintosh), or save it as UTF-8",
            encoding.name()
        ),
    })
}

fn named_encoding(name: &str, label: &str) -> Result<&'static Encoding, FileError> {
    encoding_for(label).ok_or_else(|| FileError::Encoding {
        place: Place::file(name),
        problem: format!(
            "the encoding {} is unknown; give --encoding a name such as windows-1252, \
             iso-8859-2, koi8-r or macintosh",
            excerpt(label)
        ),
    })
}

/// The encoding of a web label, or of the spellings that Paratext and Python use.
pub(super) fn encoding_for(label: &str) -> Option<&'static Encoding> {
    let label = label.trim().to_ascii_lowercase();
    let joined = label.replace(['-', '_', ' '], "");
    let number = joined.trim_start_matches("cp");
    let alias = match number {
        "macroman" | "10000" => "macintosh".to_owned(),
        "utf8sig" | "65001" => "utf-8".to_owned(),
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        "866" => "ibm866".to_owned(),
        "1200" => "utf-16le".to_owned(),
        "1201" => "utf-16be".to_owned(),
        "10007" => "x-mac-cyrillic".to_owned(),
        "20127" => "us-ascii".to_owned(),
        "20866" => "koi8-r".to_owned(),
        "21866" => "koi8-u".to_owned(),
        "20932" | "51932" => "euc-jp".to_owned(),
        "51949" => "euc-kr".to_owned(),
        "54936" => "gb18030".to_owned(),
        _ if let Ok(page @ 28591..=28606) = number.parse::<u32>() => format!("iso-8859-{}", page - 28590),
        _ => format!("windows-{number}"),
    };
    [label.replace('_', "-"), joined.clone(), alias]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// The encoding that an XML declaration or USFM's `\ide` names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let label = if head.trim_start().starts_with("<?xml") {
        let (_, rest) = head.split("?>").next()?.split_once("encoding")?;
        rest.split(['"', '\'']).nth(1)?
    } else {
        head.split_once("\\ide ")?.1.split_whitespace().next()?
    };
    encoding_for(label).filter(|encoding| encoding.is_ascii_compatible())
}

/// UTF-16 gives itself away by the zero half of its spaces, line ends and Latin letters.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let plain = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let count = |zero: usize| {
        let halves = units.iter().filter(|u| u[zero] == 0 && plain(u[1 - zero]));
        halves.count()
    };
    let clear = |most: usize, other: usize| most > 2 * other && most * 32 >= units.len();
    match (count(1), count(0)) {
        _ if units.contains(&[0, 0]) => None,
        (little, big) if clear(little, big) => Some(UTF_16LE),
        (little, big) if clear(big, little) => Some(UTF_16BE),
        _ => None,
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let ([mark, units @ ..], []) = bytes.as_chunks::<4>() else {
        return None;
    };
    let number = match mark {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    let chars = units.iter().map(|&unit| char::from_u32(number(unit)));
    chars.collect()
}

/// What a file that cannot be read is, and what to do about it.
fn foreign_kind(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    const AS_TEXT: &str = "save it as plain text or CSV, in UTF-8";
    const SIGNATURES: [(&[u8], &str, &str); 6] = [
        (b"PK\x03\x04", "a zip archive or an office document", AS_TEXT),
        (
            b"\xD0\xCF\x11\xE0",
            "an old or locked Word or Excel document",
            "save it as .docx or .xlsx, without a password",
        ),
        (b"%PDF-", "a PDF document", AS_TEXT),
        (b"{\\rtf", "a rich text document", "save it as .docx or as plain text"),
        (b"\x1F\x8B", "a gzip archive", "unpack it first"),
        (b"ooBinaryFile", "a binary Praat file", "in Praat, choose \"Save as text file\""),
    ];
    let known = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start));
    known.map(|&(_, kind, remedy)| (kind, remedy))
}
