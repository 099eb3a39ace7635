//! Choices that users name in words.

use crate::error::{Error, Result};

/// The one of `all` that is called `name`.
pub(crate) fn by_name<T: Copy>(
    what: &'static str,
    name: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T> {
    all.iter().copied().find(|&value| name_of(value) == name).ok_or_else(|| Error::UnknownName {
        what,
        name: name.into(),
        expected: all.iter().map(|&value| name_of(value)).collect(),
    })
}

/// Has a type display as its `name`, and parse from the name of one of `all`.
macro_rules! named {
    ($type:ty, $what:literal, $all:expr) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = crate::Error;

            fn from_str(name: &str) -> crate::Result<Self> {
                crate::named::by_name($what, name, $all, Self::name)
            }
        }
    };
}
pub(crate) use named;
