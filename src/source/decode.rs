//! Turns a stream in any encoding into UTF-8.
//!
//! The user's choice or a byte-order mark settles the encoding at the start. Otherwise the decision
//! waits for the first byte that is not ASCII. UTF-8 and the legacy code pages all agree on ASCII,
//! so that byte can come anywhere in the stream, and nothing before it has to be read again.

use std::io::{self, BufRead, Read};
use std::path::Path;

use encoding_rs::{Decoder, Encoding, UTF_8};

use super::{Position, Problem, encoding};

/// How much is decoded at a time.
const CHUNK_BYTES: u64 = 64 * 1024;
/// How much further text is read before the encoding is decided.
const EVIDENCE_BYTES: u64 = 1024 * 1024;

#[derive(Debug, thiserror::Error)]
#[error("it is in UTF-32, which cannot be read; save it as UTF-8")]
struct Utf32;

/// Reads a small text file, in whatever encoding it was saved.
pub fn read_text(path: &Path) -> Result<String, Problem> {
    let (text, _warnings) = read_text_in(path, None)?;
    Ok(text)
}

/// Reads a small text file in the user's choice of encoding, or else by a guess. Returns the text
/// and what there is to say of that guess.
pub fn read_text_in(path: &Path, label: Option<&str>) -> Result<(String, Vec<Problem>), Problem> {
    let bytes = std::fs::read(path)?;
    let mut decoded = Utf8Reader::new(bytes.as_slice(), &bytes, label)?;
    let text = io::read_to_string(&mut decoded)?;
    Ok((text, decoded.warnings))
}

/// A reader that gives the text of another as UTF-8.
pub struct Utf8Reader<R> {
    source: R,
    state: State,
    /// What the text says of itself, which beats a guess.
    declared: Option<&'static Encoding>,
    /// The current chunk, as it came.
    raw: Vec<u8>,
    /// The current chunk, decoded.
    text: String,
    /// How many bytes of `text` have been passed on.
    consumed: usize,
    /// How many lines ended before the current chunk.
    lines_before: usize,
    has_warned_of_damage: bool,
    pub warnings: Vec<Problem>,
}

enum State {
    /// There has been nothing but ASCII so far.
    Undecided,
    Decoding(Decoder),
    Finished,
}

impl<R: Read> Utf8Reader<R> {
    /// `head` is the start of what `source` will give, and `label` the user's choice of encoding.
    pub fn new(source: R, head: &[u8], label: Option<&str>) -> Result<Self, Problem> {
        let state = match known_encoding(head, label)? {
            Some(encoding) => State::Decoding(encoding.new_decoder()),
            None => State::Undecided,
        };
        Ok(Self {
            source,
            state,
            declared: encoding::declared(head),
            raw: Vec::new(),
            text: String::new(),
            consumed: 0,
            lines_before: 0,
            has_warned_of_damage: false,
            warnings: Vec::new(),
        })
    }

    /// Replaces the current chunk with the next.
    fn refill(&mut self) -> io::Result<()> {
        self.lines_before += memchr::memchr_iter(b'\n', self.text.as_bytes()).count();
        self.raw.clear();
        self.text.clear();
        self.consumed = 0;

        let is_last = self.read_raw(CHUNK_BYTES)? == 0;
        if matches!(self.state, State::Undecided) && !self.raw.is_ascii() {
            self.read_raw(EVIDENCE_BYTES)?;
            self.state = State::Decoding(self.decide_encoding().new_decoder());
        }

        if let State::Decoding(decoder) = &mut self.state {
            let most_bytes = decoder.max_utf8_buffer_length(self.raw.len());
            self.text.reserve(most_bytes.unwrap_or(0));
            let (_, _, is_damaged) = decoder.decode_to_string(&self.raw, &mut self.text, is_last);
            if is_damaged && !self.has_warned_of_damage {
                let encoding = decoder.encoding();
                self.warn_of_damage(encoding);
            }
        } else {
            let ascii = str::from_utf8(&self.raw).unwrap_or_default();
            self.text.push_str(ascii);
        }

        if is_last {
            self.state = State::Finished;
        }
        Ok(())
    }

    /// Adds up to `limit` bytes to the current chunk, and returns how many there were.
    fn read_raw(&mut self, limit: u64) -> io::Result<usize> {
        self.source.by_ref().take(limit).read_to_end(&mut self.raw)
    }

    fn decide_encoding(&mut self) -> &'static Encoding {
        if encoding::is_mostly_utf8(&self.raw) {
            return UTF_8;
        }
        if let Some(declared) = self.declared
            && declared != UTF_8
        {
            return declared;
        }

        let guess = encoding::guess_code_page(&self.raw);
        self.warnings.push(Problem::new(format!(
            "the text is not UTF-8, and was read as {}; if names look wrong, give --encoding",
            guess.name()
        )));
        guess
    }

    /// Points at the first line of the current chunk on which bytes had to be replaced.
    fn warn_of_damage(&mut self, encoding: &'static Encoding) {
        let mut intact_parts = self.text.split(char::REPLACEMENT_CHARACTER);
        let before_damage = intact_parts.next().unwrap_or_default();
        let line = self.lines_before + before_damage.matches('\n').count() + 1;

        let problem = Problem::new(format!(
            "some bytes are not {}; if names look wrong, give --encoding",
            encoding.name()
        ));
        self.warnings.push(problem.at(Position::Line(line)));
        self.has_warned_of_damage = true;
    }
}

impl<R: Read> BufRead for Utf8Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.text.len() && !matches!(self.state, State::Finished) {
            self.refill()?;
        }
        Ok(&self.text.as_bytes()[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        self.consumed += count;
    }
}

impl<R: Read> Read for Utf8Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

/// The encoding, if it is settled before the text is read.
fn known_encoding(head: &[u8], label: Option<&str>) -> Result<Option<&'static Encoding>, Problem> {
    if encoding::is_utf32(head) {
        return Err(Problem::new(Utf32));
    }
    match label {
        Some(label) => encoding::require(label).map(Some).map_err(Problem::new),
        None => Ok(encoding::evident(head)),
    }
}
