//! What an analysis returns.

use crate::named::named;

/// Bounds on the minimal contagious set, and the course of the process that gives the upper one.
///
/// Every size and time is a fraction of all nodes, isolated ones included, in the limit of a large
/// random graph. Time is the fraction of nodes removed on purpose.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Bound {
    pub(crate) k: u64,
    pub(crate) upper_bound: f64,
    pub(crate) lower_bound: f64,
    pub(crate) error_estimate: f64,
    pub(crate) initial_core: f64,
    pub(crate) final_core: f64,
    pub(crate) collapse: Collapse,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) stages: Vec<Stage>,
    pub(crate) avalanches: Vec<Avalanche>,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) hub_cut: Option<HubCut>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub(crate) two_stage_bound: Option<f64>,
}

impl Bound {
    /// The `k` of the k-core.
    pub fn k(&self) -> u64 {
        self.k
    }

    /// The fraction of nodes that CoreHD removes to destroy the k-core.
    ///
    /// The paper's theorem covers bounded degrees, up to the first avalanche. Past that, the value
    /// rests on the same fluid limit and on simulation.
    pub fn upper_bound(&self) -> f64 {
        self.upper_bound
    }

    /// The fraction that every method must remove, by counting the core's edges.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// An estimate of the absolute numerical error of the upper bound, from rounding, the solver's
    /// tolerance and the hub cut. It does not cover the scatter of a finite graph.
    pub fn error_estimate(&self) -> f64 {
        self.error_estimate
    }

    /// The size of the k-core before any removal.
    pub fn initial_core(&self) -> f64 {
        self.initial_core
    }

    /// The size of the k-core just before its last collapse; 0 if that is continuous.
    pub fn final_core(&self) -> f64 {
        self.final_core
    }

    /// How the core ends.
    pub fn collapse(&self) -> Collapse {
        self.collapse
    }

    /// The stages, in order. A partial avalanche ends one, so a degree can appear twice.
    ///
    /// After a [hub cut](Self::hub_cut) they start at its time. The first of them are then those of
    /// the process with the cut, which converge on CoreHD's own.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// The avalanches that leave a smaller core, in order. The last collapse is not among them.
    pub fn avalanches(&self) -> &[Avalanche] {
        &self.avalanches
    }

    /// The hubs that were removed in one step, if any were.
    pub fn hub_cut(&self) -> Option<HubCut> {
        self.hub_cut
    }

    /// The paper's weaker "two stages" bound, if [asked for](crate::Analysis::two_stage).
    pub fn two_stage_bound(&self) -> Option<f64> {
        self.two_stage_bound
    }

    /// Multiplies every size by the share of nodes that have an edge.
    pub(crate) fn rescale(&mut self, share: f64) {
        let own = [
            &mut self.upper_bound,
            &mut self.lower_bound,
            &mut self.error_estimate,
            &mut self.initial_core,
            &mut self.final_core,
        ];
        let stages = self.stages.iter_mut().flat_map(|s| [&mut s.start_time, &mut s.end_time]);
        let avalanches = self.avalanches.iter_mut();
        own.into_iter()
            .chain(stages)
            .chain(avalanches.flat_map(|a| [&mut a.time, &mut a.core_before, &mut a.core_after]))
            .chain(self.hub_cut.as_mut().map(|cut| &mut cut.time))
            .chain(&mut self.two_stage_bound)
            .for_each(|size| *size *= share);
    }
}

named! {
    /// How the k-core ends.
    pub enum Collapse {
        /// There was no k-core to destroy.
        NoCore = "no-core",
        /// The core shrinks to nothing.
        Continuous = "continuous",
        /// One avalanche takes a core of positive size.
        Discontinuous = "discontinuous",
    }
}

/// A stretch of time in which CoreHD removes nodes of one degree.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Stage {
    pub(crate) degree: u64,
    pub(crate) start_time: f64,
    pub(crate) end_time: f64,
    /// `|η|` at the end, per node that has an edge.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) half_edges: f64,
}

impl Stage {
    /// The degree of the nodes removed.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The fraction of nodes removed before the stage.
    pub fn start_time(&self) -> f64 {
        self.start_time
    }

    /// The fraction of nodes removed by its end.
    pub fn end_time(&self) -> f64 {
        self.end_time
    }
}

/// A cascade that takes a part of the core at no cost, and leaves the rest.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Avalanche {
    pub(crate) time: f64,
    pub(crate) core_before: f64,
    pub(crate) core_after: f64,
}

impl Avalanche {
    /// The fraction of nodes removed when it happens.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The size of the core just before.
    pub fn core_before(&self) -> f64 {
        self.core_before
    }

    /// The size of the core just after.
    pub fn core_after(&self) -> f64 {
        self.core_after
    }
}

/// The removal of all hubs in one step. Its effect on the bound is in the error estimate.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct HubCut {
    pub(crate) degree: u64,
    pub(crate) time: f64,
}

impl HubCut {
    /// Hubs are the nodes whose degree in the whole graph is above this.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The fraction of nodes that are hubs, which is the time at which the stages start.
    pub fn time(&self) -> f64 {
        self.time
    }
}
