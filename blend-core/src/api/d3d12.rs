//! Direct3D 12: enums and blend descriptions.

use crate::api::desc::{blend_desc, render_target_desc};

blend_macros::api_enums!(d3d12);

render_target_desc! {
    /// How one render target blends.
    #[doc(alias = "D3D12_RENDER_TARGET_BLEND_DESC")]
    RenderTargetBlendDesc in DIALECT, with LogicOp
}

blend_desc! {
    /// How all eight render targets blend.
    #[doc(alias = "D3D12_BLEND_DESC")]
    BlendDesc of RenderTargetBlendDesc
}
