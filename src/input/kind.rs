//! What a file holds, and how it is written down.

use crate::lookup::parsed;
use crate::named::named;

named! {
    /// What a file holds.
    pub enum Kind {
        /// Degrees, each with a count or a probability.
        Histogram = "histogram",
        /// A degree for each node.
        Sequence = "sequence",
        /// Counts or probabilities whose position, from 0, is the degree.
        Counts = "counts",
        /// A network, taken as a simple undirected graph.
        Edges = "edges",
    }
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = Self::EVERY;

    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Histogram => "a degree histogram",
            Self::Sequence => "a degree sequence",
            Self::Counts => "counts by degree",
            Self::Edges => "a network's edges",
        }
    }
}

parsed!(Kind, "kind");

named! {
    /// How a file is written. It parses from its name.
    pub enum Format {
        /// Rows and columns of text, such as CSV. An edge list is one.
        Table = "table",
        /// JSON, or a container as Python prints it.
        Json = "json",
        /// On each line a node, and then its neighbours.
        AdjacencyList = "adjacency-list",
        /// A dense adjacency matrix, with or without labels.
        Matrix = "matrix",
        /// METIS and Chaco.
        Metis = "metis",
        /// Cytoscape's simple interaction format.
        Sif = "sif",
        /// DIMACS, and the PACE challenge's form of it.
        Dimacs = "dimacs",
        /// Matrix Market.
        MatrixMarket = "matrix-market",
        /// Pajek.
        Pajek = "pajek",
        /// GML.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// GEXF.
        Gexf = "gexf",
        /// JSON with a list of nodes and a list of links.
        NodeLink = "node-link",
    }
}

impl Format {
    /// The formats that have no mark of their own, so that a file may need
    /// [`Reader::format`](super::Reader::format).
    pub const UNMARKED: &[Self] = &[Self::AdjacencyList, Self::Matrix, Self::Metis, Self::Sif];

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

parsed!(Format, "format");
