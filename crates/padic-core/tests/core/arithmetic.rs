use num_bigint::BigInt;
use num_rational::BigRational;
use padic_core::random::PythonRandom;
use padic_core::search::Curve;
use padic_core::text::grouped;
use padic_core::{Prime, Rational};
use proptest::prelude::*;

use crate::support::{number, seeded};

fn prime(value: u32) -> Prime {
    value.try_into().unwrap()
}

#[test]
fn valuations_and_norms_are_exact() {
    for (value, p, valuation, norm) in [
        ("242", 11, 2, "1/121"),
        ("-3/25", 5, -2, "25"),
        ("7", 5, 0, "1"),
        ("1e30", 2, 30, "1/1073741824"),
        ("-9223372036854775808", 2, 63, "1/9223372036854775808"),
    ] {
        assert_eq!(prime(p).valuation(&number(value)), Some(valuation));
        assert_eq!(prime(p).norm(&number(value)), number(norm));
    }
    assert_eq!((prime(5).valuation(&Rational::ZERO), prime(5).norm(&Rational::ZERO)), (None, Rational::ZERO));
}

#[test]
fn numbers_parse_exactly_or_are_refused() {
    for (text, value) in [
        ("2.5", "5/2"),
        ("-.5", "-1/2"),
        ("1e-3", "1/1000"),
        ("6/-4", "-3/2"),
        ("+7", "7"),
        ("−2", "-2"),
        ("0.1/0.3", "1/3"),
    ] {
        assert_eq!(number(text).to_string(), value);
    }
    for text in ["", ".", "1/0", "1e999999999", "1_000", "--1", "1/2/3", "NaN", &"9".repeat(20_000)] {
        assert!(text.parse::<Rational>().is_err(), "{text}");
    }
}

#[test]
fn only_primes_under_the_limit_are_primes() {
    assert_eq!("2147483647".parse::<Prime>().unwrap().get(), 2_147_483_647);
    for (text, words) in [
        ("9", "next one is 11"),
        ("1", "not a prime"),
        ("2147483659", "2^31"),
        ("1e40", "2^31"),
        ("2.5", "expected a prime"),
    ] {
        assert!(text.parse::<Prime>().unwrap_err().to_string().contains(words), "{text}");
    }
}

#[test]
fn thousands_are_grouped() {
    assert_eq!(
        ["7758", "-123456", "100", "1234/5678", "1234.5678"].map(grouped),
        ["7,758", "-123,456", "100", "1,234/5,678", "1,234.5678"]
    );
}

/// The expected values are CPython 3.11's.
#[test]
fn the_generator_matches_cpython() {
    let mut random = PythonRandom::new(0);
    assert_eq!(random.unit(), 0.8444218515250481);
    let mut random = PythonRandom::new((1 << 40) + 7);
    assert_eq!([random.below(1_000_000_000), random.below(9)], [658959414, 7]);
    assert_eq!(random.shuffled_nine(), [0, 5, 1, 7, 6, 3, 8, 2, 4]);
    let mut items = [0, 1, 2, 3, 4];
    random.shuffle(&mut items);
    assert_eq!(items, [4, 1, 0, 2, 3]);
    assert_eq!(random.sample(&mut [1, 2, 3, 4, 5, 6, 7]), [7, 5]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arithmetic_agrees_with_big_rationals(parts in prop::array::uniform4(prop_oneof![any::<i64>(), -3..4i64, Just(i64::MIN), Just(i64::MAX)])) {
        prop_assume!(parts[1] != 0 && parts[3] != 0);
        for denominators in [[1, 1], [parts[1], parts[3]]] {
            let [a, b] = [0, 1].map(|side| number(&format!("{}/{}", parts[2 * side], denominators[side])));
            let [x, y] = [0, 1].map(|side| BigRational::new(BigInt::from(parts[2 * side]), denominators[side].into()));
            prop_assert_eq!([&a + &b, &a - &b, &a * &b, -&a], [&x + &y, &x - &y, &x * &y, -&x].map(|value| number(&value.to_string())));
            prop_assert_eq!((&a * &b).to_string(), (&x * &y).to_string());
            prop_assert_eq!(a.checked_div(&b).map(|quotient| quotient.to_string()), (parts[2] != 0).then(|| (&x / &y).to_string()));
            prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        }
    }

    #[test]
    fn the_norm_is_multiplicative_and_ultrametric(a in -3000..3000i64, b in -3000..3000i64, d in 1..200i64, p in prop::sample::select(vec![2, 3, 5, 11])) {
        let p = prime(p);
let a = number(&format!("{a}e25/{d}"));
let b = number(&format!("{b}/{d}"));
        prop_assert_eq!(p.norm(&(&a * &b)), &p.norm(&a) * &p.norm(&b));
        prop_assert!(p.norm(&(&a + &b)) <= p.norm(&a).max(p.norm(&b)));
    }

    #[test]
    fn a_thinned_curve_is_bounded_and_keeps_its_ends_and_extremes(values in prop::collection::vec(-999..999i64, 1..3000), stride in 1..9u64) {
        let mut curve = Curve::default();
        (0..).zip(&values).for_each(|(step, &value)| curve.push(step * stride, value));
        let dots = curve.dots(|&value| value.into());
        let kept: Vec<i64> = dots.iter().map(|dot| dot.loss.to_i64().unwrap()).collect();
        prop_assert!(dots.len() <= 514 && dots.is_sorted_by_key(|dot| dot.step));
        prop_assert!(dots.iter().zip(&kept).all(|(dot, &value)| values[(dot.step / stride) as usize] == value));
        prop_assert_eq!([kept.first(), kept.last(), kept.iter().min(), kept.iter().max()], [values.first(), values.last(), values.iter().min(), values.iter().max()]);
    }
}
