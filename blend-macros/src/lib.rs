//! Generates the enums, formulas and kernels of `blend-core` from the spec table.
