//! The rules that choose the next node to remove. The simulator and the estimate share them.

/// How the next node is chosen from the k-core. Ties are broken uniformly at random.
///
/// All degrees are those within the current core. It displays as its [`name`](Self::name), and parses from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The highest degree.
    CoreHd,
    /// The highest degree minus the mean degree of the neighbours.
    WeakNeighbor,
    /// The highest degree, then the lowest sum of the neighbours' degrees.
    WeakNeighborTwoStep,
    /// The highest degree, then the most neighbours of lower degree.
    CoreHdLd,
    /// The highest degree, then the most neighbours of degree `k`.
    CoreHdCritical,
    /// The most neighbours of degree `k`.
    Critical,
    /// The largest cascade.
    Greedy,
    /// The highest degree plus the size of the cascade.
    GreedyHd,
    /// CI-TM, of Pei, Teng, Shaman, Morone and Makse (2017): the highest degree plus `k − 1` for each
    /// node that a path of degree-`k` nodes reaches within a given depth.
    Citm,
    /// CoreHD with pivots, which search around a node and leave a configuration model behind. It
    /// switches where [`Bracket::switch_time`](crate::Bracket::switch_time) says.
    Pivot,
    /// For `k = 1` only: builds a vertex cover by taking and folding nodes of low degree, with the
    /// [ceiling](crate::Bracket::folding_ceiling) that the theory finds.
    Folding,
    /// The [schedule](crate::Schedule) that the theory finds for the degrees, which seeds some nodes
    /// and places others last. Its seeds are the nodes removed.
    Schedule,
}

impl Rule {
    /// Every rule but [`Folding`](Self::Folding) and
    /// [`Schedule`](Self::Schedule).
    pub const ALL: &[Self] = &[
        Self::CoreHd,
        Self::WeakNeighbor,
        Self::WeakNeighborTwoStep,
        Self::CoreHdLd,
        Self::CoreHdCritical,
        Self::Critical,
        Self::Greedy,
        Self::GreedyHd,
        Self::Citm,
        Self::Pivot,
    ];

    /// Every rule that has a name.
    pub(crate) fn named() -> Vec<Self> {
        [Self::ALL, &[Self::Folding, Self::Schedule]].concat()
    }

    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Self::CoreHd => "corehd",
            Self::WeakNeighbor => "weak-neighbor",
            Self::WeakNeighborTwoStep => "weak-neighbor-two-step",
            Self::CoreHdLd => "corehd-ld",
            Self::CoreHdCritical => "corehd-critical",
            Self::Critical => "critical",
            Self::Greedy => "greedy",
            Self::GreedyHd => "greedy-hd",
            Self::Citm => "citm",
            Self::Pivot => "pivot",
            Self::Folding => "folding",
            Self::Schedule => "schedule",
        }
    }

    /// Whether it looks no further than a node's neighbours, so that
    /// [`estimate`](crate::estimate) can follow it.
    pub fn is_local(self) -> bool {
        !matches!(
            self,
            Self::Greedy
                | Self::GreedyHd
                | Self::Citm
                | Self::Pivot
                | Self::Folding
                | Self::Schedule
        )
    }

    /// What one neighbour adds to the tally of a node of `degree`, under a local rule.
    pub(crate) fn term(self, k: u64, degree: u64, neighbor: u64) -> u64 {
        match self {
            Self::WeakNeighbor | Self::WeakNeighborTwoStep => neighbor,
            Self::CoreHdLd => u64::from(neighbor < degree),
            Self::CoreHdCritical | Self::Critical => u64::from(neighbor <= k),
            Self::CoreHd | Self::Greedy | Self::GreedyHd | Self::Citm => 0,
            Self::Pivot | Self::Folding | Self::Schedule => 0,
        }
    }

    /// The score of a node of the core. `tally` is the sum of its neighbours' [terms](Self::term),
    /// or what a rule that looks further has counted.
    pub(crate) fn score(self, degree: u64, tally: u64) -> Score {
        let (degree, tally) = (degree as f64, tally as f64);
        let (first, second) = match self {
            // One correctly rounded division, so that equal fractions tie.
            Self::WeakNeighbor => ((degree * degree - tally) / degree, 0.0),
            Self::WeakNeighborTwoStep => (degree, -tally),
            Self::CoreHd | Self::CoreHdLd | Self::CoreHdCritical => (degree, tally),
            Self::Pivot | Self::Folding | Self::Schedule => (degree, 0.0),
            Self::Critical | Self::Greedy => (tally, 0.0),
            Self::GreedyHd | Self::Citm => (degree + tally, 0.0),
        };
        // The bits of a float sort as the float does, once a negative one's are flipped.
        let ordered =
            |x: f64| if x < 0.0 { -((-x).to_bits() as i64) } else { x.abs().to_bits() as i64 };
        Score(ordered(first), ordered(second))
    }
}

crate::named::named!(Rule, "rule", &Self::named());

/// A higher score goes first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score(i64, i64);
