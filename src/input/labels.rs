//! The name that a file gives each node.

use foldhash::HashMap;

use super::{Id, text};

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Labels {
    /// Each node's id, by its index.
    pub ids: Vec<Id>,
    /// The text of the ids that do not hold their own.
    pub spellings: HashMap<Id, Box<[u8]>>,
}

impl Labels {
    pub fn has_sides(&self) -> bool {
        self.ids.iter().any(|id| id.is_on_second_side())
    }

    /// Two sides can use one name, so in a two-mode network each label starts with its side.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = String> {
        let has_sides = self.has_sides();
        self.ids.iter().map(move |&id| {
            let name = match (self.spellings.get(&id), id.on_first_side().as_number()) {
                (Some(spelling), _) => text::decode(spelling).into_owned(),
                (None, Some(number)) => number.to_string(),
                (None, None) => text::decode(&id.on_first_side().short_name()).into_owned(),
            };
            if has_sides {
                format!("{}:{name}", 1 + u8::from(id.is_on_second_side()))
            } else {
                name
            }
        })
    }
}
