//! Following a nonlinear system up to the first of its events.

use std::cell::RefCell;

use ode_solvers::System;

use super::polynomial::only_zero;
use super::stepper::{Point, dormand_prince};
use crate::error::{Error, Result};

/// How many events a flow has.
pub(crate) const GUARDS: usize = 2;

const MOST_PROBES: usize = 80;
const MARGIN: f64 = 1e-10;

/// If this many cubics have not found a zero, the guard's slopes are lost in rounding, and halving takes over.
const CUBIC_PROBES: usize = 20;

/// No flow runs this long in its own clock: each ends, or asks for a pause, far sooner.
const HORIZON: f64 = 1e6;

/// The step of the difference that gives a guard's slope, as a share of the solver's step.
const NUDGE: f64 = 1e-7;

/// A guard is under zero once it has passed it by this share of the tolerance.
const NOISE: f64 = 0.01;

/// An autonomous system whose state is of order 1.
pub(crate) trait Flow {
    type Event: Copy;

    fn slope(&self, y: &Point, slope: &mut Point);

    /// Each event, with a quantity that is positive until it happens.
    fn guards(&self, y: &Point) -> [(Self::Event, f64); GUARDS];

    /// Whether to come back at this point, which need not be located.
    fn pauses(&self, _y: &Point) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
struct Guard {
    value: f64,
    slope: f64,
}

/// A point on the path.
#[derive(Clone)]
struct Sample {
    x: f64,
    y: Point,
    slope: Point,
    guards: [Guard; GUARDS],
}

impl Sample {
    fn new(flow: &impl Flow, x: f64, y: &Point, slope: &Point, step: f64) -> Self {
        let (here, ahead) = (flow.guards(y), flow.guards(&(y + slope * (NUDGE * step))));
        let guards = std::array::from_fn(|i| {
            let [(_, value), (_, next)] = [here[i], ahead[i]];
            Guard { value, slope: (next - value) / (NUDGE * step) }
        });
        Self { x, y: y.clone(), slope: slope.clone(), guards }
    }
}

/// Whether a guard can have crossed zero in a step. It can also dip under zero and recover, but
/// only if its tangent at one end of the step does.
fn may_cross([before, after]: &[Sample; 2], guard: usize, noise: f64) -> bool {
    let (start, end, step) = (before.guards[guard], after.guards[guard], after.x - before.x);
    let dips = start.slope < 0.0 && end.slope > 0.0;
    let tangents = (start.value + start.slope * step).max(end.value - end.slope * step);
    end.value < -noise || (dips && tangents < -noise)
}

/// Keeps the last step of a run.
struct Watched<'a, F> {
    flow: &'a F,
    /// How far under zero a guard must be; `None` runs to the end whatever happens.
    noise: Option<f64>,
    /// The length of step to which the guards' slopes are scaled.
    step: f64,
    last: &'a RefCell<[Sample; 2]>,
}

