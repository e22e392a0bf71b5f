//! Draws one measure as a bar chart in SVG.
//!
//! Each task is a group of two bars, one for each view's mean. An error bar reaches one standard
//! deviation above and below the mean. All lengths are in SVG units, with y growing downwards.
//!
//! ```text
//! Mean touches           the title
//! █ tree   ░ list        the legend
//!          5.4           the mean
//!   3.3     ┬            the error bar
//!    ┬     ░│░
//!   █│█    ░░░
//!   ███    ░░░           the baseline
//!       1                the task
//!   p = 0.012
//! ```

use std::fmt::{self, Display, Formatter};

use quick_xml::escape::escape;

use super::statistics::{PairedTest, Summary};
use crate::text::printable;

/// The two views' colours: Okabe and Ito's blue and orange, which the colour-blind tell apart.
const COLORS: [&str; 2] = ["#0072b2", "#e69f00"];

const HEIGHT: f64 = 346.0;
/// Leaves room for the title, however few the tasks are.
const MIN_WIDTH: f64 = 440.0;
const FONT_SIZE: f64 = 12.0;

const TITLE_X: f64 = 24.0;
const TITLE_Y: f64 = 30.0;
const TITLE_FONT_SIZE: f64 = 16.0;

const LEGEND_ENTRY_WIDTH: f64 = 150.0;
const LEGEND_TEXT_INDENT: f64 = 18.0;
const LEGEND_TEXT_Y: f64 = 54.0;
const SWATCH_Y: f64 = 44.0;
const SWATCH_SIZE: f64 = 12.0;

/// Left of the first group, and right of the last.
const SIDE_MARGIN: f64 = 16.0;
const GROUP_WIDTH: f64 = 96.0;
const BAR_WIDTH: f64 = 34.0;
/// Between the two bars of a group.
const BAR_GAP: f64 = 2.0;
const BAR_RADIUS: f64 = 2.0;
/// The width of the stroke across the top of an error bar.
const CAP_WIDTH: f64 = 8.0;
/// Between the top of an error bar and the mean that is written over it.
const MEAN_LABEL_GAP: f64 = 6.0;
/// From the baseline to the top of the highest error bar.
const PLOT_HEIGHT: f64 = 205.0;
const BASELINE_Y: f64 = 300.0;
const TASK_LABEL_Y: f64 = 318.0;
const P_LABEL_Y: f64 = 334.0;

/// The least value that the top of the plot stands for, so that nothing is divided by zero.
const MIN_TOP_VALUE: f64 = 1e-9;
/// A smaller p is only said to be below this.
const SMALLEST_SHOWN_P: f64 = 0.001;

/// Its [`Display`] is the SVG.
pub struct BarChart<'a> {
    pub measure: &'a str,
    pub tests: &'a [&'a PairedTest],
    pub is_simulated: bool,
}

impl Display for BarChart<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let groups_width = GROUP_WIDTH * self.tests.len() as f64;
        let width = (groups_width + 2.0 * SIDE_MARGIN).max(MIN_WIDTH);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" font-family="sans-serif" font-size="{FONT_SIZE}">"#
        )?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;

        self.write_title(out)?;
        if let Some(test) = self.tests.first() {
            write_legend(out, &test.views)?;
        }

        let top_value = self.top_value();
        for (index, test) in self.tests.iter().enumerate() {
            let middle = SIDE_MARGIN + GROUP_WIDTH * (index as f64 + 0.5);
            write_group(out, test, middle, top_value)?;
        }
        writeln!(out, "</svg>")
    }
}

