//! Adds weights up as a person would on paper.
//!
//! A float holds few decimal fractions exactly, so 0.1 + 0.2 comes out as 0.30000000000000004, and
//! a long sum drifts further. Here the drift is carried along and put back, and a result that lies
//! within the last bits of a short decimal becomes that decimal.

/// A float holds every decimal of this many digits.
const EXACT_DIGITS: i32 = 15;
/// The largest power of ten that a float holds exactly.
const MAX_EXACT_POWER: i32 = 22;
/// How far, relative to a sum, the floats of its parts can have moved it.
const NOISE: f64 = 2.0 * f64::EPSILON;

/// The sum of these numbers, which may be of either sign.
pub fn sum(numbers: impl IntoIterator<Item = f64>) -> f64 {
    let mut total: f64 = 0.0;
    let mut lost = 0.0;
    let mut magnitude = 0.0;
    for number in numbers {
        // Neumaier's method: an addition loses the low digits of the smaller number.
        let next = total + number;
        lost += if total.abs() >= number.abs() {
            (total - next) + number
        } else {
            (number - next) + total
        };
        total = next;
        magnitude += number.abs();
    }

    if total.is_finite() {
        without_noise(total + lost, magnitude)
    } else {
        total
    }
}

/// `magnitude` is the size of what was added up, and so of the noise.
fn without_noise(value: f64, magnitude: f64) -> f64 {
    if value.fract() == 0.0 || !magnitude.is_finite() {
        return value;
    }
    let decimals = EXACT_DIGITS - magnitude.log10().ceil() as i32;
    if !(0..=MAX_EXACT_POWER).contains(&decimals) {
        return value;
    }

    let scale = 10_f64.powi(decimals);
    let short = (value * scale).round() / scale;
    let is_noise = (short - value).abs() <= NOISE * magnitude;
    if is_noise { short } else { value }
}

#[cfg(test)]
mod tests {
    use super::sum;

    #[test]
    fn amounts_of_money_add_up_to_the_cent() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [2, 3, 50, 20_000] {
            let cents: Vec<i64> = (0..count)
                .map(|_| random.i64(-9_999..999_999_999))
                .collect();
            let total = sum(cents.iter().map(|&cents| cents as f64 / 100.0));
            assert_eq!(total, cents.iter().sum::<i64>() as f64 / 100.0);
        }
        assert_eq!(sum([0.1, 0.2]), 0.3);
        assert_eq!(sum([1000.1, -1000.0]), 0.1);
    }

    #[test]
    fn a_fraction_without_end_keeps_its_digits() {
        assert_eq!(sum([1.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0]), 1.0);
        assert!((sum([1.0 / 7.0, 1.0 / 9.0]) - 16.0 / 63.0).abs() < 2e-16);
    }
}
