//! Newtypes for indices.

/// Declares an index type, and lets it index vectors of the given element types.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident $(for $($element:ty),+)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub u32);

        impl $name {
            pub fn at(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        $($(impl std::ops::Index<$name> for Vec<$element> {
            type Output = $element;

            #[inline]
            fn index(&self, id: $name) -> &$element {
                &self[id.index()]
            }
        })+)?
    };
}

pub(crate) use id;
