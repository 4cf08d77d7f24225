//! The playground's logic. The page sends requests and shows the replies, and itself knows no
//! factor, operation or format.

// `RUSTFLAGS` would replace the flag that `build` sets, and the page would be slow with no sign why.
#[cfg(all(target_arch = "wasm32", not(target_feature = "simd128")))]
compile_error!("the playground needs `-Ctarget-feature=+simd128`; add it to RUSTFLAGS");

mod api;
mod arithmetic;
mod choices;
mod descriptions;
mod exports;
mod grid;
mod pictures;
mod playground;
mod scene;
mod settings;
mod snippets;
mod view;

pub use pictures::{Gallery, SIDE};
pub use playground::Playground;
pub use scene::Scene;
pub use settings::Settings;

/// A value, or a message for the user.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