impl BarChart<'_> {
    fn write_title(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let measure = self.measure;
        let note = if self.is_simulated {
            " (a model, not people)"
        } else {
            ""
        };
        writeln!(
            out,
            r#"<text x="{TITLE_X}" y="{TITLE_Y}" font-size="{TITLE_FONT_SIZE}" font-weight="bold">Mean {measure}{note}</text>"#
        )
    }

    /// The value at the top of the highest error bar.
    fn top_value(&self) -> f64 {
        self.tests
            .iter()
            .flat_map(|test| test.summaries())
            .map(|summary| finite_or_zero(summary.mean) + finite_or_zero(summary.deviation))
            .fold(MIN_TOP_VALUE, f64::max)
    }
}

fn write_legend(out: &mut Formatter<'_>, views: &[String; 2]) -> fmt::Result {
    for (index, (view, color)) in views.iter().zip(COLORS).enumerate() {
        let x = TITLE_X + LEGEND_ENTRY_WIDTH * index as f64;
        write!(
            out,
            r#"<rect x="{x}" y="{SWATCH_Y}" width="{SWATCH_SIZE}" height="{SWATCH_SIZE}" fill="{color}"/>"#
        )?;

        let text_x = x + LEGEND_TEXT_INDENT;
        let name = svg_text(view);
        writeln!(
            out,
            r#"<text x="{text_x}" y="{LEGEND_TEXT_Y}">{name}</text>"#
        )?;
    }
    Ok(())
}

fn write_group(
    out: &mut Formatter<'_>,
    test: &PairedTest,
    middle: f64,
    top_value: f64,
) -> fmt::Result {
    let [left, right] = test.summaries();
    let [left_color, right_color] = COLORS;
    let left_x = middle - BAR_WIDTH - BAR_GAP / 2.0;
    let right_x = middle + BAR_GAP / 2.0;
    write_bar(out, left, left_x, left_color, top_value)?;
    write_bar(out, right, right_x, right_color, top_value)?;

    let task = svg_text(&test.task);
    writeln!(
        out,
        r#"<text x="{middle}" y="{TASK_LABEL_Y}" text-anchor="middle">{task}</text>"#
    )?;
    let significance = p_label(test.p);
    writeln!(
        out,
        r#"<text x="{middle}" y="{P_LABEL_Y}" text-anchor="middle" fill="dimgray">{significance}</text>"#
    )
}

/// A bar whose left edge is at `x`, with its error bar and its mean.
fn write_bar(
    out: &mut Formatter<'_>,
    summary: Summary,
    x: f64,
    color: &str,
    top_value: f64,
) -> fmt::Result {
    let mean = finite_or_zero(summary.mean);
    let height = mean / top_value * PLOT_HEIGHT;
    let y = BASELINE_Y - height;
    writeln!(
        out,
        r#"<rect x="{x}" y="{y:.1}" width="{BAR_WIDTH}" height="{height:.1}" rx="{BAR_RADIUS}" fill="{color}"/>"#
    )?;

    let center = x + BAR_WIDTH / 2.0;
    let error_height = finite_or_zero(summary.deviation) / top_value * PLOT_HEIGHT;
    let error_bottom = (y + error_height).min(BASELINE_Y);
    let error_top = y - error_height;
    let half_cap = CAP_WIDTH / 2.0;
    writeln!(
        out,
        r#"<path d="M{center} {error_bottom:.1}V{error_top:.1}m-{half_cap} 0h{CAP_WIDTH}" stroke="black"/>"#
    )?;

    let label_y = error_top - MEAN_LABEL_GAP;
    writeln!(
        out,
        r#"<text x="{center}" y="{label_y:.1}" text-anchor="middle">{mean:.1}</text>"#
    )
}

fn p_label(p_value: f64) -> String {
    if p_value.is_nan() {
        String::new()
    } else if p_value < SMALLEST_SHOWN_P {
        format!("p &lt; {SMALLEST_SHOWN_P}")
    } else {
        format!("p = {p_value:.3}")
    }
}

fn finite_or_zero(value: f64) -> f64 {
    if value.is_finite() { value } else { 0.0 }
}

fn svg_text(text: &str) -> String {
    escape(printable(text)).into_owned()
}
