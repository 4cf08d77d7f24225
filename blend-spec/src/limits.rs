//! Limits on input, each far above what a real page needs.

/// The size of a page, in bytes.
pub(crate) const PAGE_BYTES: usize = 1 << 20;
/// How deep quotes, lists, emphasis and HTML containers may nest.
pub(crate) const MARKUP_DEPTH: usize = 100;
/// How deep parentheses and signs may nest in a formula.
pub(crate) const FORMULA_DEPTH: usize = 32;
/// The length of a formula, in words, numbers and signs.
pub(crate) const FORMULA_TOKENS: usize = 256;
/// The formulas and definitions in the description of one constant.
pub(crate) const FORMULAS_PER_CONSTANT: usize = 16;
/// The names, numbers and operations of an advanced equation, with each definition written out
/// wherever it is used.
pub(crate) const EQUATION_STEPS: usize = 4096;
