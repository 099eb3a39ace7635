//! The default method: Taylor series in the clock `dτ = d·dt / s`, where a stage is linear.
//!
//! ```text
//! dη_i/dτ = i (η_{i+1} − η_i)     for k ≤ i < d
//! dη_d/dτ = −d η_d − s
//! ds/dτ   = −2s − (k−1) (k η_{k+1} − (k−2) η_k)
//! dt/dτ   = s / d
//! ```

use super::driver::{Event, Observer, Solver};
use super::state::State;
use super::taylor::{Expansion, LONGEST_STEP, MOST_TERMS, RECIPROCALS};
use crate::distribution::Spectrum;
use crate::error::{Error, Result};
use crate::numerics::polynomial::{evaluate, first_zero, only_zero};

/// A stage lasts under `ln(1/η_d)` in units of `1/d`, so it never needs this many steps.
const STEPS_PER_STAGE: usize = 10_000;

#[derive(Debug, Default)]
pub(crate) struct Series {
    expansion: Expansion,
    steps: u64,
}

impl Series {
    /// Removes nodes of the top degree for a time `τ`, trimming nothing. `total` is `|η|` at the
    /// start; with no cascades it takes the place of the slack.
    pub fn remove_untrimmed(&mut self, state: &mut State, total: f64, tau: f64) {
        let d = state.top();
        let steps = (tau * d / LONGEST_STEP).ceil().max(1.0);
        let h = tau / steps;
        for step in 0..steps as u32 {
            if state.top() < d {
                break;
            }
            self.steps += 1;
            self.expansion.expand(state, h, total * (-2.0 * h * f64::from(step)).exp(), false);
            self.expansion.evaluate(state, 1.0, f64::from(step + 1) == steps);
        }
    }
}

impl Solver for Series {
    fn trim(&mut self, spectrum: &Spectrum, k: f64, p: f64) -> State {
        State::thinned(spectrum, k, p)
    }

    fn advance(
        &mut self,
        state: &mut State,
        start: f64,
        observer: &mut impl Observer,
    ) -> Result<(f64, Event)> {
        let d = state.top();
        let mut removed = 0.0;
        for _ in 0..STEPS_PER_STAGE {
            self.steps += 1;
            let (h, guess) = step_length(state);
            self.expansion.expand(state, h, state.slack(), true);
            let (top, slack) = (self.expansion.top(), self.expansion.slack());

            // While s > 0, e^(dτ) η_d only falls. So up to the first zero of s, one sign decides.
            let stall = first_zero(slack, 1.0);
            let (mut x, mut event) = (stall.unwrap_or(1.0), stall.map(|_| Event::Stalled));
            if evaluate(top, x).0 <= 0.0 {
                (x, event) = (only_zero(top, x, guess), Some(Event::Emptied));
            }

            // The time from x to a sample is its offset, less Δt(x) = (h/d) ∫ s dx.
            let mut ahead = [0.0; MOST_TERMS + 2];
            for (n, s) in slack.iter().enumerate() {
                ahead[n + 1] = -s * (h / d) * RECIPROCALS[n + 1];
            }
            let ahead = &mut ahead[..=slack.len()];
            let gain = -evaluate(ahead, x).0;
            while observer.due() - start < removed + gain {
                ahead[0] = (observer.due() - start - removed).max(0.0);
                self.expansion.evaluate(state, only_zero(ahead, x, 0.0), false);
                observer.deliver(state);
            }
            removed += gain;

            self.expansion.evaluate(state, x, event == Some(Event::Emptied));
            match event {
                Some(event) => return Ok((removed, event)),
                None if state.top() < d => return Ok((removed, Event::Emptied)),
                None if state.slack() <= 0.0 => return Ok((removed, Event::Stalled)),
                None => {}
            }
        }
        Err(Error::NoConvergence { name: "a stage of the series method" })
    }

    /// Truncation is under rounding, and the steps' roundings add up like a random walk.
    fn relative_error(&self) -> f64 {
        f64::EPSILON * (12.0 + 2.0 * (self.steps as f64).sqrt())
    }
}

/// A step a little longer than the stage is likely to last, and the share of it that is likely.
///
/// If `s` decays at its present rate `r`, the stage lasts `ln(1 + (d − r) η_d / s) / (d − r)`.
fn step_length(state: &State) -> (f64, f64) {
    const MARGIN: f64 = 1.1;
    let (k, d, slack) = (state.k, state.top(), state.slack());
    let decay = 2.0 + (k - 1.0) * (k * state.next() - (k - 2.0) * state.half_edges[0]) / slack;
    let linear = state.at_top() / slack;
    let y = (d - decay) * linear;
    let length = if y.abs() < 1e-3 { linear } else { y.ln_1p() / (d - decay) };
    // A NaN length, for a slack that runs out first, gives the longest step.
    let h = (MARGIN * length).min(LONGEST_STEP / d);
    (h, (length / h).min(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::process::driver;

    #[test]
    fn a_stage_takes_about_one_step() {
        for (degree, most) in [(7.0, 8), (1000.0, 1100)] {
            let mut series = Series::default();
            driver::run(&mut series, State::new(3.0, [(degree, degree)]), 0.0, &mut ()).unwrap();
            assert!(series.steps <= most, "{} steps for degree {degree}", series.steps);
        }
    }
}
