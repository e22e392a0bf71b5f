//! The table that the benchmarks print has a row for each figure, which says if its goal is met.

pub struct Row {
    /// What was measured.
    pub label: String,
    pub figure: f64,
    pub goal: Goal,
    /// What the figure was worked out from.
    pub basis: String,
}

#[derive(Clone, Copy)]
pub enum Goal {
    None,
    AtMost(f64),
    AtLeast(f64),
}

impl Row {
    fn verdict(&self) -> String {
        let (goal, is_met) = match self.goal {
            Goal::None => return String::new(),
            Goal::AtMost(most) => (format!("≤ {most}"), self.figure <= most),
            Goal::AtLeast(least) => (format!("≥ {least}"), self.figure >= least),
        };
        let outcome = if is_met { "met" } else { "MISSED" };
        format!("{goal} {outcome}")
    }
}

pub fn print_table(rows: &[Row]) {
    println!("{:<52}{:>9}  {:<15}from", "measure", "figure", "goal");
    for row in rows {
        println!(
            "{:<52}{:>9.4}  {:<15}{}",
            row.label,
            row.figure,
            row.verdict(),
            row.basis
        );
    }
}
