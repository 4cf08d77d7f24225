//! Misusing a macro gives an error at the offending token.

#[test]
#[ignore = "builds the macros a second time; .ci/run runs it"]
fn misuse_is_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
