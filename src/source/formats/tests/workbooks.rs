//! Workbooks as people make them, in Excel's format and in LibreOffice's.

use super::check;
use super::packages::{ods, ods_of, workbook, zipped};

/// Checks the same sheets in both formats, with an extension and without.
#[track_caller]
fn check_both(flags: &str, sheets: &[(&str, &str)], wanted: &str) {
    check(&[
        (&format!("t.xlsx {flags}"), workbook(sheets), wanted),
        (&format!("t.ods {flags}"), ods(sheets), wanted),
        (&format!("t {flags}"), workbook(sheets), wanted),
        (&format!("t {flags}"), ods(sheets), wanted),
    ]);
}

const MENU: &str =
    "Menu for spring\n\nCourse,Dish,Portions\nSoups,Leek,12.5\nSoups,Pea,8\nSweets,Tart,3";
const MENU_TREE: &str = "t(Soups(Leek=12.5 Pea=8) Sweets(Tart=3))";

#[test]
fn a_sheet_is_read_below_its_title() {
    check_both("", &[("S", MENU)], MENU_TREE);
}

#[test]
fn a_merged_cell_names_each_of_its_rows() {
    let rows = "Wing,Room,Shelf,Books\nEast,Maps,Top,4\n^,^,Low,6\n^,Law,Top,1\nWest,Maps,Only,2\nWest,Art,Big,9";
    check_both(
        "",
        &[("S", rows)],
        "t(East(Maps(Top=4 Low=6) Law(Top=1)) West(Maps(Only=2) Art(Big=9)))",
    );

    let figures = "Team,Player,Fee\nReds,Ivo,30\n^,Jon,^\nBlues,Kit,20";
    check_both("", &[("S", figures)], "t(Reds(Ivo=30 Jon) Blues(Kit=20))");
}

#[test]
fn a_header_of_two_rows_is_one_header() {
    let rows =
        "Coast,Port,Ships,\n^,^,Sail,Steam\nNorth,Wick,1,20\nNorth,Oban,2,30\nSouth,Looe,3,40";
    check_both(
        "--weight Sail",
        &[("S", rows)],
        "t(North(Wick=1 Oban=2) South(Looe=3))",
    );
}

#[test]
fn the_indentation_of_cells_makes_levels() {
    let rows = "Row Labels,Sum of Kilos\nFruit,9\n>Stone,5\n>>Plum,2\n>>Peach,3\n>Pear,4\nNuts,1\n>Hazel,1\nGrand Total,10";
    check_both(
        "",
        &[("S", rows)],
        "t(Fruit(Stone(Plum=2 Peach=3) Pear=4) Nuts(Hazel=1))",
    );
}

#[test]
fn a_cover_sheet_is_passed_over() {
    let covers = [
        "Spring menu\nFor the kitchen only",
        "Author,The cook\nVersion,3\nStatus,Draft",
        "",
    ];
    for cover in covers {
        check_both(
            "",
            &[("First", cover), ("Dishes", MENU), ("Sheet3", "")],
            MENU_TREE,
        );
    }
}

#[test]
fn other_sheets_are_named_and_can_be_chosen() {
    let sheets = [
        ("Dishes", MENU),
        (
            "Wine list",
            "Colour,Wine,Bottles\nRed,Pinot,2\nRed,Syrah,5\nWhite,Hock,1",
        ),
    ];
    check_both("", &sheets, &format!("{MENU_TREE} ! …--sheet…Wine list"));
    for choice in ["--sheet 2", "--sheet wine LIST"] {
        check_both(
            &format!("{choice} --path Colour,Wine"),
            &sheets,
            "t(Red(Pinot=2 Syrah=5) White(Hock=1))",
        );
    }
    check_both(
        "--sheet 3",
        &sheets,
        "it has no sheet `3`; its sheets are Dishes, Wine list",
    );
    check(&[(
        "t.csv --sheet 1",
        MENU,
        "--sheet chooses a sheet of a workbook, but this is csv",
    )]);
}

#[test]
fn what_libreoffice_repeats_or_adds_to_a_cell_is_understood() {
    let cell = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let commented = r#"<table:table-cell><office:annotation><text:p>Check!</text:p></office:annotation><text:p>Salt<text:s/>&amp; <text:span>ice</text:span></text:p></table:table-cell>"#;
    let rounded =
        r#"<table:table-cell office:value="1.25"><text:p>1,3 kg</text:p></table:table-cell>"#;
    let table = format!(
        r#"<table:table><table:table-row>{}{}{}</table:table-row><table:table-row table:number-rows-repeated="2">{}{commented}{rounded}</table:table-row><table:table-row>{}{}{rounded}</table:table-row></table:table>"#,
        cell("Shed"),
        cell("Stock"),
        cell("Weight"),
        cell("A"),
        cell("B"),
        cell("Rope"),
    );
    let flat = format!(
        r#"<office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet">{table}</office:document>"#
    );
    let tree = "t(A(Salt & ice=2.5) B(Rope=1.25))";
    check(&[
        ("t.ods", ods_of(&table), tree),
        ("t.fods", flat.into(), tree),
    ]);
}

#[test]
fn a_workbook_that_is_broken_or_endless_is_refused_with_its_cause() {
    let repeated = |rows: u64, columns: u64| {
        ods_of(&format!(
            r#"<table:table><table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}"><text:p>x</text:p></table:table-cell></table:table-row></table:table>"#
        ))
    };
    let whole = workbook(&[("S", MENU)]);
    check(&[
        (
            "t.ods",
            repeated(u64::MAX, 9000),
            "content.xml: row …limit…",
        ),
        (
            "t.ods",
            repeated(1, u64::MAX),
            "content.xml: …16,384 columns",
        ),
        ("t.ods", ods_of("<table:table>"), "content.xml: line 1: …"),
        (
            "t.xlsx",
            zipped(&[("a.txt", "")]),
            "it is no Excel workbook…--format zip…",
        ),
        (
            "t.xlsx",
            whole[..whole.len() / 2].to_vec(),
            "it is no whole zip archive…",
        ),
        (
            "t.xls",
            b"\xd0\xcf\x11\xe0\xa1\xb1".to_vec(),
            "it is an old Office file….xlsx…",
        ),
    ]);
}
