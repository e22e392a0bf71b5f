//! Reads text, line by line or whole, whichever way its lines end.

use std::io::{self, BufRead};

use crate::source::{Position, Problem};

/// A zero ends the lines of `find -print0`.
pub const LINE_ENDS: [char; 3] = ['\n', '\r', '\0'];
const MAX_LINE_BYTES: usize = 16 << 20;

#[derive(Debug, thiserror::Error)]
#[error("the line is longer than the limit of 16 MiB")]
struct LineTooLong;

/// Calls `read_line` with every line and its number. A problem is given that line as its place.
pub fn each_line(
    input: &mut dyn BufRead,
    mut read_line: impl FnMut(&str, usize) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let mut line = Vec::new();
    let mut number = 1;
    let mut previous_ending = None;
    loop {
        // Take the buffer up to the next ending. A line may span many buffers.
        let buffer = input.fill_buf()?;
        let is_end_of_file = buffer.is_empty();
        let length = memchr::memchr3(b'\n', b'\r', b'\0', buffer).unwrap_or(buffer.len());
        let ending = buffer.get(length).copied();
        line.extend(&buffer[..length]);
        input.consume(length + usize::from(ending.is_some()));
        if line.len() > MAX_LINE_BYTES {
            return Err(Problem::new(LineTooLong).at(Position::Line(number)));
        }

        let completes_crlf = previous_ending == Some(b'\r') && length == 0 && ending == Some(b'\n');
        previous_ending = ending;
        if (ending.is_some() || is_end_of_file) && !completes_crlf {
            read_line(&String::from_utf8_lossy(&line), number)
                .map_err(|problem| problem.at(Position::Line(number)))?;
            line.clear();
            number += 1;
        }

        if is_end_of_file {
            return Ok(());
        }
    }
}

/// The whole of a text, for the formats whose parsers cannot stream.
pub fn whole_text(input: &mut dyn BufRead) -> io::Result<String> {
    let text = io::read_to_string(input)?;
    if text.contains('\n') {
        return Ok(text);
    }
    // Old Macs end a line with a carriage return alone.
    Ok(text.replace('\r', "\n"))
}

/// Each line of a text that is in memory, blank ones too, with the offset at which it starts.
pub fn split_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    let mut start = 0;
    text.split(ending).map(move |line| {
        let line_start = start;
        start += line.len() + 1;
        (line_start, line.trim_end_matches('\r'))
    })
}
