//! A first pass over JSON, before memory is spent on it. It holds a file to its limits, and finds
//! a key that is given twice, of which serde_json would silently keep the last.

use std::collections::HashSet;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

/// Within these, the tree of a file takes about a gigabyte.
const MAX_VALUES: usize = 10_000_000;
const MAX_OBJECTS: usize = 1_000_000;
/// serde_json opens no further bracket.
pub const MAX_DEPTH: usize = 127;

#[derive(Default)]
pub struct Census {
    values: usize,
    objects: usize,
    /// The brackets that are open.
    depth: usize,
}

impl Census {
    pub fn take(&mut self, text: &str) -> serde_json::Result<()> {
        self.deserialize(&mut serde_json::Deserializer::from_str(text))
    }

    /// Whether the pass ended where no further bracket could be opened.
    pub fn is_too_deep(&self) -> bool {
        self.depth == MAX_DEPTH
    }

    /// The limit that the file has passed, if any.
    pub fn excess(&self) -> Option<String> {
        [(self.values, MAX_VALUES, "values"), (self.objects, MAX_OBJECTS, "objects")]
            .into_iter()
            .find(|(count, most, _)| count > most)
            .map(|(_, most, noun)| format!("the file has more than {most} JSON {noun}"))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Census {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.values += 1;
        if self.values > MAX_VALUES || self.objects > MAX_OBJECTS {
            return Err(Error::custom("too large"));
        }
        deserializer.deserialize_any(self)
    }
}

macro_rules! accept {
    ($($method:ident($($scalar:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $scalar)?) -> Result<(), E> {
            Ok(())
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Census {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any JSON value")
    }

    accept!(visit_unit(), visit_bool(bool), visit_str(&str));
    accept!(visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.depth += 1;
        while list.next_element_seed(&mut *self)?.is_some() {}
        self.depth -= 1;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        self.objects += 1;
        self.depth += 1;
        let mut seen = HashSet::<String>::new();
        while let Some(key) = object.next_key()? {
            if let Some(key) = seen.replace(key) {
                return Err(Error::custom(format!("`{key}` is given twice")));
            }
            object.next_value_seed(&mut *self)?;
        }
        self.depth -= 1;
        Ok(())
    }
}
