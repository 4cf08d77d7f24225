//! The API-neutral types: one variant for each distinct formula.

use blend_spec::{Api, EnumKind};
use proc_macro2::TokenStream;
use quote::quote;

use super::{docs, enums, flags, serde_derive};
use crate::model::{Model, Neutral};
use crate::names::{self, ident};

pub(crate) fn neutral(model: &Model) -> TokenStream {
    let factor = neutral_enum(
        model,
        EnumKind::Factor,
        docs::attributes([
            "What the source or the destination is multiplied by, in any API.".into(),
            docs::LEGEND.into(),
        ]),
    );
    let operation = neutral_enum(
        model,
        EnumKind::Operation,
        quote! {
            /// How the source and the destination are combined, in any API.
        },
    );
    let logic = neutral_enum(
        model,
        EnumKind::LogicOperation,
        quote! {
            /// A bitwise function of the source `s` and the destination `d`, in any API.
        },
    );
    let masks = model
        .enums(EnumKind::WriteMask)
        .filter(|owner| owner.api == Api::D3d11);
    let write_mask = masks.map(flags::neutral_flags);
    quote!(#factor #operation #logic #(#write_mask)*)
}

fn neutral_enum(model: &Model, kind: EnumKind, type_docs: TokenStream) -> TokenStream {
    let label = names::neutral_type(kind);
    let name = ident(label);
    let serde = serde_derive();
    let variants: Vec<_> = model.neutrals(kind).map(Neutral::ident).collect();
    let variant_docs = model
        .neutrals(kind)
        .map(|neutral| variant_docs(model, neutral));
    let variant_names = model.neutrals(kind).map(|neutral| &neutral.name);
    let formulas = model
        .neutrals(kind)
        .map(|neutral| neutral.formula.to_string());
    let text_traits = enums::text_traits(&name, label);
    quote! {
        #type_docs
        ///
        /// It converts to and from each API's constant of the same formula, which holds the
        /// number. Its own discriminants mean nothing.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #serde
        #[non_exhaustive]
        pub enum #name {
            #(#variant_docs #variants,)*
        }

        impl #name {
            /// Every variant.
            pub const ALL: &'static [Self] = &[#(Self::#variants),*];

            /// The variant's name, which `Display` prints and `FromStr` reads.
            pub const fn name(self) -> &'static str {
                match self { #(Self::#variants => #variant_names,)* }
            }

            /// The formula, as text.
            pub const fn formula(self) -> &'static str {
                match self { #(Self::#variants => #formulas,)* }
            }
        }

        #text_traits
    }
}

fn variant_docs(model: &Model, neutral: &Neutral) -> TokenStream {
    let links: Vec<_> = (model.constants_with(&neutral.formula))
        .map(|(owner, constant)| {
            let (module, name) = (names::module(owner.api), names::api_type(owner.kind));
            let variant = names::variant(owner, constant);
            format!("[`{}`](crate::{module}::{name}::{variant})", constant.name)
        })
        .collect();
    let same = (!links.is_empty()).then(|| format!("In Direct3D: {}.", links.join(", ")));
    let formula = docs::formula(&neutral.formula);
    docs::attributes(
        docs::page_text(&neutral.description)
            .chain([formula])
            .chain(same),
    )
}
