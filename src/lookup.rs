//! From a name that a user typed to the value of a [named](crate::named) enum.

use crate::error::{Error, Result};
use crate::rule::Rule;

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

/// Has a named enum parse from its names.
macro_rules! parsed {
    ($type:ty, $what:literal) => {
        impl std::str::FromStr for $type {
            type Err = crate::error::Error;

            fn from_str(name: &str) -> crate::error::Result<Self> {
                crate::lookup::by_name($what, name, Self::EVERY, Self::name)
            }
        }
    };
}
pub(crate) use parsed;

// An error can hold a rule, so the rules' own file cannot make one.
parsed!(Rule, "rule");
