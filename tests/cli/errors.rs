//! Each error has its exit status, and names the value and the way out.

use crate::{feed, run};

fn assert_fails(status: i32, cases: &[(&str, &str)]) {
    for (arguments, words) in cases {
        let outcome = run(arguments);
        assert!(outcome.err.contains(words), "{arguments}: {}", outcome.err);
        assert_eq!((outcome.status, &*outcome.out), (status, ""), "{arguments}");
    }
}

#[test]
fn a_wrong_call_is_status_two() {
    assert_fails(
        2,
        &[
            ("bound -k 0 --regular 3", "k = 0"),
            ("bound -k -1 --regular 3", "\"-1\""),
            ("bound -k 2", "--regular"),
            ("bound -k 2 --regular 3 --poisson 3", "cannot be used with"),
            ("bound -k 2 --regular 3 --max-degree 9", "cannot be used with"),
            ("bound -k 2 --regular 2.5", "whole number"),
            ("bound -k 2 --poisson -1", "is -1"),
            ("bound -k 2 --poisson nan", "\"nan\""),
            ("bound -k 5..2 --regular 7", "backward"),
            ("bound -k 2 --poisson 3..", "FIRST..LAST"),
            ("bound -k 2 --poisson 3..4:0", "step is 0"),
            ("bound -k 2 --regular 1..1e12", "limit of 1000000"),
            ("bound -k 1..2000 --regular 1..2000", "limit of 1000000"),
            ("bound -k 2 --degrees 3:-1", "weight -1"),
            ("bound -k 2 --degrees 3:1,3:2", "twice"),
            ("bound -k 2 --degrees 3:0", "empty"),
            ("bound -k 2 --degrees 3", "DEGREE:WEIGHT"),
            ("bound -k 2 --power-law 2.5", "--min-degree"),
            ("bound -k 2 --power-law 2 --min-degree 1", "--max-degree"),
            ("bound -k 2 --power-law 2.5 --min-degree 9 --max-degree 4", "9 to 4"),
            ("trajectory -k 2..3 --regular 5", "one value"),
            ("trajectory -k 2 --regular 5 --points 1", "points is 1"),
            ("check -k 2 --regular 5 --runs 0", "runs is 0"),
            ("check -k 2 --regular 5 --nodes 4", "larger than the degrees"),
            ("check -k 2 --regular 5 --depth 4", "citm"),
            ("check -k 2 --regular 5 --rule best", "weak-neighbor"),
            ("estimate -k 2 --regular 5 --rule greedy", "corehd check"),
            ("check -k 2 --regular 5 --effort quick", "--rule schedule"),
            ("bracket --regular 5", "--threshold"),
            ("bracket -k 2 --threshold 2 --regular 5", "cannot be used with"),
            ("bracket -k 2 --strict --regular 5", "cannot be used with"),
            ("bracket --threshold -1 --regular 5", "negative"),
            ("bracket --threshold 1.0 --regular 5", "1 or 100%"),
            ("bracket --threshold 0.1..1:0.1 --regular 5", "10%..100%:10%"),
            ("bracket --threshold 1..50% --regular 5", "10%..100%:10%"),
            ("bracket --threshold 90%..110%:10% --regular 5", "at most 100%"),
            ("bound --threshold 2 --regular 5", "`corehd bound` takes only -k"),
            ("estimate --threshold 2 --regular 5", "`corehd estimate` takes only -k"),
            ("trajectory --threshold 2 --regular 5 --rule corehd", "takes only -k"),
            ("check --threshold 1..2 --regular 5", "one value"),
            ("check --threshold 2 --regular 5 --rule pivot", "schedule, corehd"),
        ],
    );
}

#[test]
fn any_other_failure_is_status_one() {
    assert_fails(
        1,
        &[
            ("bound -k 3 --regular 1000000000", "limit of 1048576"),
            ("bound -k 3 --poisson 1e12", "limit of 1000000"),
            ("bound -k 3 --regular 501 --method ode", "limit of 500"),
            ("trajectory -k 3 --regular 9 --points 1e9", "fewer points"),
            ("check -k 3 --regular 9 --nodes 1e12", "limit of 100000000"),
            ("check -k 3 --regular 9 --nodes 1e6 --rule greedy", "limit of 100000"),
            ("estimate -k 2 --regular 12", "node types is 2704143"),
            ("bound -k 2 missing.csv", "missing.csv"),
            ("bound -k 2 src", "directory"),
            ("bound -k 2 -", "empty"),
        ],
    );
    let broken = feed("bound -k 2 -", "degree,count\n3,5\n-4,1\n");
    assert_eq!(
        (broken.status, &*broken.err),
        (1, "error: standard input: line 3: the degree \"-4\" is negative\n")
    );
}

#[test]
fn a_plot_that_cannot_be_saved_loses_no_result() {
    let outcome = run("bound -k 2 --regular 3 --plot missing/out.svg");
    assert!(
        outcome.status == 1
            && outcome.out.contains("25%")
            && outcome.err.contains("missing/out.svg")
    );
}
