//! One job that every contender does on the same buffers, and the check of its answer.

use std::cell::Cell;
use std::ptr::NonNull;

use blend_core::{BlendState, Blender, Format, Surface, SurfaceMut};
use blend_tests::oracle::{self, Case, State};
use blend_tests::random;
use fastrand::Rng;

/// Further than this from the exact result, a contender is not doing the same job.
const WRONG_STEPS: f64 = 4.0;

pub(crate) const OVER: [[u32; 3]; 2] = [[2, 6, 1]; 2];
pub(crate) const STRAIGHT_OVER: [[u32; 3]; 2] = [[5, 6, 1], [2, 6, 1]];

#[derive(Clone, Copy)]
pub(crate) struct Work {
    pub(crate) state: State,
    pub(crate) source: Format,
    pub(crate) target: Format,
    pub(crate) size: (usize, usize),
    pub(crate) content: Content,
    /// On a cache line, or wherever a `Vec` puts it.
    pub(crate) is_aligned: bool,
    /// The size of what one call draws, which divides `size`.
    pub(crate) call: Option<(usize, usize)>,
    pub(crate) tint: Option<[u8; 4]>,
    pub(crate) coverage: Option<Coverage>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    RandomAlpha,
    /// Clear and opaque runs up to this long.
    Sprite(usize),
    /// An opaque disc with a soft edge, on a clear ground, for each call.
    Disc,
    Solid,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Coverage {
    Random,
    /// Runs of 0 and 255 up to this long, with soft edges.
    Runs(usize),
}

/// Memory that contenders keep pointers into. Only one of them runs at a time.
pub(crate) struct Buffer {
    start: NonNull<u8>,
    pub(crate) len: usize,
    _storage: Vec<u8>,
}

pub(crate) struct Buffers {
    pub(crate) source: Buffer,
    pub(crate) second: Buffer,
    pub(crate) coverage: Buffer,
    pub(crate) target: Buffer,
    before: Vec<u8>,
}

impl Work {
    /// 256×256 RGBA8 with random alpha.
    pub(crate) fn new(equations: [[u32; 3]; 2]) -> Self {
        Self {
            state: State {
                equations: Some(equations),
                write_mask: 15,
                constant: [0.2, 0.4, 0.6, 0.8],
            },
            source: Format::Rgba8Unorm,
            target: Format::Rgba8Unorm,
            size: (256, 256),
            content: Content::RandomAlpha,
            is_aligned: true,
            call: None,
            tint: None,
            coverage: None,
        }
    }

    /// [`new`](Self::new), with blending off.
    pub(crate) fn copy() -> Self {
        let mut work = Self::new(OVER);
        work.state.equations = None;
        work
    }

    pub(crate) fn pixels(&self) -> usize {
        self.size.0 * self.size.1
    }

    /// Whether it is one call, with no step but the blend. Every library can be given that.
    pub(crate) fn is_plain(&self) -> bool {
        self.call.is_none() && !self.has_steps()
    }

    pub(crate) fn has_steps(&self) -> bool {
        self.tint.is_some() || self.coverage.is_some()
    }

    /// Gives each call's x, y, width and height.
    #[inline(always)]
    pub(crate) fn for_each_call(&self, mut call: impl FnMut([usize; 4])) {
        let (width, height) = self.call.unwrap_or(self.size);
        for y in (0..self.size.1).step_by(height) {
            for x in (0..self.size.0).step_by(width) {
                call([x, y, width, height]);
            }
        }
    }

    pub(crate) fn library_state(&self) -> BlendState {
        blend_tests::library_state(&self.state)
    }

    pub(crate) fn is(&self, equations: [[u32; 3]; 2]) -> bool {
        self.state.equations == Some(equations) && self.state.write_mask == 15
    }

    pub(crate) fn buffers(&self) -> Buffers {
        let mut rng = Rng::with_seed(1);
        let mut noise = |is_opaque: bool| -> Vec<u8> {
            let pixel = |_| {
                let alpha = if is_opaque { 255 } else { rng.u8(..) };
                random::premultiplied(&mut rng, alpha)
            };
            (0..self.pixels()).flat_map(pixel).collect()
        };
        // Libraries agree on straight alpha only over an opaque target.
        let (second, before) = (
            noise(false),
            stored(&noise(self.is(STRAIGHT_OVER)), self.target),
        );
        let source = match self.content {
            Content::RandomAlpha => noise(false),
            Content::Sprite(longest) => random::sprite(&mut rng, self.pixels(), longest),
            Content::Disc => (0..self.pixels())
                .flat_map(|index| random::premultiplied(&mut rng, self.disc_alpha(index)))
                .collect(),
            Content::Solid => [100, 50, 20, 140].repeat(self.pixels()),
        };
        let coverage: Vec<u8> = match self.coverage {
            Some(Coverage::Runs(longest)) => random::sprite(&mut rng, self.pixels(), longest)
                .into_iter()
                .skip(3)
                .step_by(4)
                .collect(),
            _ => (0..self.pixels()).map(|_| rng.u8(..)).collect(),
        };
        let buffer = |bytes: &[u8]| Buffer::new(bytes, self.is_aligned);
        Buffers {
            source: buffer(&stored(&source, self.source)),
            second: buffer(&second),
            coverage: buffer(&coverage),
            target: buffer(&before),
            before,
        }
    }

