//! Reads the sheets of OpenDocument spreadsheets, as LibreOffice writes them.
//!
//! calamine reads these too, but it knows neither their merged cells nor their indentation, and it
//! sets out every cell that the file says to repeat. A sheet's styled edge is a billion of those.
//!
//! ```text
//! <table:table-row table:number-rows-repeated="2">
//!   <table:table-cell table:number-rows-spanned="3"><text:p>North</text:p></table:table-cell>
//!   <table:table-cell office:value="0.5"><text:p>50%</text:p></table:table-cell>
//! ```

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read};

use super::sheet::{Cell, Merges, SheetBuilder};
use super::{SheetName, read_workbook};
use crate::source::Problem;
use crate::source::formats::archive::Package;
use crate::source::formats::table::cells::MAX_COLUMNS;
use crate::source::formats::table::{Table, TooManyColumns};
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};
use crate::source::formats::xml::{Syntax, Tag, Token, Tokenizer};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const ODS: Format = Format {
    names: &["ods"],
    input: Input::Bytes,
    // The reader of zip archives knows it by its parts.
    sniff: |_| Confidence::No,
    read,
};

const CONTENT: &str = "content.xml";
const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
/// A run of spaces is cut to this length.
const MAX_SPACES: usize = 256;
/// LibreOffice indents a cell by this many points at each step.
const POINTS_PER_INDENT: f64 = 10.0;
const POINTS_PER_UNIT: [(&str, f64); 4] = [("pt", 1.0), ("in", 72.0), ("cm", 28.35), ("mm", 2.835)];

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    read_ods(&mut Package::open(input, head)?, reading)
}

pub fn is_ods(package: &mut Package<'_>) -> bool {
    let mut start = [0; MEDIA_TYPE.len()];
    let is_read = package
        .part("mimetype")
        .is_ok_and(|mut part| part.read_exact(&mut start).is_ok());
    is_read && start == MEDIA_TYPE
}

pub fn read_ods(package: &mut Package<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    package.check_expansion()?;
    let packed_bytes = package.packed_bytes;
    let mut content = BufReader::new(package.part(CONTENT)?);
    let sheets =
        read_sheets(&mut content, packed_bytes).map_err(|problem| problem.within(CONTENT))?;
    choose_and_build(sheets, reading)
}

/// Reads a `.fods` file, which is the same XML without an archive around it.
pub fn read_flat_ods(input: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    choose_and_build(read_sheets(&mut &bytes[..], bytes.len() as u64)?, reading)
}

fn choose_and_build(
    sheets: Vec<(SheetName, Table)>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    reading.format = ODS.name();
    let (names, mut tables): (Vec<SheetName>, Vec<Table>) = sheets.into_iter().unzip();
    read_workbook(
        &names,
        |index, _| Ok(std::mem::take(&mut tables[index])),
        reading,
    )
}

fn read_sheets(
    input: &mut dyn BufRead,
    packed_bytes: u64,
) -> Result<Vec<(SheetName, Table)>, Problem> {
    let mut reader = Reader {
        tokens: Tokenizer::new(input, Syntax::Xml),
        packed_bytes,
        styles: HashMap::new(),
    };
    reader
        .read_document()
        .map_err(|problem| problem.at(reader.tokens.position()))
}

/// What matters here of a cell's or a sheet's style.
#[derive(Clone, Copy, Default)]
struct Style {
    indent: usize,
    is_hidden: bool,
}

struct Reader<'a> {
    tokens: Tokenizer<'a>,
    packed_bytes: u64,
    styles: HashMap<String, Style>,
}

