//! Writes a report as text for a terminal, and as CSV for a spreadsheet.

use std::{fmt, io};

use super::Report;
use super::statistics::PairedTest;
use crate::source::guarded;
use crate::text::printable;

const CSV_HEADER: [&str; 11] = [
    "task", "measure", "view_a", "view_b", "n", "mean_a", "mean_b", "sd_a", "sd_b", "t", "p",
];

const MEAN_DECIMALS: usize = 2;
const T_DECIMALS: usize = 3;
const P_DECIMALS: usize = 4;

impl Report {
    /// Writes a row for each test.
    pub fn write_csv(&self, out: impl io::Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(CSV_HEADER)?;
        for test in self.all_tests() {
            let [view_a, view_b] = &test.views;
            let names = [test.task.as_str(), test.measure, view_a, view_b];
            let names = names.map(|name| guarded(name).into_owned());

            let [mean_a, mean_b] = test.means;
            let [sd_a, sd_b] = test.sds;
            let figures = [test.n as f64, mean_a, mean_b, sd_a, sd_b, test.t, test.p];
            let figures = figures.map(csv_figure);

            writer.write_record(names.iter().chain(&figures))?;
        }
        writer.flush()
    }

    /// Writes a table for each measure and pair of views, with a row for each task. Those of the
    /// order effect follow.
    fn write_tests(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut current_table = None;
        for test in self.tests_by_task() {
            let table = Some((test.measure, &test.views));
            if table != current_table {
                write_heading(out, test.measure, test)?;
                current_table = table;
            }
            write_test(out, test)?;
        }

        for test in &self.order_effect {
            let title = format!("{}, by which view came first", test.measure);
            write_heading(out, &title, test)?;
            write_test(out, test)?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.simulated {
            writeln!(
                out,
                "These figures come from a simulated user: a model, not people."
            )?;
        }
        for exclusion in &self.excluded {
            let participant = printable(&exclusion.participant);
            let reasons = exclusion.reasons.join(", ");
            writeln!(out, "Excluded: {participant} ({reasons})")?;
        }

        self.write_tests(out)?;

        for (question, answers) in &self.questionnaire {
            writeln!(out, "\n{}", printable(question))?;
            for (choice, count) in answers {
                writeln!(out, "{count:>4}  {}", printable(choice))?;
            }
        }
        Ok(())
    }
}

fn write_heading(out: &mut fmt::Formatter<'_>, title: &str, test: &PairedTest) -> fmt::Result {
    let [view_a, view_b] = test.views.each_ref().map(|view| printable(view));
    writeln!(out, "\n{title}")?;
    write_row(out, ["task", "n", &view_a, &view_b, "t", "p"])
}

fn write_test(out: &mut fmt::Formatter<'_>, test: &PairedTest) -> fmt::Result {
    let [view_a, view_b] = test.summaries().map(|summary| {
        let mean = text_figure(summary.mean, MEAN_DECIMALS);
        let deviation = text_figure(summary.deviation, MEAN_DECIMALS);
        format!("{mean} ± {deviation}")
    });
    let task = printable(&test.task);
    let count = test.n.to_string();
    let t_value = text_figure(test.t, T_DECIMALS);
    let p_value = text_figure(test.p, P_DECIMALS);
    write_row(out, [&task, &count, &view_a, &view_b, &t_value, &p_value])
}

fn write_row(out: &mut fmt::Formatter<'_>, cells: [&str; 6]) -> fmt::Result {
    let [task, count, view_a, view_b, t_value, p_value] = cells;
    writeln!(
        out,
        "{task:<12}{count:>4}{view_a:>20}{view_b:>20}{t_value:>10}{p_value:>9}"
    )
}

fn text_figure(value: f64, decimals: usize) -> String {
    if value.is_nan() {
        "–".to_owned()
    } else {
        format!("{value:.decimals$}")
    }
}

fn csv_figure(value: f64) -> String {
    if value.is_nan() {
        String::new()
    } else {
        value.to_string()
    }
}
