//! Splits a header into words, and lists the words that hint at what a column is for.

use unicode_normalization::UnicodeNormalization;

/// A column that holds the id of each row's parent.
pub const PARENT: [&str; 10] = [
    "parent",
    "parentid",
    "pid",
    "ppid",
    "manager",
    "mgr",
    "supervisor",
    "boss",
    "reports",
    "reportsto",
];

/// A column that tells the rows apart.
pub const ID: [&str; 9] = [
    "id", "key", "code", "uid", "uuid", "symbol", "ticker", "iso", "sku",
];

/// A column of names, the best first.
pub const NAME: [&str; 4] = ["name", "label", "title", "text"];

/// A column of whole paths.
pub const PATH: [&str; 6] = [
    "path",
    "lineage",
    "hierarchy",
    "breadcrumb",
    "taxonomy",
    "filename",
];

/// With a number after it, a column that is one level: `Tier 2`.
pub const LEVEL: [&str; 4] = ["level", "tier", "lvl", "l"];

/// A column of weights, the best first.
pub const WEIGHT: [&str; 20] = [
    "weight",
    "size",
    "bytes",
    "value",
    "cap",
    "marketcap",
    "count",
    "total",
    "amount",
    "population",
    "pop",
    "sales",
    "revenue",
    "budget",
    "cost",
    "quantity",
    "qty",
    "debit",
    "withdrawal",
    "expense",
];

/// A column of numbers that it makes no sense to add up.
pub const NOT_A_WEIGHT: [&str; 26] = [
    "year",
    "yr",
    "month",
    "day",
    "date",
    "time",
    "timestamp",
    "no",
    "nr",
    "num",
    "row",
    "index",
    "idx",
    "rank",
    "order",
    "level",
    "depth",
    "lat",
    "latitude",
    "lon",
    "lng",
    "long",
    "longitude",
    "zip",
    "phone",
    "unnamed",
];

/// A column of a table that is about people.
pub const STAFF: [&str; 7] = [
    "manager",
    "mgr",
    "supervisor",
    "boss",
    "report",
    "employee",
    "job",
];

/// A column of figures that are each row's own, even where the row has others below it.
pub const OWN_FIGURE: [&str; 7] = ["salary", "sal", "pay", "wage", "age", "qty", "quantity"];

/// A column of sizes in bytes, if they have a letter.
pub const SIZE: [&str; 5] = ["size", "bytes", "used", "disk", "space"];

/// A column that says how deep each row is.
pub const DEPTH: [&str; 15] = [
    "level",
    "lvl",
    "lev",
    "depth",
    "indent",
    "tier",
    "ebene",
    "stufe",
    "niveau",
    "nivel",
    "livello",
    "уровень",
    "层级",
    "階層",
    "レベル",
];

/// A column that numbers the rows, perhaps as sections.
pub const NUMBERING: [&str; 10] = [
    "wbs", "no", "nr", "number", "outline", "item", "section", "pos", "position", "ref",
];

/// A column of numbers that say when.
pub const PERIOD: [&str; 7] = ["year", "yr", "quarter", "month", "week", "day", "jahr"];

/// A column of free text.
pub const REMARK: [&str; 20] = [
    "description",
    "note",
    "comment",
    "remark",
    "memo",
    "annotation",
    "bemerkung",
    "bemerkungen",
    "anmerkung",
    "notiz",
    "kommentar",
    "remarque",
    "commentaire",
    "observaciones",
    "notas",
    "примечание",
    "комментарий",
    "備考",
    "备注",
    "비고",
];

/// Another column of text that it makes no sense to group by.
pub const DETAIL: [&str; 17] = [
    "url",
    "link",
    "website",
    "email",
    "phone",
    "date",
    "color",
    "colour",
    "image",
    "img",
    "photo",
    "picture",
    "thumbnail",
    "icon",
    "logo",
    "version",
    "ip",
];

/// Splits `ParentID`, `parent_id` and `Level2` into their words, in lower case.
pub fn header_words(header: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in header.nfkc() {
        let starts_word = letter.is_uppercase() && previous.is_lowercase()
            || letter.is_numeric() != previous.is_numeric();
        if starts_word {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
        previous = letter;
    }

    spaced
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The place in `keywords` of the first one that is among the words, in the singular or plural.
pub fn rank(words: &[String], keywords: &[&str]) -> Option<usize> {
    keywords.iter().position(|keyword| {
        words
            .iter()
            .any(|word| word == keyword || word.strip_suffix('s') == Some(keyword))
    })
}

pub fn has_exactly(words: &[String], keywords: &[&str]) -> bool {
    words.iter().any(|word| keywords.contains(&word.as_str()))
}

pub fn is_period(header: &str) -> bool {
    has_exactly(&header_words(header), &PERIOD)
}

pub fn is_remark(header: &str) -> bool {
    rank(&header_words(header), &REMARK).is_some()
}

/// Whether a header says that its column holds ids, as `SKU` and `geonameid` do.
pub fn is_id(header: &str) -> bool {
    let words = header_words(header);
    let is_id_word = |word: &String| ID.contains(&word.strip_suffix('s').unwrap_or(word));
    let ends_in_id = words.concat().ends_with("id") && !words.iter().any(|word| word == "paid");
    words.iter().any(is_id_word) || ends_in_id
}

pub fn is_parent_header(header: &str) -> bool {
    header_words(header)
        .iter()
        .any(|word| PARENT.contains(&word.trim_end_matches('s')) || word == "reports")
}

/// Whether a cell is just one of the words that headers commonly are.
pub fn is_common_header(cell: &str) -> bool {
    let [word] = &header_words(cell)[..] else {
        return false;
    };
    let lists: [&[&str]; 5] = [&PARENT, &ID, &NAME, &PATH, &WEIGHT];
    lists.iter().any(|list| list.contains(&word.as_str()))
}
