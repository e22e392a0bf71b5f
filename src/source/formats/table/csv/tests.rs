use super::*;
use crate::source::formats::table::delimiter::csv_reader;

/// Each row's number, with the column, the indentation and the text of each of its cells.
type Cells = Vec<(usize, Vec<(usize, usize, String)>)>;

fn cells_of(table: &Table) -> Cells {
    let rows = table.rows().map(|row| {
        let cells = row.cells();
        let cells = cells.map(|(column, text)| (column, row.indent(column), text.to_owned()));
        (row.number, cells.collect())
    });
    rows.collect()
}

fn read_in_pieces(text: &str, piece_bytes: usize) -> (Cells, Warnings) {
    let mut warnings = Warnings::default();
    let mut input = text.as_bytes();
    let pieces = Pieces::new(&mut input, b',', piece_bytes);
    let table = read_cells(pieces, b',', &mut warnings).unwrap();
    (cells_of(&table), warnings)
}

fn jumbles() -> impl Iterator<Item = String> {
    const PARTS: [&str; 12] = [
        ",", ",", "\"", "\"", "\n", "\n", "\r\n", "\r", "a", "é", " ", "〃",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    (0..3000).map(move |_| {
        let parts = (0..random.usize(..40)).map(|_| PARTS[random.usize(..PARTS.len())]);
        parts.collect()
    })
}

#[test]
fn any_text_has_the_cells_that_the_csv_crate_finds() {
    for text in jumbles() {
        let mut expected = Table::default();
        for record in csv_reader(text.as_bytes(), b',').records() {
            for (column, cell) in record.unwrap().iter().enumerate() {
                expected.push_saved(column, cell, 0).unwrap();
            }
            expected.end_row(0);
        }

        let unnumbered = |cells: Cells| Vec::from_iter(cells.into_iter().map(|(_, row)| row));
        let (found, _) = read_in_pieces(&text, PIECE_BYTES);
        assert_eq!(
            unnumbered(found),
            unnumbered(cells_of(&expected)),
            "{text:?}"
        );
    }
}

#[test]
fn where_a_text_is_cut_makes_no_difference() {
    for (text, piece_bytes) in jumbles().zip([1, 2, 3, 5, 8, 13].into_iter().cycle()) {
        let whole = read_in_pieces(&text, PIECE_BYTES);
        assert_eq!(read_in_pieces(&text, piece_bytes), whole, "{text:?}");
    }
}

#[test]
fn a_row_has_the_number_of_the_line_on_which_it_starts() {
    let (cells, warnings) = read_in_pieces("sep=,\r\na\n\n\"b\nb\",c\r\nd\re\n\"f\ng", 4);
    let numbers: Vec<usize> = cells.iter().map(|&(number, _)| number).collect();
    assert_eq!(numbers, [2, 4, 6, 7, 8]);
    assert!(warnings.lines()[0].starts_with("row 8: a quote is never closed"));
}