    fn disc_alpha(&self, index: usize) -> u8 {
        let (width, height) = self.call.unwrap_or(self.size);
        let from_centre = |at: usize, side: usize| (at % side) as f32 + 0.5 - side as f32 / 2.0;
        let (x, y) = (index % self.size.0, index / self.size.0);
        let radius = 0.45 * width.min(height) as f32;
        (255.0 * (radius - from_centre(x, width).hypot(from_centre(y, height)))) as u8
    }

    /// The share of colour channels that are not the nearest to the exact result, over at most
    /// 70,000 evenly spaced pixels. Panics at a wrong answer.
    pub(crate) fn misrounded(&self, buffers: &Buffers, name: &str) -> f64 {
        let [source, format, second] = [self.source, self.target, Format::Rgba8Unorm]
            .map(|it| oracle::Format::named(it.name()));
        let (mut misrounded, mut checked) = (0, 0);
        for index in (0..self.pixels()).step_by(self.pixels().div_ceil(70_000)) {
            let at = |format: &oracle::Format| index * format.bytes..(index + 1) * format.bytes;
            let color = source.decode(&buffers.source.bytes()[at(&source)]);
            let sources = [
                self.tint
                    .map_or(color, |tint| oracle::tinted(color, second.decode(&tint))),
                second.decode(&buffers.second.bytes()[at(&second)]),
            ];
            let case = Case {
                state: &self.state,
                format: &format,
                encoded: false,
                sources,
                before: &buffers.before[at(&format)],
            };
            for (channel, exact) in case.exact().into_iter().enumerate().take(3) {
                let after = &buffers.target.bytes()[at(&format)];
                let is_written = self.state.write_mask & 1 << channel != 0;
                let old = format.stored_steps(channel, case.before);
                let exact = match self.coverage {
                    _ if !is_written => old,
                    Some(_) => {
                        old + (exact.round() - old) * f64::from(buffers.coverage.bytes()[index])
                            / 255.0
                    }
                    None => exact,
                };
                let error = (format.stored_steps(channel, after) - exact).abs();
                assert!(
                    error <= WRONG_STEPS,
                    "{name} is {error} steps off in channel {channel}: {after:?} for {case:?}"
                );
                misrounded += usize::from(error > 0.5);
                checked += 1;
            }
        }
        misrounded as f64 / f64::from(checked)
    }
}

impl Buffers {
    pub(crate) fn restore_target(&self) {
        // SAFETY: no contender is running, and the lengths are equal.
        unsafe {
            self.target
                .pointer()
                .copy_from(self.before.as_ptr(), self.before.len())
        };
    }
}

impl Buffer {
    fn new(bytes: &[u8], is_aligned: bool) -> Self {
        let mut storage = vec![0; bytes.len() + 128];
        // The allocator's large blocks start 16 bytes into a cache line; it is made certain here.
        let skip = storage.as_ptr().align_offset(64) + if is_aligned { 0 } else { 16 };
        storage[skip..][..bytes.len()].copy_from_slice(bytes);
        let start = NonNull::new(storage.as_mut_ptr().wrapping_add(skip)).unwrap();
        Self {
            start,
            len: bytes.len(),
            _storage: storage,
        }
    }

    pub(crate) fn pointer(&self) -> *mut u8 {
        self.start.as_ptr()
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        // SAFETY: the storage is alive, and no caller keeps the slice while another writes.
        unsafe { std::slice::from_raw_parts(self.pointer(), self.len) }
    }

    /// For a library that keeps the memory, and may write it.
    pub(crate) fn cells(&self) -> &[Cell<u8>] {
        // SAFETY: the storage is alive, and passes never overlap.
        unsafe { std::slice::from_raw_parts(self.pointer().cast(), self.len) }
    }

    /// Lends the bytes for one pass, which must not reach this buffer in any other way.
    pub(crate) fn write(&self, pass: impl FnOnce(&mut [u8])) {
        // SAFETY: the storage is alive, and passes never overlap.
        pass(unsafe { std::slice::from_raw_parts_mut(self.pointer(), self.len) });
    }
}

/// RGBA8 pixels in another format.
fn stored(rgba: &[u8], format: Format) -> Vec<u8> {
    let mut bytes = vec![0; rgba.len() / 4 * format.bytes_per_pixel()];
    let (source, mut target) = (
        Surface::row(rgba, Format::Rgba8Unorm).unwrap(),
        SurfaceMut::row(&mut bytes, format).unwrap(),
    );
    Blender::new(BlendState::REPLACE, format)
        .unwrap()
        .blit(source, &mut target)
        .unwrap();
    bytes
}
