//! Finds where the words of a name start, which is where a line may break or an ellipsis end.

/// Whether a word starts at this byte. Names often have no spaces, so `snake_case`, `camelCase`
/// and `name.ext` have two words each.
pub fn starts_word(text: &str, at: usize) -> bool {
    let Some(before) = text[..at].chars().next_back() else {
        return false;
    };
    let Some(after) = text[at..].chars().next() else {
        return false;
    };

    let is_inside_number = |separator: usize| {
        let is_digit = |letter: char| letter.is_ascii_digit();
        text[..separator].ends_with(is_digit) && text[separator + 1..].starts_with(is_digit)
    };
    if (before == ',' && is_inside_number(at - 1)) || (after == '.' && is_inside_number(at)) {
        return false;
    }

    let follows_separator = matches!(before, ' ' | '-' | '_' | '/' | '\\' | ',')
        && text[..at].contains(char::is_alphanumeric)
        && !matches!(after, ' ' | '–' | '›' | '.');
    // The dot of an abbreviation stays with it.
    let starts_extension = after == '.'
        && (before.is_alphanumeric() || before == '…')
        && text[at + 1..].starts_with(|next: char| !matches!(next, ' ' | ',' | ')'));
    follows_separator
        || starts_extension
        || (before.is_lowercase() && after.is_uppercase())
        || is_kana_or_ideograph(after)
}

/// These are written without spaces, and a line may break before any of them.
fn is_kana_or_ideograph(letter: char) -> bool {
    matches!(letter, '\u{3040}'..='\u{9fff}')
}

#[cfg(test)]
mod tests {
    use super::starts_word;

    #[test]
    fn an_extension_is_a_word_but_the_dot_of_an_abbreviation_is_not() {
        let word_starts = |text: &str| -> Vec<usize> {
            (0..text.len())
                .filter(|&at| starts_word(text, at))
                .collect()
        };
        assert_eq!(word_starts("notes.txt"), [5]);
        assert_eq!(word_starts("Dem. Rep."), [5]);
        assert_eq!(word_starts("Co., Ltd."), [5]);
    }
}
