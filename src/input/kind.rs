//! What a file holds, and how it is written down.

use crate::named::named;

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

named!(Kind, "kind", Self::ALL);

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

    /// Each format with its name and its description, in the order of the variants.
    const WORDS: [(Self, &str, &str); 13] = [
        (Self::Table, "table", "a table"),
        (Self::Json, "json", "JSON or Python text"),
        (Self::AdjacencyList, "adjacency-list", "an adjacency list"),
        (Self::Matrix, "matrix", "an adjacency matrix"),
        (Self::Metis, "metis", "a METIS network"),
        (Self::Sif, "sif", "a SIF network"),
        (Self::Dimacs, "dimacs", "a DIMACS or PACE network"),
        (Self::MatrixMarket, "matrix-market", "a Matrix Market network"),
        (Self::Pajek, "pajek", "a Pajek network"),
        (Self::Gml, "gml", "a GML network"),
        (Self::GraphMl, "graphml", "a GraphML network"),
        (Self::Gexf, "gexf", "a GEXF network"),
        (Self::NodeLink, "node-link", "a node-link JSON network"),
    ];

    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        Self::WORDS[self as usize].1
    }

    pub(crate) fn description(self) -> &'static str {
        Self::WORDS[self as usize].2
    }
}

named!(Format, "format", &Self::WORDS.map(|words| words.0));
