//! Direct3D 9 and 9Ex: enums and the render states that control blending.

mod raw;
mod states;

pub use raw::RawRenderStates;
pub use states::RenderStates;

blend_macros::api_enums!(d3d9);
