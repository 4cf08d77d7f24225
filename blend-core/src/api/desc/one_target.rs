//! The description of one render target, which each API repeats with its own enums.

/// Defines the struct and its conversions, in a module that has the API's generated enums.
macro_rules! render_target_desc {
    ($(#[$meta:meta])* $name:ident in $dialect:expr $(, with $logic:ident)?) => {
        $(#[$meta])*
        ///
        /// [`BlendState::try_from`](crate::BlendState) validates it, and `try_from` on a state
        /// translates that state to this API.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name {
            /// Whether to blend. If not, the factors and operations are ignored.
            pub blend_enable: bool,
            /// The source's factor for colour.
            pub src_blend: Blend,
            /// The destination's factor for colour.
            pub dest_blend: Blend,
            /// The operation for colour.
            pub blend_op: BlendOp,
            /// The source's factor for alpha. It may not be a `*Color` factor.
            pub src_blend_alpha: Blend,
            /// The destination's factor for alpha. It may not be a `*Color` factor.
            pub dest_blend_alpha: Blend,
            /// The operation for alpha.
            pub blend_op_alpha: BlendOp,
            $(
                /// Whether to run `logic_op`. It excludes `blend_enable`.
                pub logic_op_enable: bool,
                /// The logic operation.
                pub logic_op: $logic,
            )?
            /// The channels that are written, with or without blending.
            pub render_target_write_mask: ColorWriteEnable,
        }

        impl $name {
            /// A valid description from any numbers, for emulators that must go on drawing.
            ///
            /// An unknown factor becomes `Zero`, an unknown operation `Add` and an unknown logic
            /// operation `Noop`. A colour factor for alpha becomes its alpha twin. Unknown bits
            /// of the mask are dropped, and so is a logic operation that cannot be enabled.
            pub fn from_raw_lenient(raw: $crate::api::RawDesc) -> Self {
                Self::from_valid(&$dialect.repair(&raw))
            }

            /// Only a field that is not in use can be unknown here.
            fn from_valid(raw: &$crate::api::RawDesc) -> Self {
                Self {
                    blend_enable: raw.blend_enable,
                    src_blend: Blend::from_raw(raw.src_blend).unwrap_or(Blend::One),
                    dest_blend: Blend::from_raw(raw.dest_blend).unwrap_or(Blend::Zero),
                    blend_op: BlendOp::from_raw(raw.blend_op).unwrap_or(BlendOp::Add),
                    src_blend_alpha: Blend::from_raw(raw.src_blend_alpha).unwrap_or(Blend::One),
                    dest_blend_alpha: Blend::from_raw(raw.dest_blend_alpha).unwrap_or(Blend::Zero),
                    blend_op_alpha: BlendOp::from_raw(raw.blend_op_alpha).unwrap_or(BlendOp::Add),
                    $(
                        logic_op_enable: raw.logic_op_enable,
                        logic_op: $logic::from_raw(raw.logic_op).unwrap_or($logic::Noop),
                    )?
                    render_target_write_mask: ColorWriteEnable::from_raw(raw.render_target_write_mask)
                        .unwrap_or_default(),
                }
            }
        }

        /// Direct3D's defaults: blending off, `One`, `Zero`, `Add`, every channel written.
        impl Default for $name {
            fn default() -> Self {
                Self {
                    blend_enable: false,
                    src_blend: Blend::One,
                    dest_blend: Blend::Zero,
                    blend_op: BlendOp::Add,
                    src_blend_alpha: Blend::One,
                    dest_blend_alpha: Blend::Zero,
                    blend_op_alpha: BlendOp::Add,
                    $(logic_op_enable: false, logic_op: $logic::Noop,)?
                    render_target_write_mask: ColorWriteEnable::ALL,
                }
            }
        }

        impl From<$name> for $crate::api::RawDesc {
            fn from(desc: $name) -> Self {
                Self {
                    blend_enable: desc.blend_enable,
                    $(logic_op_enable: desc.logic_op_enable, logic_op: $logic::to_raw(desc.logic_op),)?
                    render_target_write_mask: desc.render_target_write_mask.to_raw(),
                    ..Self::default()
                }
                .with_equations(
                    [desc.src_blend.into(), desc.dest_blend.into(), desc.blend_op.into()],
                    [desc.src_blend_alpha.into(), desc.dest_blend_alpha.into(), desc.blend_op_alpha.into()],
                )
            }
        }

        /// Strict: the first field that is in use and invalid is the error.
        impl TryFrom<$crate::api::RawDesc> for $name {
            type Error = $crate::pixel::Error;
            fn try_from(raw: $crate::api::RawDesc) -> Result<Self, Self::Error> {
                $dialect.read(&raw, &$crate::api::dialect::DESC_FIELDS).map(|_| Self::from_valid(&raw))
            }
        }

        impl TryFrom<$name> for $crate::state::BlendState {
            type Error = $crate::pixel::Error;
            fn try_from(desc: $name) -> Result<Self, Self::Error> {
                $dialect.read(&desc.into(), &$crate::api::dialect::DESC_FIELDS)
            }
        }

        /// The constant is not part of a description: pass `state.constant` to the device too.
        impl TryFrom<$crate::state::BlendState> for $name {
            type Error = $crate::pixel::Error;
            fn try_from(state: $crate::state::BlendState) -> Result<Self, Self::Error> {
                $dialect.write(&state).map(|raw| Self::from_valid(&raw))
            }
        }
    };
}

pub(crate) use render_target_desc;