impl<F: Flow> System<f64, Point> for Watched<'_, F> {
    fn system(&self, _: f64, y: &Point, slope: &mut Point) {
        self.flow.slope(y, slope);
    }

    fn solout(&mut self, x: f64, y: &Point, slope: &Point) -> bool {
        let mut last = self.last.borrow_mut();
        last.swap(0, 1);
        last[1] = Sample::new(self.flow, x, y, slope, self.step.max(x - last[0].x));
        let has_event = |noise| (0..GUARDS).any(|guard| may_cross(&last, guard, noise));
        self.noise.is_some_and(|noise| has_event(noise) || self.flow.pauses(y))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Integrator {
    pub tolerance: f64,
    /// The last step, from which the next run starts.
    step: f64,
    steps: u32,
}

impl Integrator {
    pub fn new(tolerance: f64, first_step: f64) -> Self {
        Self { tolerance, step: first_step, steps: 0 }
    }

    /// Each step may use up its tolerance.
    pub fn error(&self) -> f64 {
        self.tolerance * (10.0 + f64::from(self.steps))
    }

    /// Moves `y` to the first zero of a guard, and returns its event. `None` is a pause.
    pub fn follow<F: Flow>(&mut self, flow: &F, y: &mut Point) -> Result<Option<F::Event>> {
        let mut slope = y.clone();
        flow.slope(y, &mut slope);
        let start = Sample::new(flow, 0.0, y, &slope, self.step);
        let noise = NOISE * self.tolerance;
        let mut step = self.run(flow, start, (HORIZON, self.step), Some(noise))?;
        self.step = step[1].x - step[0].x;
        // Each event that is found cuts the step short, so the last one found is the first in time.
        let mut event = None;
        for guard in 0..GUARDS {
            if may_cross(&step, guard, noise)
                && let Some(end) = self.under_zero(flow, &step, guard, noise)?
            {
                step[1] = self.zero(flow, [step[0].clone(), end], guard)?;
                event = Some(guard);
            }
        }
        y.copy_from(&step[1].y);
        Ok(event.map(|guard| flow.guards(y)[guard].0))
    }

    fn run(
        &mut self,
        flow: &impl Flow,
        start: Sample,
        steps: (f64, f64),
        noise: Option<f64>,
    ) -> Result<[Sample; 2]> {
        let (y, start) = (start.y.clone(), Sample { x: 0.0, ..start });
        let last = RefCell::new([start.clone(), start]);
        let system = Watched { flow, noise, step: self.step, last: &last };
        self.steps += dormand_prince(system, y, steps, (self.tolerance, self.tolerance / 10.0))
            .map_err(|_| Error::NoConvergence { name: "a step of a rule's equations" })?;
        Ok(last.into_inner())
    }

    /// The point at `x`, reached from an earlier one.
    fn probe(&mut self, flow: &impl Flow, from: &Sample, x: f64) -> Result<Sample> {
        let span = x - from.x;
        if span <= 0.0 {
            return Ok(from.clone());
        }
        let [_, reached] = self.run(flow, from.clone(), (span, span), None)?;
        Ok(Sample { x, ..reached })
    }

    /// A point of the step at which the guard is under zero, if there is one.
    fn under_zero(
        &mut self,
        flow: &impl Flow,
        step: &[Sample; 2],
        guard: usize,
        noise: f64,
    ) -> Result<Option<Sample>> {
        let mut ends = step.clone();
        for _ in 0..MOST_PROBES {
            if let Some(found) =
                ends.iter().find(|end| end.x > step[0].x && end.guards[guard].value < -noise)
            {
                return Ok(Some(found.clone()));
            }
            if !may_cross(&ends, guard, noise) {
                break;
            }
            // The bottom of the dip is about where the guard's slope passes through zero.
            let (falling, rising) = (ends[0].guards[guard].slope, ends[1].guards[guard].slope);
            let share = (falling / (falling - rising)).clamp(0.1, 0.9);
            let inner = self.probe(flow, &ends[0], ends[0].x + share * (ends[1].x - ends[0].x))?;
            let side = usize::from(inner.guards[guard].slope >= 0.0);
            ends[side] = inner;
        }
        Ok(None)
    }

    /// The zero of a guard that is negative at the second end only.
    fn zero(&mut self, flow: &impl Flow, mut ends: [Sample; 2], guard: usize) -> Result<Sample> {
        // A shift this short can be made along the tangent, whose error is its square.
        let near = self.tolerance.sqrt() * self.step;
        for probe in 0..MOST_PROBES {
            let width = ends[1].x - ends[0].x;
            let is_closed = width <= (near * near).max(4.0 * f64::EPSILON * ends[1].x);
            for end in &ends {
                let Guard { value, slope } = end.guards[guard];
                let shift = if is_closed { 0.0 } else { -value / slope };
                if is_closed || slope < 0.0 && shift.abs() <= near {
                    let y = &end.y + &end.slope * shift;
                    return Ok(Sample::new(flow, end.x + shift, &y, &end.slope, self.step));
                }
            }
            let guards = ends.each_ref().map(|end| end.guards[guard]);
            let share = if probe < CUBIC_PROBES { cubic_zero(guards, width) } else { 0.5 };
            let x = ends[0].x + width * share;
            let inner = self.probe(flow, &ends[0], x)?;
            let side = usize::from(inner.guards[guard].value < 0.0);
            ends[side] = inner;
        }
        Err(Error::NoConvergence { name: "the search for an event of a rule" })
    }
}

/// A zero in (0, 1) of Hermite's cubic through two values and slopes.
fn cubic_zero([start, end]: [Guard; 2], width: f64) -> f64 {
    let chord = end.value - start.value;
    let (first, second) = (start.slope * width - chord, chord - end.slope * width);
    let cubic = [start.value, chord + first, second - 2.0 * first, first - second];
    // A probe at an end would tell nothing new.
    only_zero(&cubic, 1.0, 0.5).clamp(MARGIN, 1.0 - MARGIN)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `(t, cos t, sin t)`, until `cos t` falls to a level or `t` reaches 5.
    struct Circle(f64);

    impl Flow for Circle {
        type Event = &'static str;

        fn slope(&self, y: &Point, slope: &mut Point) {
            slope.copy_from_slice(&[1.0, -y[2], y[1]]);
        }

        fn guards(&self, y: &Point) -> [(Self::Event, f64); GUARDS] {
            [("time", 5.0 - y[0]), ("level", y[1] - self.0)]
        }
    }

    #[test]
    fn a_dip_inside_one_step_is_found_and_a_near_miss_is_not() {
        for (level, guard, time) in [
            (0.3, "level", 0.3f64.acos()),
            (-1.0 + 1e-8, "level", (1e-8 - 1f64).acos()),
            (-1.0 - 1e-8, "time", 5.0),
        ] {
            let (mut y, mut integrator) =
                (Point::from_vec(vec![0.0, 1.0, 0.0]), Integrator::new(1e-12, 0.1));
            let event = (0..9).find_map(|_| integrator.follow(&Circle(level), &mut y).unwrap());
            assert_eq!(event, Some(guard));
            assert!((y[0] - time).abs() < 1e-7, "{level}: {} for {time}", y[0]);
        }
    }
}
