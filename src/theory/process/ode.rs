//! The second opinion: the paper's nonlinear system in `t`, on Dormand–Prince 8(5,3).
//!
//! `dη/dt = (φ A_{k<} + A_d) η / |η|`, with `φ = d (k−1) η_k / s`. Written out:
//!
//! ```text
//! dη_i/dt = d i (η_{i+1} − η_i) / s     for k ≤ i < d
//! dη_d/dt = −d − d² η_d / s
//! ```
//!
//! The last piece of a stage uses `η_d` as the independent variable (Hénon's trick). That lands on
//! `η_d = 0` exactly, and is regular at `s = 0`, where the solution has a square root in `t`.
//! `events` cannot serve, since it needs a clock in which nothing is singular.

use std::cell::RefCell;

use ode_solvers::System;
use ode_solvers::dop_shared::IntegrationError;

use super::driver::{Event, Observer, Solver};
use super::state::State;
use super::{closed_form, drift};
use crate::distribution::Spectrum;
use crate::error::{Error, Result};
use crate::numerics::stepper::{Point, dormand_prince};

const TOLERANCE: f64 = 1e-12;
const BUDGET: u32 = 100_000;

/// Under this [margin](Stage::margin), `t` is a poor variable.
const NEAR_STALL: f64 = 1e-2;

#[derive(Debug, Default)]
pub(crate) struct Ode {
    steps: u32,
}

/// The system for `(t, η_k, …, η_d)`, in units of the active half-edges at the start of the stage.
#[derive(Clone, Copy)]
struct Stage {
    k: f64,
    d: f64,
}

impl Stage {
    fn slack(self, y: &Point) -> f64 {
        y.rows_range(2..).sum() - (self.k - 2.0) * y[1]
    }

    /// The slack, as a share of the term that can cancel it.
    fn margin(self, y: &Point) -> f64 {
        let slack = self.slack(y);
        slack / (slack.abs() + ((self.k - 2.0) * y[1]).max(0.0))
    }

    /// The paper's right-hand side, times `s`.
    fn flow(self, y: &Point, flow: &mut Point) {
        let (top, slack) = (y.len() - 1, self.slack(y));
        flow[0] = slack;
        for i in 1..top {
            flow[i] = self.d * (self.k + (i - 1) as f64) * (y[i + 1] - y[i]);
        }
        flow[top] = -self.d * (slack + self.d * y[top]);
    }
}

/// The system over `[0, 1]`, along which the coordinate `variable` changes by `span`.
struct Piece<'a> {
    stage: Stage,
    variable: usize,
    span: f64,
    /// The time that must not be passed.
    until: f64,
    /// The last accepted point that is short of every event, and whether a later one was not.
    reached: &'a RefCell<(Point, bool)>,
}

impl System<f64, Point> for Piece<'_> {
    fn system(&self, _: f64, y: &Point, slope: &mut Point) {
        self.stage.flow(y, slope);
        *slope *= self.span / slope[self.variable];
    }

    fn solout(&mut self, _: f64, y: &Point, _: &Point) -> bool {
        let (margin, in_time) = (self.stage.margin(y), self.variable == 0);
        let mut reached = self.reached.borrow_mut();
        // Time runs backward wherever the slack is negative, even between accepted points.
        let is_inside =
            if in_time { y[y.len() - 1] > 0.0 } else { (reached.0[0]..self.until).contains(&y[0]) };
        let is_short = margin > 0.0 && is_inside;
        if is_short {
            reached.0.copy_from(y);
        }
        reached.1 = !is_short || (in_time && margin < NEAR_STALL);
        reached.1
    }
}