impl Reader<'_> {
    fn read_document(&mut self) -> Result<Vec<(SheetName, Table)>, Problem> {
        let mut sheets = Vec::new();
        let mut style_name = String::new();
        let mut allowed_bytes = max_unpacked_bytes(self.packed_bytes);
        while let Some(tag) = self.next_tag_before("")? {
            if tag.is("style") {
                style_name = tag.value("style:name").unwrap_or_default().to_owned();
            } else if let Some(margin) = tag.value("fo:margin-left") {
                self.styles.entry(style_name.clone()).or_default().indent = indent_of(margin);
            } else if tag.value("table:display") == Some("false") {
                self.styles.entry(style_name.clone()).or_default().is_hidden = true;
            } else if tag.is("table") {
                let name = SheetName {
                    name: tag.value("table:name").unwrap_or_default().to_owned(),
                    is_hidden: self.style_of(&tag).is_hidden,
                };
                let table = self.read_sheet()?;
                let left = allowed_bytes.checked_sub(table.heap_bytes());
                allowed_bytes = left.ok_or_else(|| Problem::new(UnpackError::TooLarge))?;
                sheets.push((name, table));
            }
        }
        Ok(sheets)
    }

    /// The next start tag, unless the element of this name ends first.
    fn next_tag_before(&mut self, end: &str) -> Result<Option<Tag>, Problem> {
        loop {
            match self.tokens.next().map_err(Problem::new)? {
                Some(Token::Start(tag)) => return Ok(Some(tag)),
                Some(Token::End(name)) if name == end => return Ok(None),
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }

    fn style_of(&self, tag: &Tag) -> Style {
        let style = tag
            .value("table:style-name")
            .and_then(|name| self.styles.get(name));
        style.copied().unwrap_or_default()
    }

    fn read_sheet(&mut self) -> Result<Table, Problem> {
        let mut sheet = SheetBuilder::new(self.packed_bytes);
        let mut number: usize = 1;
        while let Some(tag) = self.next_tag_before("table")? {
            if !tag.is("table-row") {
                continue;
            }
            let (cells, merges) = self.read_row(number)?;
            let end = number.saturating_add(count(&tag, "table:number-rows-repeated"));
            if !cells.is_empty() {
                for repeat in number..end {
                    sheet.add_row(repeat, &cells, &merges)?;
                }
            }
            number = end;
        }
        Ok(sheet.finish())
    }

    fn read_row(&mut self, number: usize) -> Result<(Vec<Cell>, Merges), Problem> {
        let mut cells = Vec::new();
        let mut merges = Merges::default();
        let mut column: usize = 0;
        let mut row_bytes: u64 = 0;
        while let Some(tag) = self.next_tag_before("table-row")? {
            let shown = self.read_text()?;
            let end = column.saturating_add(count(&tag, "table:number-columns-repeated"));
            let columns = std::mem::replace(&mut column, end)..end;

            // The text is the value as it is shown, perhaps rounded.
            let date = tag
                .value("office:date-value")
                .and_then(|date| date.split('T').next());
            let text = tag.value("office:value").or(date).unwrap_or(&shown);
            if !tag.is("table-cell") || text.trim().is_empty() {
                continue;
            }
            if end > MAX_COLUMNS {
                return Err(Problem::new(TooManyColumns));
            }
            row_bytes += (text.len() * columns.len()) as u64;
            if row_bytes > max_unpacked_bytes(self.packed_bytes) {
                return Err(Problem::new(UnpackError::TooLarge));
            }

            let more_rows = count(&tag, "table:number-rows-spanned") - 1;
            if more_rows > 0 {
                merges.insert((number, columns.start), number.saturating_add(more_rows));
            }
            let indent = self.style_of(&tag).indent;
            cells.extend(columns.map(|column| Cell {
                column,
                text: text.to_owned(),
                indent,
            }));
        }
        Ok((cells, merges))
    }

    /// The paragraphs of the cell that has just started, without the comments on it.
    fn read_text(&mut self) -> Result<String, Problem> {
        let mut text = String::new();
        let mut depth = 1;
        let mut is_in_paragraph = false;
        while depth > 0
            && let Some(token) = self.tokens.next().map_err(Problem::new)?
        {
            match token {
                Token::Start(tag) => {
                    depth += 1;
                    if depth == 2 {
                        is_in_paragraph = tag.is("p");
                    }
                    if is_in_paragraph && tag.is("s") {
                        text += &" ".repeat(count(&tag, "text:c").min(MAX_SPACES));
                    } else if is_in_paragraph && tag.is("tab") {
                        text.push('\t');
                    } else if is_in_paragraph
                        && (tag.is("p") || tag.is("line-break"))
                        && !text.is_empty()
                    {
                        text.push('\n');
                    }
                }
                Token::End(_) => depth -= 1,
                Token::Text(more) if is_in_paragraph && depth > 1 => text += &more,
                Token::Text(_) => {}
            }
        }
        Ok(text)
    }
}

/// The number in an attribute that counts something, which is 1 at least.
fn count(tag: &Tag, key: &str) -> usize {
    let stated = tag.value(key).and_then(|value| value.parse().ok());
    stated.unwrap_or(1).max(1)
}

/// A margin such as `0.353cm` in steps of indentation.
fn indent_of(margin: &str) -> usize {
    let points = POINTS_PER_UNIT.iter().find_map(|(unit, points)| {
        let length: f64 = margin.strip_suffix(unit)?.parse().ok()?;
        Some(length * points)
    });
    let steps = (points.unwrap_or(0.0) / POINTS_PER_INDENT).round();
    usize::from(steps as u8)
}
