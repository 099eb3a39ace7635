//! GraphML: `<graphml><graph>` holds `<node id>` and `<edge source target>` elements, and nodes may
//! hold graphs of their own. Ids are strings, so `1` and `1.0` are two nodes.

use super::xml::Dialect;
use crate::input::kind::Format;

pub(super) const DIALECT: Dialect =
    Dialect { format: Format::GraphMl, root: "graphml", opaque: "data" };
