use super::*;
use crate::source::Options as SourceOptions;
use crate::tree::NodeId;

/// The parent and the name of each node.
fn nodes_of(text: &str, piece_bytes: usize) -> Vec<(Option<NodeId>, String)> {
    let options = SourceOptions::default();
    let mut reading = Reading::new("file", &options).unwrap();
    read_in_pieces(text.to_owned(), EXTENSIONS, piece_bytes, &mut reading).unwrap();
    let tree = reading.builder.finish();
    let nodes = (0..tree.node_count()).map(NodeId::from_index);
    let describe = |node| (tree.parent(node), tree.name(node).to_string());
    nodes.map(describe).collect()
}

fn jumble(random: &mut fastrand::Rng) -> String {
    const INDENTS: [&str; 9] = ["", "", " ", "  ", "  ", "   ", "    ", "      ", "\t"];
    const MARKS: [&str; 13] = [
        "- ", "- ", "- ", "* ", "1. ", "12) ", "-\t", "-     ", "- - ", "> ", "## ", "", "",
    ];
    const TEXTS: [&str; 19] = [
        "a", "b", "c", "d", "é", "*e*", "[f](g)", "[J]", "[j]: k", "h:: i", "```", "***", "===",
        "<p>", "", "", "[l]: m", "[^n]: o", "\"p\"",
    ];
    let line_end = if random.bool() { "\n" } else { "\r\n" };
    let mut text = String::new();
    for _ in 0..random.usize(..30) {
        for parts in [&INDENTS[..], &MARKS, &TEXTS] {
            text += parts[random.usize(..parts.len())];
        }
        text += line_end;
    }
    text
}

#[test]
fn any_text_gives_the_same_tree_in_pieces_as_whole() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text = jumble(&mut random);
        let whole = nodes_of(&text, text.len());
        let piece_bytes = random.usize(10..60);
        assert_eq!(
            nodes_of(&text, piece_bytes),
            whole,
            "{piece_bytes} {text:?}"
        );
    }
}

#[test]
fn one_long_item_is_parsed_in_pieces() {
    let text = "- Fruit\n  1. Citrus\n".to_owned() + &"     - *Lemon*\n".repeat(100);
    let pieces = Pieces::cut(&text, EXTENSIONS, 150).iter().count();
    assert!(pieces >= text.len() / 150, "{pieces}");
    assert_eq!(nodes_of(&text, 150), nodes_of(&text, text.len()));
}

#[test]
fn a_link_may_be_defined_in_a_later_piece() {
    let address = "https://example.org/".repeat(50);
    let text = "- [Lime]\n".repeat(1000) + "\n[lime]: " + &address + "\n";
    let nodes = nodes_of(&text, 2000);
    assert_eq!(nodes.len(), 1001);
    assert!(nodes[1..].iter().all(|(_, name)| name == "Lime"));

    let pieces = Pieces::cut(&text, EXTENSIONS, 2000);
    let mut addresses = Vec::new();
    let note_address = |event: Event<'_>, _| {
        if let Event::Start(Tag::Link { dest_url, .. }) = event {
            addresses.push(dest_url.into_string());
        }
        Ok::<(), ()>(())
    };
    pieces
        .parse(pieces.iter().next().unwrap(), note_address)
        .unwrap();
    assert_eq!(addresses[0], address);
    assert!(addresses.concat().len() <= text.len());
}

#[test]
fn a_quote_under_an_item_is_no_part_of_its_name() {
    let nodes = nodes_of("- Lime\n  > Sour\n- Fig\n", 100);
    assert_eq!(nodes[1].1, "Lime");
}

#[test]
fn a_long_block_lengthens_only_its_own_piece() {
    let text = "> Sour\n".repeat(100) + "\n" + &"- Lime\n".repeat(1000);
    let pieces = Pieces::cut(&text, EXTENSIONS, 100).iter().count();
    assert!(pieces > 50, "{pieces}");
}

#[test]
fn windows_line_ends_give_the_same_tree() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..1000 {
        let text = jumble(&mut random).replace('\r', "");
        let with_returns = text.replace('\n', "\r\n");
        let [usual, windows] = [&text, &with_returns].map(|text| nodes_of(text, text.len()));
        assert_eq!(windows, usual, "{text:?}");
    }
}

#[test]
fn a_footnote_keeps_its_mark_and_is_no_link() {
    let nodes = nodes_of(
        "- Lime[^1]\n- Fig[^2]\n\n[^1]: Sour\n\n[^2]: Very sweet\n",
        100,
    );
    assert_eq!([&nodes[1].1, &nodes[2].1], ["Lime[^1]", "Fig[^2]"]);
}

#[test]
fn a_quoted_heading_heads_nothing() {
    let quoted = "## Fruit\n- Citrus\n  > Sour\n  > # Said\n  - Lime\n\n> # Said\n\n- Fig\n";
    let plain = "## Fruit\n- Citrus\n  - Lime\n- Fig\n";
    assert_eq!(nodes_of(quoted, 1000), nodes_of(plain, 1000));
}

#[test]
fn a_list_in_a_footnote_is_no_part_of_the_outline() {
    let text = "- Lime\n\n[^1]: Very sour\n\n    - Acid\n\n    - Peel\n\n- Fig\n";
    assert_eq!(nodes_of(text, 1000), nodes_of("- Lime\n- Fig\n", 1000));
}

#[test]
fn a_run_of_definitions_is_parsed_in_pieces() {
    let definitions = (0..1000).map(|number| format!("[{number}]: address\n"));
    let text = "- [999]\n\n".to_owned() + &String::from_iter(definitions);
    let pieces = Pieces::cut(&text, EXTENSIONS, 100).iter().count();
    assert!(pieces > 100, "{pieces}");
    assert_eq!(nodes_of(&text, 100)[1].1, "999");
}
