//! `reach`, and `--reach` and `--budget` in the other commands.

use crate::{feed, run};

const QUICK: &str = "--regular 5 --threshold 3 --effort quick";

#[test]
fn a_share_may_be_written_three_ways_and_as_a_range() {
    let bracket =
        |reach: &str| run(&format!("bracket {QUICK} --format json --reach {reach}")).json();
    let found = bracket("70%");
    assert!(found == bracket("0.7") && found == bracket("7/10") && found[0]["reach"] == 0.7);
    let all = run(&format!("bracket {QUICK} --format json")).json();
    assert!(
        ["100%", "1", "1.0"].iter().all(|&reach| bracket(reach) == all) && all[0]["reach"] == 1.0
    );
    let reaches: Vec<_> = bracket("10%..30%:10%").iter().map(|row| row["reach"].clone()).collect();
    assert_eq!(reaches, [0.1, 0.2, 0.3]);
}

#[test]
fn what_is_no_share_is_refused_with_the_way_to_write_one() {
    for (call, words) in [
        ("bracket --reach 90", "as 5%, 0.05 or 1/20"),
        ("reach --budget 5", "could be a count of nodes"),
        ("reach --budget 1..5:1", "could be a count of nodes"),
        ("check --budget lots", "as 5%, 0.05 or 1/20"),
        ("check --budget 1/0", "as 5%, 0.05 or 1/20"),
        ("bracket --reach 0", "above 0 and at most 1"),
        ("check --reach 101%", "above 0 and at most 1"),
        ("reach --budget -1%", "from 0 to 1"),
        ("reach --budget 1%..5%", "needs its step"),
        ("reach --budget 0..1:1e-4", "1001"),
        ("check --budget 5% --reach 50%", "cannot be used with"),
    ] {
        let outcome = run(&format!("{call} {QUICK}"));
        assert!(outcome.status == 2 && outcome.err.contains(words), "{call}: {}", outcome.err);
    }
}

#[test]
fn the_curve_has_its_fields_and_a_figure_with_jumps() {
    let outcome = run(&format!("reach {QUICK} --format csv --plot -"));
    let header = outcome.err.lines().next().unwrap();
    for field in "budget lower upper lower_from upper_from random_reach by_degree_reach random_tipping by_degree_tipping".split(' ') {
        assert!(header.split(',').any(|name| name == field), "{header}");
    }
    assert_eq!(outcome.err.lines().count(), 22);
    assert!(
        ["best seeds", "highest degrees", "random seeds", "a jump"]
            .iter()
            .all(|name| outcome.out.contains(name))
    );
    let decades = run(&format!("reach {QUICK} --budget 1e-5..0.1:0.05 --plot -"));
    assert!(decades.out.contains("1e-4"));
}

#[test]
fn check_measures_the_reach_on_a_network_too() {
    // A star with four leaves, and a separate edge.
    let star = "a b\na c\na d\na e\nf g\n";
    let call = "check - --threshold 1 --rule by-degree --nodes 700 --runs 1 --format json";
    let found = &feed(&format!("{call} --budget 1/7"), star).json()[0];
    assert_eq!(
        (&found["on_network"], &found["on_network_reach"]),
        (&(1.0 / 7.0).into(), &(5.0 / 7.0).into())
    );
    // On random graphs the seeds hold 4 in 10 half-edges, and so activate that share of the leaves.
    let reach = |field: &str| found[field].as_f64().unwrap() - (1.0 + 0.4 * 6.0) / 7.0;
    assert!(reach("by_degree_reach").abs() < 1e-8 && reach("simulated_reach").abs() < 0.04);
    let found = &feed(&format!("{call} --reach 70%"), star).json()[0];
    assert!(found["on_network"] == 1.0 / 7.0 && found["by_degree_seeds"].is_f64());
}
