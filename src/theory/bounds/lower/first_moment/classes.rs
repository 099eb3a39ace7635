//! The degrees of the k-core, in few enough classes to integrate over.
//!
//! `F_d` falls as `d` rises, so filing a node under too low a degree keeps the bound true.

use crate::distribution::Spectrum;
use crate::theory::trimming::binomial::{Binomial, ln_choose};
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::thinning::thin;

/// Core degrees are formed one by one up to about this degree, or eight times `k`.
const USUALLY_THINNED: f64 = 4096.0;

/// They are formed further, up to this degree, while the hubs left over are too many to neglect.
const MOST_THINNED: f64 = 4_194_304.0;
const MANY_HUBS: f64 = 1e-3;

/// The hubs left over go into this many bins at most, each 1% wide.
const MOST_HUB_BINS: usize = 4000;
const HUB_BIN: f64 = 1.01;

/// A share of the core that is too small to move the bound.
const TRACE: f64 = 1e-13;

/// In the last evaluation, degrees whose `d − k` differs by less than this share form one class.
const FINE: f64 = 1.0 / 4096.0;

/// The same for the search, where the loss is of second order.
const COARSE: f64 = 1.0 / 32.0;

/// The search gives no class of its own to a smaller share of the core.
const SLIGHT: f64 = 1e-9;

#[derive(Debug, Clone, Copy)]
pub(super) struct Class {
    pub degree: f64,
    /// `q_d`, as a share of the core.
    pub nodes: f64,
    /// `ln[(k−1) C(d, k−1)]`, the factor of `F_d`.
    pub ln_factor: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Classes {
    pub k: f64,
    /// `m`, per node of the core.
    pub half_edges: f64,
    /// Never empty.
    pub list: Vec<Class>,
}

impl Classes {
    /// Classes in which no node has more than its real degree.
    pub fn of_core(spectrum: &Spectrum, k: f64, core: &Rest) -> Self {
        let (p, size) = (core.survival, core.census.nodes);
        let nodes_from = |degree: f64| spectrum.mass(degree, f64::INFINITY).nodes / size;
        let mut last = (USUALLY_THINNED.max(8.0 * k).min(MOST_THINNED) / p).floor();
        while 2.0 * last * p <= MOST_THINNED && nodes_from(last + 1.0) > MANY_HUBS {
            last *= 2.0;
        }
        let mut pairs: Vec<(f64, f64)> = Vec::new();
        let mut file = |degree: f64, nodes: f64| match pairs.last_mut() {
            Some(open) if (0.0..=FINE * (open.0 - k)).contains(&(degree - open.0)) => {
                open.1 += nodes;
            }
            _ => pairs.push((degree, nodes)),
        };
        if spectrum.within(k, last).top() >= k {
            let (lowest, half_edges) = thin(&spectrum.within(k, last), k, p);
            for (offset, eta) in half_edges.into_iter().enumerate().filter(|pair| pair.1 > 0.0) {
                let degree = lowest + offset as f64;
                file(degree, eta / degree / size);
            }
        }
        // A hub is filed under a degree that trimming is all but sure to have left it.
        for bin in 1..=MOST_HUB_BINS {
            let first = spectrum.within(last + 1.0, f64::INFINITY).bottom();
            if first.is_infinite() {
                break;
            }
            let is_last = bin == MOST_HUB_BINS || nodes_from(first) < TRACE;
            last = if is_last { f64::INFINITY } else { (first * HUB_BIN).floor() };
            let reach = if p == 1.0 { 0.0 } else { Binomial::new(p).reach(first * p) };
            file((first * p - reach).floor(), spectrum.mass(first, last).nodes / size);
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self::new(k, core.census.heavy() / size, pairs)
    }

    /// Fewer classes, each at the mean degree of its nodes. They steer the search, and give no bound.
    pub fn merged(&self) -> Self {
        let k = self.k;
        // For a large k, F_d feels only a narrow range of w. Classes must overlap in it, or the
        // search would use the gaps between them.
        let width = |d: f64| (COARSE * (d - k)).min(((d - k) * d / k).sqrt());
        let mut groups: Vec<(f64, f64, f64)> = Vec::new();
        for &Class { degree, nodes, .. } in &self.list {
            match groups.last_mut() {
                Some((first, held, excess))
                    if degree - *first <= width(*first) || *held < SLIGHT =>
                {
                    *held += nodes;
                    *excess += nodes * (degree - *first);
                }
                _ => groups.push((degree, nodes, 0.0)),
            }
        }
        let mean = |(first, nodes, excess): (f64, f64, f64)| (first + excess / nodes, nodes);
        Self::new(k, self.half_edges, groups.into_iter().map(mean))
    }

    pub fn new(k: f64, half_edges: f64, pairs: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let class = |(degree, nodes)| {
            let ln_factor = if k > 1.0 { (k - 1.0).ln() + ln_choose(degree, k - 1.0) } else { 0.0 };
            Class { degree, nodes, ln_factor }
        };
        Self { k, half_edges, list: pairs.into_iter().map(class).collect() }
    }
}
