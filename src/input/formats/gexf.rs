//! GEXF: `<gexf><graph>` holds `<nodes>` of `<node id>` and `<edges>` of `<edge source target>`.
//! A dynamic graph is taken with every edge that it ever has.

use super::xml::Dialect;
use crate::input::kind::Format;

pub(super) const DIALECT: Dialect = Dialect { format: Format::Gexf, root: "gexf", opaque: "meta" };
