//! Tests of what can go wrong where a file is read as it comes: merges, empty documents and quotes.

use super::check;

#[test]
fn a_yaml_merge_key_brings_in_the_keys_that_its_map_lacks() {
    check(&[
        (
            "t.yaml",
            "name: R\nchildren:\n- &k {name: A, value: 3}\n- <<: *k\n  name: B\n",
            "R(A=3 B=3)",
        ),
        (
            "t.yaml --format yaml-document",
            "a: &a {x: 1, y: 1}\nb: &b {<<: *a, y: 2, z: 2}\nc: {<<: [{z: 3}, *b, *a]}\n",
            "t(a(x: 1 y: 1) b(y: 2 z: 2 x: 1) c(z: 3 y: 2 x: 1))",
        ),
        (
            "t.yaml --format yaml-document",
            "a: {<<: x}\nb: {'<<': {y: 1}}\n",
            "t(a(<<: x) b(<<(y: 1)))",
        ),
    ]);
}

#[test]
fn yaml_merges_count_against_the_limit_of_aliases() {
    let keys = String::from_iter((0..2000).map(|key| format!("k{key}: 0, ")));
    let text = format!("- &a {{{keys}}}\n{}", "- <<: *a\n".repeat(2000));
    check(&[(
        "t.yaml",
        text,
        "line …: its aliases expand to more than the limit…",
    )]);
}

#[test]
fn empty_yaml_documents_are_passed_over_and_unlike_ones_open() {
    let records = "---\nid: 1\nname: A\n---\n# nothing\n---\nid: 2\nparent: 1\nname: B\n---\n";
    check(&[
        ("t.yaml", records, "A(B)"),
        ("t.yaml", "a: 1\n---\n- c\n", "t(…a: 1…c…"),
    ]);
}

#[test]
fn a_quote_that_swallows_rows_is_reported_where_it_opens() {
    let head = "area,item,cost\nHome,Rent,1\nHome,\"Gas,2\n";
    let closed_by_chance = format!("{head}Food,Tea,3\nFood,\"Jam\",4\n");
    let never_closed = format!("{head}{}", "Food,Tea,3\n".repeat(10_000));
    check(&[
        (
            "t.csv",
            closed_by_chance,
            "…row 3: a quote is not closed where its cell ends…",
        ),
        ("t.csv", never_closed, "row 3: a quote is never closed…"),
    ]);
}
