//! Reads tables that are long enough to be shared among the cores.

use std::collections::BTreeMap;

use super::read;
use crate::source::formats::number::parse_short;
use crate::tree::NodeId;

#[test]
fn the_rows_of_one_path_meet_wherever_they_lie_in_the_file() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut levels = String::from("region,city,product,amount\n");
    let mut joined = String::from("path,amount\n");
    let mut expected: BTreeMap<String, f64> = BTreeMap::new();
    for _ in 0..30_000 {
        // The same products are sold in every city.
        let city = random.u32(..60);
        let (region, product) = (city / 10, random.u32(..400));
        let amount = random.u32(1..1000);
        let path = format!("Région {region}/City {city}/Product {product}");
        levels += &format!("{},{amount}\n", path.replace('/', ","));
        joined += &format!("{path},{amount}\n");
        *expected.entry(path).or_default() += f64::from(amount);
    }

    for text in [levels, joined] {
        let tree = read("sales.csv", text).unwrap().tree;
        let path_of = |leaf: NodeId| {
            let city = tree.parent(leaf).unwrap();
            let region = tree.parent(city).unwrap();
            [region, city, leaf].map(|node| tree.name(node)).join("/")
        };
        let leaves = tree.nodes().filter(|&node| tree.children(node).is_empty());
        let mut found = Vec::from_iter(leaves.map(|leaf| (path_of(leaf), tree.weight(leaf))));
        found.sort_by(|(one, _), (other, _)| one.cmp(other));
        assert!(found == Vec::from_iter(expected.clone()));
        assert_eq!(tree.node_count(), 1 + 6 + 60 + expected.len());
    }
}

#[test]
fn the_quick_way_to_read_a_number_gives_the_very_same_float() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut text = String::from_iter((0..random.usize(1..15)).map(|_| random.digit(10)));
        if random.bool() {
            text.insert(random.usize(1..=text.len()), '.');
        }
        assert_eq!(parse_short(&text), text.parse().ok(), "{text}");
    }
    for other in ["", ".", "1.2.3", "-1", "1e5", "9007199254740993.5"] {
        assert_eq!(parse_short(other), None, "{other}");
    }
}
