//! Direct3D 11 and 11.1: enums and blend descriptions.

use crate::api::desc::{blend_desc, render_target_desc};

blend_macros::api_enums!(d3d11);

render_target_desc! {
    /// How one render target blends.
    #[doc(alias = "D3D11_RENDER_TARGET_BLEND_DESC")]
    RenderTargetBlendDesc in DIALECT.without_logic_ops()
}

render_target_desc! {
    /// How one render target blends in Direct3D 11.1, which adds logic operations.
    #[doc(alias = "D3D11_RENDER_TARGET_BLEND_DESC1")]
    RenderTargetBlendDesc1 in DIALECT, with LogicOp
}

blend_desc! {
    /// How all eight render targets blend.
    #[doc(alias = "D3D11_BLEND_DESC")]
    BlendDesc of RenderTargetBlendDesc
}

blend_desc! {
    /// How all eight render targets blend in Direct3D 11.1.
    #[doc(alias = "D3D11_BLEND_DESC1")]
    BlendDesc1 of RenderTargetBlendDesc1
}
