//! Misusing a macro gives an error at the offending token.

#![cfg(target_arch = "x86_64")]

#[test]
fn misuse_is_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
