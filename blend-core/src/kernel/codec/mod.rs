//! Stored words to floats and back, written once for one lane and for vectors.
//!
//! `KIND` is a kind of word, named by the place of one of its formats in [`Format::ALL`], or [`ANY`].
//! The code for a kind takes the rest from the format's [`Codec`].

pub(crate) mod any;
mod fields;
pub(crate) mod fixed;
pub(crate) mod small_float;
pub(crate) mod srgb;
mod table;
pub(crate) mod words;

pub(crate) use fields::{decode, deposit, encode, extract};
pub(crate) use table::{ANY, Codec, Number};

#[cfg(doc)]
use crate::pixel::Format;
