//! Turns a stream in any encoding into UTF-8.
//!
//! Text is taken for UTF-8 until a byte says otherwise. Legacy code pages agree with it on ASCII,
//! so the change of mind can come anywhere in a stream, with nothing to read again.

use std::io::{self, BufRead, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{Position, Problem};

const CHUNK: u64 = 64 * 1024;
/// How much text a guess at a code page is based on.
const EVIDENCE: u64 = 1024 * 1024;

pub struct Decoded<R> {
    source: R,
    state: State,
    /// What the text says of itself, which beats a guess.
    declared: Option<&'static Encoding>,
    raw: Vec<u8>,
    text: String,
    taken: usize,
    lines_before: usize,
    pub warnings: Vec<Problem>,
}

enum State {
    /// Nothing but ASCII so far.
    Undecided,
    Decoding {
        decoder: encoding_rs::Decoder,
        has_warned: bool,
    },
    Finished,
}

impl State {
    fn decoding(encoding: &'static Encoding) -> Self {
        Self::Decoding {
            decoder: encoding.new_decoder(),
            has_warned: false,
        }
    }
}

impl<R: Read> Decoded<R> {
    /// `head` is the start of what `source` will give.
    pub fn new(source: R, head: &[u8], label: Option<&str>) -> Result<Self, Problem> {
        if head.starts_with(&[0xff, 0xfe, 0, 0]) || head.starts_with(&[0, 0, 0xfe, 0xff]) {
            return Err(Problem::new(
                "it is in UTF-32, which cannot be read; save it as UTF-8",
            ));
        }
        let unknown = |label| {
            Problem::new(format!(
                "`{label}` is not an encoding; try utf-8, utf-16le, windows-1252 or shift_jis"
            ))
        };
        let chosen = label
            .map(|label| encoding_named(label).ok_or_else(|| unknown(label)))
            .transpose()?;
        let known = chosen
            .or(Encoding::for_bom(head).map(|(encoding, _)| encoding))
            .or_else(|| bare_utf16(head));
        let state = known.map_or(State::Undecided, State::decoding);
        let (raw, text, warnings) = Default::default();
        Ok(Self {
            source,
            state,
            declared: declared(head),
            raw,
            text,
            taken: 0,
            lines_before: 0,
            warnings,
        })
    }

    fn refill(&mut self) -> io::Result<()> {
        self.lines_before += memchr::memchr_iter(b'\n', self.text.as_bytes()).count();
        self.raw.clear();
        self.text.clear();
        self.taken = 0;
        let is_last = self
            .source
            .by_ref()
            .take(CHUNK)
            .read_to_end(&mut self.raw)?
            == 0;
        if matches!(self.state, State::Undecided) && !self.raw.is_ascii() {
            self.source
                .by_ref()
                .take(EVIDENCE)
                .read_to_end(&mut self.raw)?;
            self.state = State::decoding(self.decide());
        }
        match &mut self.state {
            State::Undecided | State::Finished => self
                .text
                .push_str(str::from_utf8(&self.raw).unwrap_or_default()),
            State::Decoding {
                decoder,
                has_warned,
            } => {
                self.text
                    .reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
                let (_, _, replaced) = decoder.decode_to_string(&self.raw, &mut self.text, is_last);
                if replaced && !std::mem::replace(has_warned, true) {
                    let before = self
                        .text
                        .split(char::REPLACEMENT_CHARACTER)
                        .next()
                        .unwrap_or_default();
                    let cause = format!(
                        "some bytes are not {}; if names look wrong, give --encoding",
                        decoder.encoding().name()
                    );
                    self.warnings.push(Problem::new(cause).at(Position::Line(
                        self.lines_before + before.matches('\n').count() + 1,
                    )));
                }
            }
        }
        if is_last {
            self.state = State::Finished;
        }
        Ok(())
    }

    fn decide(&mut self) -> &'static Encoding {
        let (mut valid, mut invalid) = (0, 0);
        for chunk in self.raw.utf8_chunks() {
            valid += chunk
                .valid()
                .chars()
                .filter(|letter| !letter.is_ascii())
                .count();
            invalid += usize::from(!chunk.invalid().is_empty());
        }
        // Legacy text forms a valid sequence now and then by chance, but not mostly.
        if valid >= 2 * invalid {
            return UTF_8;
        }
        self.declared.filter(|&declared| declared != UTF_8).unwrap_or_else(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&self.raw, false);
            let guess = detector.guess(None, Utf8Detection::Deny);
            let cause = format!(
                "the text is not UTF-8, and was read as {}; if names look wrong, give --encoding",
                guess.name()
            );
            self.warnings.push(Problem::new(cause));
            guess
        })
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.text.len() && !matches!(self.state, State::Finished) {
            self.refill()?;
        }
        Ok(&self.text.as_bytes()[self.taken..])
    }

    fn consume(&mut self, count: usize) {
        self.taken += count;
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// Takes the web's labels, and the spellings that Python and iconv add.
fn encoding_named(label: &str) -> Option<&'static Encoding> {
    let label = label.to_ascii_lowercase();
    let spellings = [
        label.clone(),
        label.replace('-', ""),
        label.replace('_', "-"),
        label.replace("cp932", "sjis"),
        label.replace("cp936", "gbk"),
    ];
    spellings
        .iter()
        .find_map(|spelling| Encoding::for_label_no_replacement(spelling.as_bytes()))
}

/// In UTF-16 without a byte-order mark, the ASCII that any format has leaves a zero in every other byte.
fn bare_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |offset: usize| {
        head.iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_high_half =
        |offset: usize| zeros(offset) * 5 > head.len() && zeros(1 - offset) * 8 < zeros(offset);
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(offset, _)| is_high_half(*offset))
        .map(|(_, encoding)| encoding)
}

/// The encoding in an XML declaration or an HTML `meta` element.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(1024)]).to_ascii_lowercase();
    let (_, rest) = start
        .split_once("encoding=")
        .or_else(|| start.split_once("charset="))
        .filter(|_| start.starts_with('<'))?;
    let label = rest
        .trim_start_matches(['"', '\''])
        .split(['"', '\'', '>', ' '])
        .next()?;
    encoding_named(label).filter(|encoding| encoding.is_ascii_compatible())
}
