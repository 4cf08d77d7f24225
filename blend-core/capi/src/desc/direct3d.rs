//! The descriptions of Direct3D 10, 11 and 12, in the SDK's layouts.

#![allow(missing_docs, reason = "the fields are the SDK's")]

use std::mem::MaybeUninit;

use blend_core::{BlendState, RawDesc, d3d10, d3d11, d3d12};

use crate::status::{Failure, Outcome};

/// The layout of `D3D10_BLEND_DESC`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct blend_d3d10_desc {
    pub alpha_to_coverage_enable: i32,
    pub blend_enable: [i32; 8],
    pub src_blend: u32,
    pub dest_blend: u32,
    pub blend_op: u32,
    pub src_blend_alpha: u32,
    pub dest_blend_alpha: u32,
    pub blend_op_alpha: u32,
    pub render_target_write_mask: [u8; 8],
}

/// The layout of `D3D11_RENDER_TARGET_BLEND_DESC` and `D3D10_RENDER_TARGET_BLEND_DESC1`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct blend_d3d11_target {
    pub blend_enable: i32,
    pub src_blend: u32,
    pub dest_blend: u32,
    pub blend_op: u32,
    pub src_blend_alpha: u32,
    pub dest_blend_alpha: u32,
    pub blend_op_alpha: u32,
    pub render_target_write_mask: u8,
    /// Never read, and written as zeros.
    pub padding: MaybeUninit<[u8; 3]>,
}

/// The layout of `D3D11_BLEND_DESC` and `D3D10_BLEND_DESC1`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct blend_d3d11_desc {
    pub alpha_to_coverage_enable: i32,
    pub independent_blend_enable: i32,
    pub render_target: [blend_d3d11_target; 8],
}

/// The layout of `D3D12_RENDER_TARGET_BLEND_DESC` and `D3D11_RENDER_TARGET_BLEND_DESC1`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct blend_d3d12_target {
    pub blend_enable: i32,
    pub logic_op_enable: i32,
    pub src_blend: u32,
    pub dest_blend: u32,
    pub blend_op: u32,
    pub src_blend_alpha: u32,
    pub dest_blend_alpha: u32,
    pub blend_op_alpha: u32,
    pub logic_op: u32,
    pub render_target_write_mask: u8,
    /// Never read, and written as zeros.
    pub padding: MaybeUninit<[u8; 3]>,
}

/// The layout of `D3D12_BLEND_DESC` and `D3D11_BLEND_DESC1`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct blend_d3d12_desc {
    pub alpha_to_coverage_enable: i32,
    pub independent_blend_enable: i32,
    pub render_target: [blend_d3d12_target; 8],
}

/// Builds a struct from another's six equation fields, which all of these name alike.
macro_rules! with_equations {
    ($from:expr => $name:ident { $($rest:tt)* }) => {
        $name {
            src_blend: $from.src_blend,
            dest_blend: $from.dest_blend,
            blend_op: $from.blend_op,
            src_blend_alpha: $from.src_blend_alpha,
            dest_blend_alpha: $from.dest_blend_alpha,
            blend_op_alpha: $from.blend_op_alpha,
            $($rest)*
        }
    };
}

macro_rules! target_conversions {
    ($target:ident $(, $logic_op_enable:ident, $logic_op:ident)?) => {
        impl $target {
            fn to_raw(self) -> RawDesc {
                with_equations!(self => RawDesc {
                    blend_enable: self.blend_enable != 0,
                    render_target_write_mask: self.render_target_write_mask.into(),
                    ..RawDesc {
                        $($logic_op_enable: self.$logic_op_enable != 0, $logic_op: self.$logic_op,)?
                        ..RawDesc::default()
                    }
                })
            }

            fn from_raw(raw: RawDesc) -> Self {
                with_equations!(raw => Self {
                    blend_enable: raw.blend_enable.into(),
                    $($logic_op_enable: raw.$logic_op_enable.into(), $logic_op: raw.$logic_op,)?
                    render_target_write_mask: raw.render_target_write_mask as u8,
                    padding: MaybeUninit::zeroed(),
                })
            }
        }
    };
}

target_conversions!(blend_d3d11_target);
target_conversions!(blend_d3d12_target, logic_op_enable, logic_op);

/// One of `blend-core`'s descriptions of eight render targets, and its layout in C.
pub(super) trait Targets {
    type Layout;
    fn state(desc: &Self::Layout, target: usize, is_lenient: bool) -> Outcome<BlendState>;
    fn describe(state: BlendState) -> Outcome<Self::Layout>;
}

macro_rules! targets {
    ($($whole:ty, $one:ty => $layout:ident, $entry:ident;)*) => {$(
        impl Targets for $whole {
            type Layout = $layout;

            fn state(desc: &$layout, target: usize, is_lenient: bool) -> Outcome<BlendState> {
                let is_independent = desc.independent_blend_enable != 0;
                let in_use = &desc.render_target[..if is_independent { 8 } else { 1 }];
                if is_lenient {
                    let entry = in_use.get(target).unwrap_or(&in_use[0]);
                    return Ok(<$one>::from_raw_lenient(entry.to_raw()).try_into()?);
                }
                let mut typed = Self { independent_blend_enable: is_independent, ..Self::default() };
                for (index, entry) in in_use.iter().enumerate() {
                    typed.render_target[index] = <$one>::try_from(entry.to_raw())
                        .map_err(|error| Failure::in_target(index, error))?;
                }
                Ok(typed.states()?[target])
            }

            fn describe(state: BlendState) -> Outcome<$layout> {
                Ok($layout {
                    alpha_to_coverage_enable: 0,
                    independent_blend_enable: 0,
                    render_target: [$entry::from_raw(<$one>::try_from(state)?.into()); 8],
                })
            }
        }
    )*};
}

targets! {
    d3d10::BlendDesc1, d3d10::RenderTargetBlendDesc => blend_d3d11_desc, blend_d3d11_target;
    d3d11::BlendDesc, d3d11::RenderTargetBlendDesc => blend_d3d11_desc, blend_d3d11_target;
    d3d11::BlendDesc1, d3d11::RenderTargetBlendDesc1 => blend_d3d12_desc, blend_d3d12_target;
    d3d12::BlendDesc, d3d12::RenderTargetBlendDesc => blend_d3d12_desc, blend_d3d12_target;
}

impl blend_d3d10_desc {
    pub(super) fn state(&self, target: usize, is_lenient: bool) -> Outcome<BlendState> {
        let raw = |index: usize| {
            with_equations!(self => RawDesc {
                blend_enable: self.blend_enable[index] != 0,
                render_target_write_mask: self.render_target_write_mask[index].into(),
                ..RawDesc::default()
            })
        };
        if !is_lenient {
            for index in 0..8 {
                d3d10::RenderTargetBlendDesc::try_from(raw(index))
                    .map_err(|error| Failure::in_target(index, error))?;
            }
        }
        // Repair changes nothing that is valid and in use.
        Ok(d3d10::RenderTargetBlendDesc::from_raw_lenient(raw(target)).try_into()?)
    }

    pub(super) fn describe(state: BlendState) -> Outcome<Self> {
        let raw = RawDesc::from(d3d10::RenderTargetBlendDesc::try_from(state)?);
        Ok(with_equations!(raw => Self {
            alpha_to_coverage_enable: 0,
            blend_enable: [raw.blend_enable.into(); 8],
            render_target_write_mask: [raw.render_target_write_mask as u8; 8],
        }))
    }
}
