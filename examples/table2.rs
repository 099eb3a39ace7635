//! The paper's Table II: upper bounds on the decycling number of random regular graphs.

use corehd::{Analysis, DegreeDistribution, Outward, bracket};

/// Quoted from the paper's Table II: the degree, the bound of Bau, Wormald and Zhou (2002), and
/// the cavity-method value of Guggiola and Semerjian (2015).
const QUOTED: [(u64, f64, f64); 5] = [
    (3, 0.25, 0.25),
    (4, 0.3955, 0.3333),
    (5, 0.4731, 0.3785),
    (6, 0.5289, 0.4227),
    (7, 0.5717, 0.4602),
];

fn main() -> corehd::Result<()> {
    println!("Decycling a random d-regular graph (k = 2): fraction of nodes removed\n");
    let names = ["Bau et al.", "two stages", "CoreHD", "pivot rule", "schedule", "interpolation"];
    let row = |names: &[&str]| names.iter().map(|name| format!("{name:<15}")).collect::<String>();
    println!("d   {}first moment   cavity method", row(&names));
    println!("    (quoted)       {}(quoted)", row(&["(computed)"; 6]));
    for (d, earlier, cavity) in QUOTED {
        let degrees = DegreeDistribution::regular(d)?;
        let two_stage = Analysis::new(2).two_stage(true).bound(&degrees)?.two_stage_bound();
        let found = bracket(&degrees, 2)?;
        let (corehd, pivot) = (Some(found.corehd_bound()), Some(found.pivot_bound()));
        print!("{d}   {earlier:<15.4}");
        for upper in [two_stage, corehd, pivot, found.schedule_bound()] {
            print!(
                "{:<15}",
                upper.map_or("-".into(), |bound| format!("{:.6}", Outward::up(bound)))
            );
        }
        for lower in [found.interpolation_bound(), found.first_moment_bound()] {
            print!("{:<15.6}", Outward::down(lower));
        }
        println!("{cavity:.4}");
    }
    println!(
        "\nThe first five columns are upper bounds, and the next two are lower bounds, all rounded outward.\n\
         Cubic graphs need no schedule, since their bracket is closed.\n\
         The cavity values are predictions, and for d = 6 and 7 the interpolation bound passes them."
    );
    Ok(())
}
