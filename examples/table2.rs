//! The paper's Table II: upper bounds on the decycling number of random regular graphs.

use corehd::{Analysis, DegreeDistribution, bracket};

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
    println!(
        "d   Bau-Wormald-Zhou   two stages   CoreHD       pivot rule   interpolation   cavity method   first moment"
    );
    println!(
        "    (quoted)           (computed)   (computed)   (computed)   (computed)      (quoted)        (computed)"
    );
    for (d, earlier, cavity) in QUOTED {
        let degrees = DegreeDistribution::regular(d)?;
        let (result, found) =
            (Analysis::new(2).two_stage(true).bound(&degrees)?, bracket(&degrees, 2)?);
        let (pivot, moment) = (found.pivot_bound(), found.first_moment_bound());
        let interpolation = found.interpolation_bound();
        let (two_stage, corehd) =
            (result.two_stage_bound().unwrap_or_default(), result.upper_bound());
        println!(
            "{d}   {earlier:<19.4}{two_stage:<13.6}{corehd:<13.6}{pivot:<13.6}{interpolation:<16.6}{cavity:<16.4}{moment:.6}"
        );
    }
    println!(
        "\nThe first four columns are upper bounds. Interpolation and the first moment are lower bounds.\n\
         The cavity values are predictions, and for d = 6 and 7 the interpolation bound passes them."
    );
    Ok(())
}
