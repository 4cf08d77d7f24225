//! A state prepared for one format.

use core::fmt;

use bytemuck::Pod;

use super::blit::Blit;
use crate::kernel::{Options, Plan};
use crate::pixel::{Color, Error, Format, SurfaceMut};
use crate::simd::{Backend, Engine};
use crate::state::{BlendState, SrgbBlending};

/// A [`BlendState`] prepared for one target [`Format`] and one [`Backend`].
///
/// It is cheap to make and to clone, owns no memory, and can be shared between threads. Every
/// method checks its arguments before it writes, so an error leaves the target untouched.
///
/// ```
/// use blend_core::{BlendState, Blender, Format};
///
/// let blender = Blender::new(BlendState::OVER, Format::Bgra8Unorm)?;
/// let mut target = vec![200; 4 * 100];
/// blender.blend(&[0, 0, 128, 128].repeat(100), &mut target)?;
/// assert_eq!(target[..4], [100, 100, 228, 228]);
/// # Ok::<(), blend_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Blender {
    pub(crate) plan: Plan,
}

impl Blender {
    /// Prepares a state on the fastest back end that is available.
    ///
    /// # Errors
    ///
    /// The state blends and the format is UINT, or it is a logic operation and the format is not.
    #[inline]
    pub fn new(state: BlendState, format: Format) -> Result<Self, Error> {
        Plan::check(&state, format, false)?;
        Ok(Self {
            plan: Plan::new(&state, format, Options::default()),
        })
    }

    /// [`new`](Self::new), which also runs a logic operation on the stored bits of a UNORM or
    /// SNORM target, as OpenGL and Vulkan do and Direct3D does not.
    ///
    /// ```
    /// use blend_core::{BlendState, Blender, Format, LogicOp};
    ///
    /// let or = BlendState::logic(LogicOp::Or);
    /// let mut target = [0x10, 0x20, 0x40, 0];
    /// Blender::new_with_unorm_logic(or, Format::Bgra8Unorm)?.blend(&[1, 2, 4, 0], &mut target)?;
    /// assert_eq!(target, [0x11, 0x22, 0x44, 0]);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The state blends and the format is UINT, or it is a logic operation and the format is
    /// sRGB or float, where no API runs one.
    #[inline]
    pub fn new_with_unorm_logic(state: BlendState, format: Format) -> Result<Self, Error> {
        Plan::check(&state, format, true)?;
        Ok(Self {
            plan: Plan::new(&state, format, Options::default()),
        })
    }

    /// This blender on another back end.
    ///
    /// # Errors
    ///
    /// The back end is not [available](Backend::is_available).
    pub fn with_backend(self, backend: Backend) -> Result<Self, Error> {
        if !backend.is_available() {
            return Err(Error::BackendUnavailable { backend });
        }
        Ok(self.with_options(|options| options.engine = Engine::of(backend)))
    }

    /// This blender with another way of blending sRGB targets.
    #[must_use]
    pub fn with_srgb_blending(self, blending: SrgbBlending) -> Self {
        self.with_options(|options| options.srgb = blending)
    }

    /// Changes the blend constant, and keeps the rest of the preparation.
    pub fn set_constant(&mut self, constant: [f32; 4]) {
        self.plan.set_constant(constant);
    }

    /// The state, with its current constant.
    pub fn state(&self) -> BlendState {
        self.plan.state
    }

    /// The target's format.
    #[inline]
    pub fn format(&self) -> Format {
        self.plan.format
    }

    /// The back end that pixels are blended on.
    pub fn backend(&self) -> Backend {
        self.plan
            .options
            .engine
            .map_or(Backend::Scalar, Engine::backend)
    }

    /// How an sRGB target is blended.
    pub fn srgb_blending(&self) -> SrgbBlending {
        self.plan.options.srgb
    }

    /// Whether drawing from a source in this format may use floating-point arithmetic. If not,
    /// the CPU's floating-point settings do not matter to a pixel, a quad or a span.
    ///
    /// It is false only from one linear 8-bit format onto another, and may change between versions.
    pub fn uses_floats(&self, source: Format) -> bool {
        !(source.packing().is_linear_bytes && self.plan.is_integer())
    }

