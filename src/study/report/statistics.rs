//! Means, sample standard deviations and the two-tailed paired t-test.
//!
//! People differ far more from one another than views do, so each person is compared with
//! themselves. The test takes each one's difference between the two views, and asks how far the
//! mean difference lies from zero, in standard errors. That distance is `t`, and `p` is the chance
//! of one at least as large if the views were in truth alike.
//!
//! ```text
//! touches in A    3   4   2   7   3
//! touches in B    5   9   4   6   8
//! difference     -2  -5  -2   1  -5     mean -2.6, standard deviation 2.51
//!
//! t = -2.6 / (2.51 / √5) = -2.32        p = 0.081
//! ```

use serde::Serialize;
use statrs::function::beta::checked_beta_reg;

/// Two values that differ by less than this share of their size differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// One measure of one task, compared between two views.
///
/// What is not defined, such as the deviation of one value, is NaN, and null in JSON.
#[derive(Clone, Debug, Serialize)]
pub struct PairedTest {
    pub task: String,
    pub measure: &'static str,
    pub views: [String; 2],
    /// The number of pairs.
    pub n: usize,
    pub means: [f64; 2],
    /// The sample standard deviations.
    pub sds: [f64; 2],
    pub t: f64,
    pub p: f64,
}

impl PairedTest {
    /// Each pair holds one participant's values, in the order of `views`.
    pub fn new(task: &str, measure: &'static str, views: [String; 2], pairs: &[[f64; 2]]) -> Self {
        let first = Summary::of(pairs.iter().map(|&[first, _]| first));
        let second = Summary::of(pairs.iter().map(|&[_, second]| second));
        let difference = Summary::of(pairs.iter().copied().map(difference_of));

        let count = pairs.len() as f64;
        let standard_error = difference.deviation / count.sqrt();
        let t_value = difference.mean / standard_error;

        Self {
            task: task.to_owned(),
            measure,
            views,
            n: pairs.len(),
            means: [first.mean, second.mean],
            sds: [first.deviation, second.deviation],
            t: t_value,
            p: two_tailed_p(t_value, count - 1.0),
        }
    }

    /// The summary of each view's values.
    pub fn summaries(&self) -> [Summary; 2] {
        std::array::from_fn(|view| Summary {
            mean: self.means[view],
            deviation: self.sds[view],
        })
    }
}

#[derive(Clone, Copy)]
pub struct Summary {
    pub mean: f64,
    /// The sample standard deviation.
    pub deviation: f64,
}

impl Summary {
    fn of(values: impl Iterator<Item = f64> + Clone) -> Self {
        let count = values.clone().count() as f64;
        let mean = values.clone().sum::<f64>() / count;

        let squares: f64 = values.map(|value| (value - mean).powi(2)).sum();
        let deviation = if count > 1.0 {
            (squares / (count - 1.0)).sqrt()
        } else {
            f64::NAN
        };
        Self { mean, deviation }
    }
}

/// Where all pairs are equal, rounding alone would otherwise come out as a certain difference.
fn difference_of([first, second]: [f64; 2]) -> f64 {
    let difference = first - second;
    if difference.abs() < ROUNDING * first.abs() {
        return 0.0;
    }
    difference
}

/// Both tails of Student's distribution, which come to a regularised incomplete beta function.
fn two_tailed_p(t_value: f64, degrees_of_freedom: f64) -> f64 {
    let x = degrees_of_freedom / (degrees_of_freedom + t_value * t_value);
    checked_beta_reg(degrees_of_freedom / 2.0, 0.5, x).unwrap_or(f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_that_differ_only_by_rounding_give_no_result() {
        let views = ["a".to_owned(), "b".to_owned()];
        let test = PairedTest::new("task", "seconds", views, &[[0.1 + 0.2, 0.3]; 4]);
        assert!(test.t.is_nan() && test.p.is_nan(), "{test:?}");
    }
}
