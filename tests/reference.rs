//! Both methods against `data/bounds.csv`: values computed independently in extended precision,
//! good to about 1e-15. An empty cell was not computed.

mod common;

use common::{Row, rows};
use corehd::{Analysis, Bound, Error, Method};

const TABLE: &str = include_str!("data/bounds.csv");

fn compare(row: &Row, result: &Bound, on_bounds: f64, on_cores: f64) {
    let first_stop = result.avalanches().first().map(|avalanche| avalanche.time());
    let found = [
        ("upper bound", Some(result.upper_bound()), on_bounds),
        ("lower bound", Some(result.lower_bound()), on_bounds),
        ("initial core", Some(result.initial_core()), on_cores),
        ("final core", Some(result.final_core()), on_cores),
        ("avalanches", Some(result.avalanches().len() as f64), 0.0),
        ("first stop", first_stop, on_bounds),
        ("two-stage bound", result.two_stage_bound(), on_bounds),
    ];
    for ((what, found, tolerance), expected) in found.into_iter().zip(&row.cells) {
        if let Some(expected) = expected {
            let close = found.is_some_and(|found| (found - expected).abs() <= tolerance);
            assert!(close, "{}: {what} is {found:?}, not {expected}", row.name);
        }
    }
    let error = (result.upper_bound() - row.cells[0].unwrap()).abs();
    let estimate = result.error_estimate();
    println!("{}: error {error:.1e}, estimated {estimate:.1e}", row.name);
    // The reference itself is good to about 1e-15.
    assert!(
        error <= estimate + 1e-15 && estimate <= on_bounds.max(1e-12),
        "{}: {error:e}, {estimate:e}",
        row.name
    );
}

#[test]
fn the_series_method_meets_every_row() {
    for row in rows(TABLE) {
        let result = Analysis::new(row.k).two_stage(true).bound(&row.degrees).unwrap();
        compare(&row, &result, 1e-15, 1e-9);
    }
}

#[test]
fn the_ode_method_meets_every_row_within_its_limit() {
    let mut refused = 0;
    for row in rows(TABLE) {
        match Analysis::new(row.k).method(Method::Ode).two_stage(true).bound(&row.degrees) {
            Err(Error::TooLarge { value, .. }) if value > 500.0 => refused += 1,
            result => compare(&row, &result.unwrap(), 1e-8, 1e-6),
        }
    }
    assert_eq!(refused, 13);
}
