//! Times the way from a CSV file of a million rows to its tree, against DuckDB's `GROUP BY ROLLUP`,
//! after checking that both find as many nodes and the same total.
//!
//! erelt is told nothing about the file, while DuckDB is given the columns.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::race::race;
use super::{Goal, Row, bench_folder, build_erelt};
use crate::packages;
use crate::shell::{Run, command};

/// For the time over DuckDB's.
const GOAL: Goal = Goal::AtMost(1.0);
const ROUNDS: usize = 15;
const ROW_COUNT: u64 = 1_000_000;
/// In cents.
const LARGEST_AMOUNT: u64 = 100_000;
const SEED: u64 = 1;

/// The makers' own package of DuckDB's command.
const DUCKDB_PACKAGE: &str = "duckdb-cli==2.0.1";

/// How the rows of a table lie in its tree.
struct Shape {
    name: &'static str,
    /// How many different products there are. Rows of the same product merge into one leaf.
    product_count: u64,
    is_shuffled: bool,
}

const SHAPES: [Shape; 3] = [
    Shape {
        name: "a leaf a row, sorted",
        product_count: ROW_COUNT,
        is_shuffled: false,
    },
    Shape {
        name: "a leaf a row, shuffled",
        product_count: ROW_COUNT,
        is_shuffled: true,
    },
    Shape {
        name: "ten rows a leaf, shuffled",
        product_count: ROW_COUNT / 10,
        is_shuffled: true,
    },
];

/// How many of each there are, evenly spread over the level above.
const REGION_COUNT: u64 = 10;
const CITY_COUNT: u64 = 200;
const STORE_COUNT: u64 = 10_000;

pub fn run() -> Result<Vec<Row>> {
    let erelt = build_erelt()?;
    let duckdb = install_duckdb()?;
    let measure = |shape| measure(shape, &erelt, &duckdb);
    SHAPES.iter().map(measure).collect()
}

fn measure(shape: &Shape, erelt: &Path, duckdb: &Path) -> Result<Row> {
    let table = write_table(shape)?;
    let mut ours = command(erelt, ["inspect", "--json"]);
    ours.arg(&table);
    let mut peer = roll_up(duckdb, &table);

    let facts = ours.read_json()?;
    let answer = &peer.read_json()?[0];
    let rounded = |figure: &serde_json::Value| figure.as_f64().map(f64::round);
    ensure!(
        facts["nodes"] == answer["nodes"]
            && rounded(&facts["weight"]) == rounded(&answer["weight"]),
        "erelt finds {facts}, and DuckDB {answer}"
    );

    let [ours, peer] = race([&ours, &peer], ROUNDS)?;
    Ok(Row {
        label: format!("CSV time to DuckDB's, {}", shape.name),
        figure: ours.seconds / peer.seconds,
        goal: GOAL,
        basis: format!(
            "{:.3} s, {:.3} s; {:.0} MB, {:.0} MB; {} nodes",
            ours.seconds, peer.seconds, ours.megabytes, peer.megabytes, facts["nodes"]
        ),
    })
}

/// DuckDB keeps every row of the result in memory, as erelt keeps its tree, and prints only two
/// figures.
fn roll_up(duckdb: &Path, table: &Path) -> Command {
    let file = table.to_string_lossy().replace('\'', "''");
    let query = format!(
        "CREATE TEMP TABLE tree AS
             SELECT region, city, store, product, sum(amount) AS weight FROM '{file}'
             GROUP BY ROLLUP (region, city, store, product);
         SELECT count(*) AS nodes, max(weight) AS weight FROM tree;"
    );
    command(duckdb, ["-json", "-c", &query])
}

fn install_duckdb() -> Result<PathBuf> {
    let folder = bench_folder()?.join("duckdb");
    let program = folder.join("duckdb_cli/duckdb");
    if !program.exists() {
        if !command("python3", ["-m", "pip", "--version"]).succeeds() {
            packages::install(&["python3-pip"])?;
        }
        command(
            "python3",
            ["-m", "pip", "install", "--quiet", DUCKDB_PACKAGE],
        )
        .arg("--target")
        .arg(&folder)
        .read()?;
    }
    Ok(program)
}

/// Returns the file's path.
fn write_table(shape: &Shape) -> Result<PathBuf> {
    let mut random = fastrand::Rng::with_seed(SEED);
    let product_of = |row| row * shape.product_count / ROW_COUNT;
    let mut products: Vec<u64> = (0..ROW_COUNT).map(product_of).collect();
    if shape.is_shuffled {
        random.shuffle(&mut products);
    }

    let path = bench_folder()?.join("sales.csv");
    let mut file = BufWriter::new(File::create(&path)?);
    writeln!(file, "region,city,store,product,amount")?;
    for product in products {
        let [region, city, store] = [REGION_COUNT, CITY_COUNT, STORE_COUNT]
            .map(|count| product * count / shape.product_count);
        let amount = random.u64(1..LARGEST_AMOUNT) as f64 / 100.0;
        writeln!(
            file,
            "Region {region},City {city},Store {store},Product {product},{amount:.2}"
        )?;
    }
    file.flush()?;
    Ok(path)
}