    /// Blends a span of pixels onto another, both in the target's format, at any length and
    /// alignment.
    ///
    /// # Errors
    ///
    /// The lengths differ or end in the middle of a pixel, or the state needs a second source.
    #[inline]
    pub fn blend(&self, source: &[u8], target: &mut [u8]) -> Result<(), Error> {
        self.blend_spans(source, None, target)
    }

    /// [`blend`](Self::blend) on slices of any plain data, such as `u32` pixels.
    ///
    /// ```
    /// use blend_core::{BlendState, Blender, Format};
    ///
    /// let mut row = [0xff00_00ff_u32; 3];
    /// Blender::new(BlendState::OVER, Format::Bgra8Unorm)?.blend_slice(&[0x8080_0000; 3], &mut row)?;
    /// assert_eq!(row, [0xff80_007f; 3]);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`blend`](Self::blend), whose lengths are in bytes.
    #[inline]
    pub fn blend_slice<T: Pod>(&self, source: &[T], target: &mut [T]) -> Result<(), Error> {
        self.blend(
            bytemuck::cast_slice(source),
            bytemuck::cast_slice_mut(target),
        )
    }

    /// [`blend`](Self::blend) with a second source, which the `Src1*` factors read.
    ///
    /// # Errors
    ///
    /// The lengths differ or end in the middle of a pixel.
    #[inline]
    pub fn blend_dual(
        &self,
        source: &[u8],
        second_source: &[u8],
        target: &mut [u8],
    ) -> Result<(), Error> {
        Error::expect_len("second source", target.len(), second_source.len())?;
        self.blend_spans(source, Some(second_source), target)
    }

    /// Blends one colour onto one stored pixel, with the same result as a span. It is for
    /// rasterisers that shade a pixel at a time; quads and spans are faster.
    ///
    /// ```
    /// use blend_core::{BlendState, Blender, Format};
    ///
    /// let blender = Blender::new(BlendState::STRAIGHT_OVER, Format::Rgba8UnormSrgb)?;
    /// let mut pixel = [0, 0, 0, 255];
    /// blender.blend_pixel([1.0f32, 1.0, 1.0, 0.5], None, &mut pixel)?;
    /// assert_eq!(pixel, [188, 188, 188, 255]);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `target` is not one pixel long, or the state needs a second source.
    #[inline(always)]
    pub fn blend_pixel<C: Color>(
        &self,
        source: C,
        second_source: Option<C>,
        target: &mut [u8],
    ) -> Result<(), Error> {
        Error::expect_len(
            "target pixel",
            self.format().bytes_per_pixel(),
            target.len(),
        )?;
        self.plan.check_second_source(second_source.is_some())?;
        self.plan.blend_pixel(source, second_source, target);
        Ok(())
    }

    /// Blends a [`Surface`](crate::Surface), a solid [`Source`](crate::Source) or a whole [`Blit`] onto a target.
    ///
    /// # Errors
    ///
    /// The target is not in this blender's format, sizes disagree, a source has no meaning on
    /// this target, the pixels of a mask or of coverage are not bytes, a UINT target is given a
    /// tint or coverage, or the state needs a second source.
    #[inline(always)]
    pub fn blit<'a>(
        &self,
        blit: impl Into<Blit<'a>>,
        target: &mut SurfaceMut<'_>,
    ) -> Result<(), Error> {
        blit.into().draw(
            &self.plan,
            target,
            #[inline(always)]
            |job| self.plan.run(job),
        )
    }

    #[inline]
    fn with_options(self, change: impl FnOnce(&mut Options)) -> Self {
        let mut options = self.plan.options;
        change(&mut options);
        Self {
            plan: Plan::new(&self.plan.state, self.plan.format, options),
        }
    }

    #[inline(always)]
    fn blend_spans(
        &self,
        source: &[u8],
        second: Option<&[u8]>,
        target: &mut [u8],
    ) -> Result<(), Error> {
        Error::expect_len("source", target.len(), source.len())?;
        self.plan.blend_span(source, second, target)
    }
}

impl fmt::Debug for Blender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Blender")
            .field("state", &self.state())
            .field("format", &self.format())
            .field("backend", &self.backend())
            .field("srgb_blending", &self.srgb_blending())
            .finish()
    }
}
