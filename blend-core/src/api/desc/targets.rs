//! Descriptions of eight render targets.

use crate::pixel::{Api, Error, TargetError};
use crate::state::{BlendState, Mode};

/// Defines a description that holds eight of `$target`, in a module that has the API's dialect.
macro_rules! blend_desc {
    ($(#[$meta:meta])* $name:ident of $target:ident) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name {
            /// Carried for the rasteriser, which turns alpha into coverage. Blending ignores it.
            pub alpha_to_coverage_enable: bool,
            /// Whether each target has its own entry. If not, all follow the first.
            pub independent_blend_enable: bool,
            /// The description of each render target.
            pub render_target: [$target; 8],
        }

        impl $name {
            /// The state of each render target. With a second source, only the first target's
            /// pixels are defined.
            ///
            /// # Errors
            ///
            /// The first entry that is in use and invalid. With independent blending, that
            /// includes any logic operation, and a second source beyond the first target.
            /// Direct3D 12 also refuses to blend another target while the first has a second source.
            pub fn states(&self) -> Result<[$crate::state::BlendState; 8], $crate::pixel::TargetError> {
                $crate::api::desc::states(DIALECT.api, self.render_target, self.independent_blend_enable)
            }
        }

        /// The same description for every target.
        impl From<$target> for $name {
            fn from(desc: $target) -> Self {
                Self { render_target: [desc; 8], ..Self::default() }
            }
        }
    };
}

pub(crate) use blend_desc;

pub(crate) fn states<D>(
    api: Api,
    descs: [D; 8],
    is_independent: bool,
) -> Result<[BlendState; 8], TargetError>
where
    D: TryInto<BlendState, Error = Error>,
{
    let mut states = [BlendState::REPLACE; 8];
    for (target, desc) in descs.into_iter().enumerate() {
        let located = |error| TargetError { target, error };
        let state = desc.try_into().map_err(located)?;
        if !is_independent {
            return Ok([state; 8]);
        }
        if matches!(state.mode, Mode::Logic(_)) {
            return Err(located(Error::LogicOpWithIndependentBlend));
        }
        if target > 0 && state.needs_second_source() {
            return Err(located(Error::SecondSourceBeyondFirstTarget));
        }
        let blends = matches!(state.mode, Mode::Blend { .. });
        if api == Api::D3d12 && target > 0 && blends && states[0].names_second_source() {
            return Err(located(Error::BlendingBesideSecondSource));
        }
        states[target] = state;
    }
    Ok(states)
}
