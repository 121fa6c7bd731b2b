//! Cutting a stream into lines, in bounded memory and without waiting for more than a line.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE};

/// Several times a whole Bible.
pub(crate) const MAX_LINE_BYTES: usize = 16 << 20;

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Whole(Vec<u8>),
    /// Reported as soon as the limit is passed. The rest of it is skipped.
    TooLong,
}

/// Lines that end in LF, CR LF or CR. UTF-16 comes out as UTF-8, and anything else as it is.
pub(crate) struct Lines {
    input: Box<dyn BufRead>,
    follows_return: bool,
    is_skipping: bool,
}

impl Lines {
    /// Waits for the first bytes, which tell the encoding.
    pub fn new(mut input: impl BufRead + 'static) -> io::Result<Self> {
        let mut start = input.fill_buf()?.to_vec();
        input.consume(start.len());
        if let [0xFF | 0xFE] = start[..] {
            input.by_ref().take(1).read_to_end(&mut start)?;
        }
        let wide: Option<&Encoding> = match start[..] {
            [0xFF, 0xFE, ..] | [1..=0xFF, 0, 1..=0xFF, 0, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..=0xFF, 0, 1..=0xFF, ..] => Some(UTF_16BE),
            _ => None,
        };
        let input = Cursor::new(start).chain(input);
        let input: Box<dyn BufRead> = match wide {
            Some(wide) => Box::new(BufReader::new(Narrowed { input, decoder: Some(wide.new_decoder()) })),
            None => Box::new(input),
        };
        Ok(Self { input, follows_return: false, is_skipping: false })
    }

    pub fn read(&mut self) -> io::Result<Option<Line>> {
        let mut line = Vec::new();
        loop {
            let available = match self.input.fill_buf() {
                Ok([]) => return Ok((!line.is_empty()).then_some(Line::Whole(line))),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                available => available?,
            };
            if std::mem::take(&mut self.follows_return) && available[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = available.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(available.len());
            if !self.is_skipping {
                if line.len() + length > MAX_LINE_BYTES {
                    self.is_skipping = true;
                    return Ok(Some(Line::TooLong));
                }
                line.extend_from_slice(&available[..length]);
            }
            self.follows_return = available.get(length) == Some(&b'\r');
            self.input.consume(length + usize::from(end.is_some()));
            if end.is_some() && !std::mem::take(&mut self.is_skipping) {
                return Ok(Some(Line::Whole(line)));
            }
        }
    }
}

/// UTF-16 as UTF-8. What is malformed stays so, and spoils only its own line.
struct Narrowed<R> {
    input: R,
    /// `None` once the input has ended.
    decoder: Option<Decoder>,
}

impl<R: BufRead> Read for Narrowed<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let (input, room) = (self.input.fill_buf()?, output.len() - 1);
            let is_last = input.is_empty();
            let (result, read, mut written) =
                decoder.decode_to_utf8_without_replacement(input, &mut output[..room], is_last);
            self.input.consume(read);
            if let DecoderResult::Malformed(..) = result {
                output[written] = 0xFF;
                written += 1;
            }
            if is_last {
                self.decoder = None;
            }
            if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}

#[test]
fn lines_do_not_depend_on_how_the_bytes_arrive() {
    let text = "uno\r\ndós\r\r𐐷\ncuatro";
    let wide: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, chunk) in
        [text.as_bytes(), &wide].into_iter().flat_map(|bytes| (1..9).map(move |n| (bytes, n)))
    {
        let mut lines = Lines::new(BufReader::with_capacity(chunk, Cursor::new(bytes.to_vec()))).unwrap();
        let lines: Vec<Line> = std::iter::from_fn(|| lines.read().unwrap()).collect();
        assert_eq!(lines, ["uno", "dós", "", "𐐷", "cuatro"].map(|line| Line::Whole(line.into())));
    }
}
