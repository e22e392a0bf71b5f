//! Reads text line by line, whichever way its lines end.

use std::io::BufRead;

use crate::source::{Position, Problem};

/// A zero ends the lines of `find -print0`.
pub const ENDS: [char; 3] = ['\n', '\r', '\0'];
const LONGEST_LINE: usize = 16 << 20;

/// Calls `each` with every line and its number. A problem is given the line as its place.
pub fn each_line(
    input: &mut dyn BufRead,
    mut each: impl FnMut(&str, usize) -> Result<(), Problem>,
) -> Result<(), Problem> {
    let (mut line, mut number, mut after_return) = (Vec::new(), 1, false);
    loop {
        let buffer = input.fill_buf()?;
        let (end, is_last) = (memchr::memchr3(b'\n', b'\r', 0, buffer), buffer.is_empty());
        let ending = end.map(|end| buffer[end]);
        line.extend(&buffer[..end.unwrap_or(buffer.len())]);
        let taken = end.map_or(buffer.len(), |end| end + 1);
        input.consume(taken);
        if line.len() > LONGEST_LINE {
            return Err(Problem::new("the line is longer than the limit of 16 MiB")
                .at(Position::Line(number)));
        }
        let completes_pair = std::mem::replace(&mut after_return, ending == Some(b'\r'))
            && end == Some(0)
            && ending == Some(b'\n');
        if (end.is_some() || is_last) && !completes_pair {
            each(&String::from_utf8_lossy(&line), number)
                .map_err(|problem| problem.at(Position::Line(number)))?;
            line.clear();
            number += 1;
        }
        if is_last {
            return Ok(());
        }
    }
}