impl Ode {
    /// Changes `y[variable]` by `span`, and returns true; or stops short of an event.
    fn integrate(
        &mut self,
        stage: Stage,
        y: &mut Point,
        (variable, span): (usize, f64),
        until: f64,
    ) -> Result<bool> {
        let reached = RefCell::new((y.clone(), false));
        let piece = Piece { stage, variable, span, until, reached: &reached };
        let outcome = dormand_prince(piece, y.clone(), (1.0, 1.0), (TOLERANCE, TOLERANCE / 100.0));
        let stopped;
        (*y, stopped) = reached.into_inner();
        match outcome {
            Ok(steps) => self.steps += steps,
            // The step size only collapses on the singularity that an event brings.
            Err(IntegrationError::StepSizeUnderflow { .. }) => return Ok(false),
            Err(_) => return Err(Error::NoConvergence { name: "a step of the ode method" }),
        }
        Ok(!stopped)
    }

    /// Follows `y` to the end of the stage, or to the time `until` if that comes first.
    fn follow(&mut self, stage: Stage, y: &mut Point, until: f64) -> Result<Option<Event>> {
        let top = y.len() - 1;
        let (mut tried_time, mut cap) = (false, f64::INFINITY);
        for _ in 0..BUDGET {
            let margin = stage.margin(y);
            if !tried_time && margin > NEAR_STALL {
                // η_d falls at a rate of at least d, which bounds the stage.
                let longest = y[top] / stage.d;
                let span = longest.min(until - y[0]);
                if self.integrate(stage, y, (0, span), until)? && span < longest {
                    return Ok(None);
                }
                tried_time = true;
                continue;
            }
            // Pieces are short where the slack is low, so that it cannot dip and recover unseen.
            let rate = y[top] + stage.slack(y) / stage.d;
            let span = y[top].min(rate * (0.2 * margin).max(1e-3)).min(cap);
            let is_last = span == y[top];
            let is_clear = self.integrate(stage, y, (top, -span), until)?;
            if is_clear && is_last {
                y[top] = 0.0;
                return Ok(Some(Event::Emptied));
            }
            // Once a piece holds a stall or the time `until`, bisection closes in on it.
            if !is_clear || cap.is_finite() {
                cap = span / 2.0;
            }
            if cap <= 1e-14 * rate {
                return Ok(Some(Event::Stalled));
            }
        }
        Err(Error::NoConvergence { name: "a stage of the ode method" })
    }
}

impl Solver for Ode {
    fn trim(&mut self, spectrum: &Spectrum, k: f64, p: f64) -> State {
        let trimmed = closed_form::exponential(&drift::dense(spectrum, k), k, p);
        State::from_dense(k, &trimmed, 1.0)
    }

    fn advance(
        &mut self,
        state: &mut State,
        start: f64,
        observer: &mut impl Observer,
    ) -> Result<(f64, Event)> {
        let stage = Stage { k: state.k, d: state.top() };
        let mut y = state.dense();
        let unit = state.active();
        y /= unit;
        let mut sample = y.clone();
        let event = self.follow(stage, &mut y, f64::INFINITY)?.unwrap_or(Event::Emptied);
        // Samples come from a second pass, which stops at each.
        while observer.due() - start < y[0] * unit {
            Self::default().follow(stage, &mut sample, (observer.due() - start) / unit)?;
            observer.deliver(&State::from_dense(stage.k, &sample, unit));
        }
        *state = State::from_dense(stage.k, &y, unit);
        Ok((y[0] * unit, event))
    }

    /// Each step may use up its tolerance.
    fn relative_error(&self) -> f64 {
        TOLERANCE * (10.0 + f64::from(self.steps))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_written_out_system_is_the_papers_matrix_form() {
        let (k, d) = (3, 6);
        let stage = Stage { k: 3.0, d: 6.0 };
        let eta = Point::from_vec(vec![0.0, 0.4, 1.1, 0.7, 2.0]);
        let slack = eta.sum() - (stage.k - 1.0) * eta[1];
        let phi = stage.d * (stage.k - 1.0) * eta[1] / slack;
        let matrix = drift::trimming(k, d).unwrap() * phi + drift::removal(k, d).unwrap();
        let expected = matrix * &eta / eta.sum();
        let mut flow = eta.clone();
        stage.flow(&eta, &mut flow);
        assert!(expected[0].abs() < 1e-14, "no light half-edges pile up");
        assert!((flow / slack - expected).rows_range(1..).amax() < 1e-13);
    }
}
