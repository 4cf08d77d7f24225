//! The numbers of Direct3D 9's render states, under its names.

#![allow(missing_docs)]

pub const D3DRS_SRCBLEND: u32 = 19;
pub const D3DRS_DESTBLEND: u32 = 20;
pub const D3DRS_ALPHABLENDENABLE: u32 = 27;
pub const D3DRS_COLORWRITEENABLE: u32 = 168;
pub const D3DRS_BLENDOP: u32 = 171;
pub const D3DRS_COLORWRITEENABLE2: u32 = 191;
pub const D3DRS_BLENDFACTOR: u32 = 193;
pub const D3DRS_SRGBWRITEENABLE: u32 = 194;
pub const D3DRS_SEPARATEALPHABLENDENABLE: u32 = 206;
pub const D3DRS_SRCBLENDALPHA: u32 = 207;
pub const D3DRS_DESTBLENDALPHA: u32 = 208;
pub const D3DRS_BLENDOPALPHA: u32 = 209;
