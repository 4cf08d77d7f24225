//! OpenGL's constants.

use std::fmt::Display;

use blend_spec::unstable::EnumKind;
use proc_macro2::TokenStream;
use quote::quote;

use super::{dialect, docs, hexadecimal};
use crate::model::Model;
use crate::names::ident;

pub(crate) fn opengl(model: &Model) -> TokenStream {
    let table = &model.table;
    let blends = (table.opengl.iter()).map(|row| constant(&row.name, row.value, &row.formula));
    let comparisons =
        (table.rest.opengl.iter()).map(|row| constant(&row.name, row.value, &row.formula));
    let advanced = model.variants(EnumKind::Advanced).into_iter().map(|it| {
        let docs = format!("The equation [`{0}`](crate::Advanced::{0}).", it.ident);
        documented(&it.constant.name, it.constant.value, docs)
    });
    let entries = model.table.opengl.iter().map(|constant| dialect::Entry {
        name: &constant.name,
        value: constant.value,
        formula: &constant.formula,
        source_only: false,
    });
    let dialect = dialect::dialect(model, None, entries);
    quote!(#(#blends)* #(#comparisons)* #(#advanced)* #dialect)
}

fn constant(c_name: &str, value: u32, formula: &impl Display) -> TokenStream {
    documented(c_name, value, format!("Formula: `{formula}`"))
}

fn documented(c_name: &str, value: u32, docs: String) -> TokenStream {
    let name = ident(c_name.strip_prefix("GL_").unwrap_or(c_name));
    let (docs, value) = (docs::attributes([docs]), hexadecimal(value));
    quote!(#docs #[doc(alias = #c_name)] pub const #name: u32 = #value;)
}
