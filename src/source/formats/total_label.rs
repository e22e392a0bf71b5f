//! Recognises what spreadsheets and commands call a total, in the commonest languages.

/// The longer of two that start alike comes first.
const WORDS: [&str; 50] = [
    "grand total",
    "grand totals",
    "overall total",
    "total result",
    "total général",
    "total general",
    "total geral",
    "totale complessivo",
    "total for",
    "sub-total",
    "sub total",
    "sous-total",
    "subtotal",
    "subtotals",
    "totals",
    "totale",
    "totaal",
    "totalt",
    "total",
    "sum",
    "result",
    "eindtotaal",
    "gesamtergebnis",
    "gesamtsumme",
    "zwischensumme",
    "ergebnis",
    "insgesamt",
    "gesamt",
    "summe",
    "suma",
    "razem",
    "ogółem",
    "celkem",
    "toplam",
    "summa",
    "all",
    "alle",
    "общий итог",
    "итого",
    "итог",
    "всего",
    "総計",
    "合計",
    "小計",
    "集計",
    "总计",
    "合计",
    "小计",
    "汇总",
    "합계",
];
/// One of these is in each of the words that are not in Latin letters.
const OTHER_STEMS: [&str; 9] = ["ółem", "тог", "ТОГ", "сего", "СЕГО", "計", "计", "总", "계"];
/// The lines of a statement that are worked out from several totals, in lower case.
const RESULTS: [&str; 10] = [
    "gross profit",
    "gross margin",
    "operating income",
    "operating profit",
    "net income",
    "net profit",
    "net loss",
    "net operating income",
    "net other income",
    "net earnings",
];
/// A longer text is no label.
const MAX_LABEL_BYTES: usize = 120;
/// What people put around the word.
const DECORATION: [char; 6] = [' ', ':', '：', '-', '*', '–'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TotalLabel {
    /// The word alone: `Total`, `Grand total:`.
    Bare,
    /// The word beside a name, which is given in lower case: `Parks Total`, `Total parks`. It may
    /// be a name all the same, as `Total Recall` is.
    Of(String),
}

impl TotalLabel {
    #[inline(always)]
    pub fn parse(text: &str) -> Option<Self> {
        // Every cell of a large table is asked, and this spares most of them the slow tests.
        let bytes = text.as_bytes();
        if ENDS.rules_out(*bytes.first_chunk()?, *bytes.last_chunk()?) {
            return None;
        }
        Self::parse_slowly(text)
    }

    #[inline(never)]
    fn parse_slowly(text: &str) -> Option<Self> {
        if text.len() > MAX_LABEL_BYTES || !has_stem(text) {
            return None;
        }
        let lower_case = text.to_lowercase();
        let label = lower_case.trim_matches(DECORATION);
        if WORDS.contains(&label) {
            return Some(Self::Bare);
        }
        let name = WORDS.iter().find_map(|word| name_beside(word, label))?;
        Some(Self::Of(name.trim_matches(DECORATION).to_owned()))
    }
}

/// Whether it is a line such as `Gross Profit`.
pub fn is_result(text: &str) -> bool {
    RESULTS
        .iter()
        .any(|result| text.eq_ignore_ascii_case(result))
}

/// Whether it holds a few letters of any of the words.
fn has_stem(text: &str) -> bool {
    let is_stem = |window: &[u8; 3]| {
        let stem = window.map(|byte| byte.to_ascii_lowercase());
        matches!(
            &stem,
            b"tot" | b"sum" | b"sul" | b"sam" | b"ebn" | b"raz" | b"all" | b"elk" | b"top"
        )
    };
    let has_other_stem = || OTHER_STEMS.iter().any(|stem| text.contains(stem));
    text.as_bytes().array_windows().any(is_stem) || !text.is_ascii() && has_other_stem()
}

/// The three bytes with which each word starts, and those with which it ends. A label has its word
/// at one end, so these rule out nearly all other text.
struct Ends {
    starts: Triples,
    ends: Triples,
}

/// For each first and second letter, a bit for each third.
struct Triples([[u32; 32]; 32]);

static ENDS: Ends = Ends::of_words();

impl Ends {
    const fn of_words() -> Self {
        let mut starts = Triples([[0; 32]; 32]);
        let mut ends = Triples([[0; 32]; 32]);
        let mut index = 0;
        while index < WORDS.len() {
            let word = WORDS[index].as_bytes();
            starts.insert(*word.first_chunk().unwrap());
            ends.insert(*word.last_chunk().unwrap());
            index += 1;
        }
        Self { starts, ends }
    }

    #[inline(always)]
    fn rules_out(&self, start: [u8; 3], end: [u8; 3]) -> bool {
        // Decoration would hide the word, and other scripts are left to the stems.
        let is_plain = |byte: u8| byte.is_ascii() && !matches!(byte, b' ' | b':' | b'-' | b'*');
        is_plain(start[0]) && is_plain(end[2]) && !self.starts.has(start) && !self.ends.has(end)
    }
}

impl Triples {
    const fn insert(&mut self, [first, second, third]: [u8; 3]) {
        self.0[letter_number(first)][letter_number(second)] |= 1 << letter_number(third);
    }

    #[inline(always)]
    fn has(&self, [first, second, third]: [u8; 3]) -> bool {
        self.0[letter_number(first)][letter_number(second)] & (1 << letter_number(third)) != 0
    }
}

/// The same for a letter's two cases. Other bytes share the numbers, which only rules out less.
const fn letter_number(byte: u8) -> usize {
    (byte % 32) as usize
}

fn name_beside<'a>(word: &str, label: &'a str) -> Option<&'a str> {
    let needs_no_space = !word.starts_with(|first: char| first.is_lowercase());
    if let Some(name) = label.strip_prefix(word)
        && (needs_no_space || name.starts_with(DECORATION))
    {
        return Some(name);
    }
    label
        .strip_suffix(word)
        .filter(|name| needs_no_space || name.ends_with(DECORATION))
}
