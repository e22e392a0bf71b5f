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
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > MAX_LABEL_BYTES || !may_be_label(text) {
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

/// Every cell of a large table is asked, and this spares most of them the slow test.
fn may_be_label(text: &str) -> bool {
    let has_stem = |window: &[u8; 3]| {
        let stem = window.map(|byte| byte.to_ascii_lowercase());
        matches!(
            &stem,
            b"tot" | b"sum" | b"sul" | b"sam" | b"ebn" | b"raz" | b"all" | b"elk" | b"top"
        )
    };
    let has_other_stem = || OTHER_STEMS.iter().any(|stem| text.contains(stem));
    text.as_bytes().array_windows().any(has_stem) || !text.is_ascii() && has_other_stem()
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
