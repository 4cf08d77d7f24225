//! A SIMD kernel on 8-bit pixels for each preset.

use blend_spec::Input;
use proc_macro2::TokenStream;
use quote::quote;

use super::{channel_index, input_name, number, optional};
use crate::fold::{CHANNELS, Folded, Side, Weight, fold};
use crate::model::Model;
use crate::names::{camel_case, ident};
use crate::presets::{COMMON, COMMONEST, PRESETS};

pub(crate) fn folded_kernels(model: &Model) -> TokenStream {
    let (kernels, entries): (Vec<_>, Vec<_>) = (PRESETS.iter())
        .filter_map(|preset| {
            let (name, state) = (ident(&camel_case(preset.name)), ident(preset.name));
            let folded = fold(model, preset)?;
            let body = body(&folded);
            let clear = optional(folded.clear.map(byte_mask));
            let opaque_replaces = folded.opaque_replaces;
            let [source, destination] = [Input::Source, Input::Destination]
                .map(|input| {
                    if reads(&folded, input) {
                        input_name(input).to_string()
                    } else {
                        "_".into()
                    }
                })
                .map(|name| ident(&name));
            let kernel = quote! {
                struct #name;
                impl Folded for #name {
                    const CLEAR: Option<[u8; 4]> = #clear;
                    const OPAQUE_REPLACES: bool = #opaque_replaces;
                    #[inline(always)]
                    fn blend<S: Isa>(#source: Pixels<S>, #destination: Pixels<S>) -> Pixels<S> {
                        #body
                    }
                }
            };
            let common = COMMON
                .contains(&preset.name)
                .then(|| quote!(.common::<#name>()));
            let commonest = COMMONEST
                .contains(&preset.name)
                .then(|| quote!(.commonest::<#name>()));
            let entry = quote!(Entry::new::<#name>(BlendState::#state) #common #commonest);
            Some((kernel, entry))
        })
        .unzip();
    quote! {
        #(#kernels)*
        static ENTRIES: &[Entry] = &[#(#entries),*];
    }
}

fn reads(folded: &Folded, input: Input) -> bool {
    let sides = [
        (Input::Source, folded.source),
        (Input::Destination, folded.destination),
    ];
    let is_empty = sides.iter().all(|(_, side)| *side == Side::Nothing);
    (is_empty && input == Input::Destination)
        || sides.iter().any(|&(operand, side)| match side {
            Side::Nothing => false,
            Side::Whole => operand == input,
            Side::Weighted { weight, .. } => operand == input || weight.input == input,
        })
}

/// A whole input is a whole number of steps, so adding it after the rounding changes nothing.
fn body(folded: &Folded) -> TokenStream {
    let (source, destination) = (quote!(source), quote!(destination));
    match (folded.source, folded.destination) {
        (Side::Nothing, Side::Nothing) => quote!(destination.splat([0; 4])),
        (side, Side::Nothing) => rounded(&source, side),
        (Side::Nothing, side) => rounded(&destination, side),
        (
            Side::Weighted { weight, filled },
            Side::Weighted {
                weight: other,
                filled: other_filled,
            },
        ) => {
            let (source, destination) = (fill(&source, filled), fill(&destination, other_filled));
            if other
                == (Weight {
                    inverted: !weight.inverted,
                    ..weight
                })
            {
                let (input, channels) = (weight_input(weight), weight.channels.map(channel_index));
                return quote!(#source.mix(#destination, #input, [#(#channels),*]));
            }
            let (weight, other) = (spread(weight), spread(other));
            quote! {
                let weighted_source = #source.widen() * #weight;
                let weighted_destination = #destination.widen() * #other;
                weighted_source.round_sum(weighted_destination)
            }
        }
        (left, right) => {
            let (left, right) = (rounded(&source, left), rounded(&destination, right));
            quote!(#left.saturating_add(#right))
        }
    }
}

fn rounded(operand: &TokenStream, side: Side) -> TokenStream {
    let Side::Weighted { weight, filled } = side else {
        return operand.clone();
    };
    let (operand, weight) = (fill(operand, filled), spread(weight));
    quote!((#operand.widen() * #weight).round())
}

fn fill(operand: &TokenStream, filled: [bool; 4]) -> TokenStream {
    let mask = byte_mask(filled);
    if filled.contains(&true) {
        quote!(#operand.or(#mask))
    } else {
        operand.clone()
    }
}

fn spread(weight: Weight) -> TokenStream {
    let (input, channels) = (weight_input(weight), weight.channels.map(channel_index));
    if weight.channels == CHANNELS {
        quote!(#input.widen())
    } else {
        quote!(#input.spread([#(#channels),*]))
    }
}

fn weight_input(weight: Weight) -> TokenStream {
    let input = input_name(weight.input);
    if weight.inverted {
        quote!(#input.inverse())
    } else {
        quote!(#input)
    }
}

fn byte_mask(lanes: [bool; 4]) -> TokenStream {
    let bytes = lanes.map(|is_set| number(if is_set { 255 } else { 0 }));
    quote!([#(#bytes),*])
}
