//! What a file holds, and how it is written down.

use std::fmt;
use std::str::FromStr;

use crate::error::by_name;

/// What a file holds. It displays as `histogram`, `sequence`, `counts` or `edges`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum Kind {
    /// Degrees, each with a count or a probability.
    Histogram,
    /// A degree for each node.
    Sequence,
    /// Counts or probabilities whose position, from 0, is the degree.
    Counts,
    /// A network, taken as a simple undirected graph.
    Edges,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Histogram, Self::Sequence, Self::Counts, Self::Edges];

    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Histogram => "histogram",
            Self::Sequence => "sequence",
            Self::Counts => "counts",
            Self::Edges => "edges",
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Histogram => "a degree histogram",
            Self::Sequence => "a degree sequence",
            Self::Counts => "counts by degree",
            Self::Edges => "a network's edges",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = crate::Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        by_name("kind", name, Self::ALL, Self::name)
    }
}

/// How a file is written. It displays as its [`name`](Self::name), and parses from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Rows and columns of text, such as CSV. An edge list is one.
    Table,
    /// JSON, or a container as Python prints it.
    Json,
    /// On each line a node, and then its neighbours.
    AdjacencyList,
    /// A dense adjacency matrix, with or without labels.
    Matrix,
    /// METIS and Chaco.
    Metis,
    /// Cytoscape's simple interaction format.
    Sif,
    /// DIMACS, and the PACE challenge's form of it.
    Dimacs,
    /// Matrix Market.
    MatrixMarket,
    /// Pajek.
    Pajek,
    /// GML.
    Gml,
    /// GraphML.
    GraphMl,
    /// GEXF.
    Gexf,
    /// JSON with a list of nodes and a list of links.
    NodeLink,
}

impl Format {
    /// The formats that have no mark of their own, so that a file may need
    /// [`Reader::format`](super::Reader::format).
    pub const UNMARKED: &[Self] = &[Self::AdjacencyList, Self::Matrix, Self::Metis, Self::Sif];

    const ALL: &[Self] = &[
        Self::Table,
        Self::Json,
        Self::AdjacencyList,
        Self::Matrix,
        Self::Metis,
        Self::Sif,
        Self::Dimacs,
        Self::MatrixMarket,
        Self::Pajek,
        Self::Gml,
        Self::GraphMl,
        Self::Gexf,
        Self::NodeLink,
    ];

    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Json => "json",
            Self::AdjacencyList => "adjacency-list",
            Self::Matrix => "matrix",
            Self::Metis => "metis",
            Self::Sif => "sif",
            Self::Dimacs => "dimacs",
            Self::MatrixMarket => "matrix-market",
            Self::Pajek => "pajek",
            Self::Gml => "gml",
            Self::GraphMl => "graphml",
            Self::Gexf => "gexf",
            Self::NodeLink => "node-link",
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Table => "a table",
            Self::Json => "JSON or Python text",
            Self::AdjacencyList => "an adjacency list",
            Self::Matrix => "an adjacency matrix",
            Self::Metis => "a METIS network",
            Self::Sif => "a SIF network",
            Self::Dimacs => "a DIMACS or PACE network",
            Self::MatrixMarket => "a Matrix Market network",
            Self::Pajek => "a Pajek network",
            Self::Gml => "a GML network",
            Self::GraphMl => "a GraphML network",
            Self::Gexf => "a GEXF network",
            Self::NodeLink => "a node-link JSON network",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = crate::Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        by_name("format", name, Self::ALL, Self::name)
    }
}
