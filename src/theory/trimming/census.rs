//! The totals of a thinned distribution, without forming it.

use super::cohort::Cohort;
use crate::distribution::Spectrum;
use crate::numerics::binomial::Binomial;
use crate::numerics::sum::Sum;

/// Two chances go from one degree to the next by a recurrence, which is far cheaper than `Binomial`.
/// It restarts from that this often, so that its rounding stays small.
const RESTART: u32 = 48;

/// What is left when each half-edge survives with probability `p`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Census {
    /// `|η| p²`: all half-edges that are still paired.
    pub total: f64,
    /// ℓ: those of `total` that are not on nodes of degree `k` or more.
    pub light: f64,
    /// The rounding error of `light`.
    pub noise: f64,
    /// `η_k`
    pub critical: f64,
    /// `η_{k+1}`
    pub next: f64,
    /// `Σ η_i` over `i > k`.
    pub above: f64,
    /// Nodes of degree `k` or more.
    pub nodes: f64,
    /// `k − 1` times those: their half-edges less their thresholds.
    pub spare: f64,
}

impl Census {
    pub fn take(spectrum: &Spectrum, k: f64, p: f64) -> Self {
        let law = Binomial::new(p);
        // Outside this window a node is sure to end under k, or over k + 1.
        let reach = if p == 1.0 { 0.0 } else { law.reach(k) };
        let (low, high) = (law.too_few(k).max(k), ((k + 1.0 + reach) / p).ceil());
        let under = spectrum.light + spectrum.mass(0.0, low - 1.0).half_edges;
        let over = spectrum.mass(high + 1.0, f64::INFINITY);

        let mut light = Sum::new(under * p - over.half_edges * law.q);
        let (mut active, mut inert) = (under + over.half_edges, 0.0);
        let (mut critical, mut next) = (0.0, 0.0);
        let (mut above, mut nodes) = (Sum::new(over.half_edges), Sum::new(over.nodes));
        // A half-edge's node keeps X ~ Binomial(n, p) of its n other half-edges.
        // `mass` is P(X = k − 1), and `more` is P(X > k − 1).
        let m = k - 1.0;
        let (mut previous, mut mass, mut more, mut run) = (f64::NAN, 0.0, 0.0, 0);
        spectrum.within(low, high).visit(
            p,
            #[inline(always)]
            |degree, eta| {
                let n = degree - 1.0;
                if n == previous + 1.0 && run < RESTART && mass > 1e-250 {
                    more += p * mass;
                    mass *= n * law.q / (n - m);
                    run += 1;
                } else {
                    mass = law.mass(n, m);
                    more = law.above(n, m, mass);
                    run = 0;
                }
                previous = n;
                light.add(eta * (p - mass - more));
                critical += eta * mass;
                next += eta * if p == 1.0 { f64::from(n == k) } else { mass * law.rise(n, m) };
                above.add(eta * more);
                nodes.add(eta / degree * (more + p * mass));
                // For k = 2, nodes of degree 2 add exactly nothing to ℓ, and so no rounding either.
                *(if k == 2.0 && degree == 2.0 { &mut inert } else { &mut active }) += eta;
            },
        );
        Self {
            total: (active + inert) * p * p,
            light: light.value() * p,
            noise: f64::EPSILON * active * p * p,
            critical: critical * p,
            next: next * p,
            above: above.value() * p,
            nodes: nodes.value(),
            spare: (k - 1.0) * nodes.value(),
        }
    }

    /// The sum over cohorts, of the nodes whose threshold `d − k + 1` is still above `least`.
    pub fn above(cohorts: &[Cohort], least: f64, p: f64) -> Self {
        let take = |Cohort { spectrum, k }: &Cohort| {
            let census = Self::take(spectrum, k + least, p);
            Self { spare: (k - 1.0) * census.nodes, ..census }
        };
        cohorts.iter().map(take).fold(Self::default(), Self::plus)
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            total: self.total + other.total,
            light: self.light + other.light,
            noise: self.noise + other.noise,
            critical: self.critical + other.critical,
            next: self.next + other.next,
            above: self.above + other.above,
            nodes: self.nodes + other.nodes,
            spare: self.spare + other.spare,
        }
    }

    /// The sum of the nodes' thresholds.
    pub fn needs(&self) -> f64 {
        self.heavy() - self.spare
    }

    /// `s = |η| − (k−1) η_k`, in a form that does not cancel for `k = 2`.
    pub fn slack(&self, k: f64) -> f64 {
        self.light.max(0.0) + self.above - (k - 2.0) * self.critical
    }

    /// The half-edges on nodes of degree `k` or more.
    pub fn heavy(&self) -> f64 {
        self.critical + self.above
    }
}
