//! OpenGL's constants.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{dialect, docs};
use crate::model::Model;
use crate::names::ident;

pub(crate) fn opengl(model: &Model) -> TokenStream {
    let constants = model.table.opengl.iter().map(|constant| {
        let c_name = &constant.name;
        let name = ident(c_name.strip_prefix("GL_").unwrap_or(c_name));
        let docs = docs::attributes([docs::formula(&constant.formula)]);
        let hex = format!("0x{:04X}", constant.value).parse();
        let value: Literal = hex.unwrap_or_else(|_| super::number(constant.value));
        quote!(#docs #[doc(alias = #c_name)] pub const #name: u32 = #value;)
    });
    let entries = model.table.opengl.iter().map(|constant| dialect::Entry {
        name: &constant.name,
        value: constant.value,
        formula: &constant.formula,
        source_only: false,
    });
    let dialect = dialect::dialect(model, None, entries);
    quote!(#(#constants)* #dialect)
}
