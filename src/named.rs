//! The one way to give an enum's values their names in words.

/// Declares a public enum, each of whose values displays and serialises as the name after it.
macro_rules! named {
    ($(#[$about:meta])* pub enum $type:ident {
        $($(#[$own:meta])* $value:ident = $name:literal,)*
    }) => {
        $(#[$about])*
        ///
        /// It displays as its [`name`](Self::name).
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[non_exhaustive]
        pub enum $type {
            $(
                $(#[$own])*
                #[doc = concat!("\n\nIts name is `", $name, "`.")]
                #[cfg_attr(feature = "serde", serde(rename = $name))]
                $value,
            )*
        }

        impl $type {
            #[allow(dead_code)]
            pub(crate) const EVERY: &[Self] = &[$(Self::$value),*];

            /// The name by which the command line knows it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$value => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}
pub(crate) use named;
