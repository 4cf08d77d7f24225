//! Each expansion, formatted, under a snapshot for review.

use proc_macro2::TokenStream;
use syn::Item;

use crate::model::Model;
use crate::{emit, names};

#[test]
fn expansions_match_their_snapshots() {
    let model = Model::built().unwrap();
    for api in names::APIS {
        check(names::module(api), emit::api(model, api));
    }
    check("neutral_enums", emit::neutral(model));
    check("formula_kernel", emit::formula_kernel(model));
    check("formula_tables", emit::formula_tables(model));
    check("folded_kernels", emit::folded_kernels(model));
    check("presets", emit::presets());
    check("opengl", emit::opengl(model));
}

fn check(name: &str, expansion: TokenStream) {
    let file: syn::File = syn::parse2(expansion).unwrap();
    let items: Vec<String> = file.items.into_iter().map(format).collect();
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!(name, items.join("\n"));
    });
}

/// One item at a time, so that blank lines can stand between them.
fn format(item: Item) -> String {
    let mut file: syn::File = syn::parse_quote!();
    file.items.push(item);
    prettyplease::unparse(&file)
}
