//! Everything generated for one API's module.

use blend_spec::{Api, EnumKind};
use proc_macro2::TokenStream;
use quote::quote;

use super::{conversions, dialect, enums, flags};
use crate::model::Model;

pub(crate) fn api(model: &Model, api: Api) -> TokenStream {
    let owners = || model.table.enums.iter().filter(|owner| owner.api == api);
    let types = owners().map(|owner| match owner.kind {
        EnumKind::WriteMask => flags::api_flags(owner),
        _ => {
            let definition = enums::api_enum(owner);
            let conversions = conversions::of_enum(model, owner);
            quote!(#definition #conversions)
        }
    });
    let constants = owners()
        .flat_map(|owner| &owner.constants)
        .filter_map(|constant| {
            Some(dialect::Entry {
                name: &constant.name,
                value: constant.value,
                formula: constant.formula.as_ref()?,
                source_only: constant.availability.source_only,
            })
        });
    let dialect = dialect::dialect(model, Some(api), constants);
    quote!(#(#types)* #dialect)
}
