//! The contenders. Each is set up outside the timing, and gives `None` for a job it cannot do.

pub(crate) mod llvmpipe;
pub(crate) mod pixman;
mod pure_rust;
mod sdl;
mod yuv;

use blend_core::{Backend, Blender, Blit, Format, Layout, Source, Surface, SurfaceMut};
use fearless_simd::{Level, dispatch};

use crate::measure::Pass;
use crate::work::{Buffers, Content, Work};

pub(crate) struct Contender<'a> {
    pub(crate) pass: Pass<'a>,
    /// For a library with memory of its own: copies the target in, and copies it back out.
    transfer: Option<[Pass<'a>; 2]>,
}

type Prepare = for<'a> fn(&Work, &'a Buffers) -> Option<Contender<'a>>;

pub(crate) const PEERS: [(&str, Prepare); 6] = [
    ("pixman", pixman::prepare),
    ("SDL2", sdl::prepare),
    ("libyuv", yuv::prepare),
    ("llvmpipe", llvmpipe::prepare),
    ("tiny-skia", pure_rust::tiny_skia),
    ("image", pure_rust::image),
];

impl<'a> Contender<'a> {
    fn new(pass: impl FnMut() + 'a) -> Self {
        Self {
            pass: Box::new(pass),
            transfer: None,
        }
    }

    /// Runs once on a fresh target, and checks the answer.
    pub(crate) fn misrounded(&mut self, name: &str, work: &Work, buffers: &Buffers) -> f64 {
        buffers.restore_target();
        self.transfer.iter_mut().for_each(|[upload, _]| upload());
        (self.pass)();
        self.transfer
            .iter_mut()
            .for_each(|[_, download]| download());
        work.misrounded(buffers, name)
    }
}

pub(crate) fn blend_core<'a>(backend: Backend, work: &Work, buffers: &'a Buffers) -> Contender<'a> {
    let blender = Blender::new(work.library_state(), work.target)
        .unwrap()
        .with_backend(backend)
        .unwrap();
    let Work {
        size: (width, height),
        source: format,
        content,
        is_spans,
        ..
    } = *work;
    let needs_second = blender.state().needs_second_source();
    Contender::new(move || {
        let (source, layout) = (buffers.source.bytes(), |format| {
            Layout::new(format, width, height)
        });
        buffers.target.write(|target| {
            if is_spans {
                let rows = source
                    .chunks_exact(4 * width)
                    .zip(target.chunks_exact_mut(4 * width));
                return rows.for_each(|(source, target)| blender.blend(source, target).unwrap());
            }
            let mut blit = Blit::new(match content {
                Content::Solid => Source::solid_pixel(&source[..4], format).unwrap(),
                _ => Surface::new(source, layout(format)).unwrap().into(),
            });
            if needs_second {
                blit = blit.with_second_source(
                    Surface::new(buffers.second.bytes(), layout(Format::Rgba8Unorm)).unwrap(),
                );
            }
            blender
                .blit(
                    blit,
                    &mut SurfaceMut::new(target, layout(blender.format())).unwrap(),
                )
                .unwrap();
        });
    })
}

/// A saturating byte add in the widest vectors: what the caches and memory allow.
pub(crate) fn limit<'a>(work: &Work, buffers: &'a Buffers) -> Option<Contender<'a>> {
    // On floats it would leave NaNs for the others to blend.
    let applies = work.source == work.target
        && work.content != Content::Solid
        && !work.target.name().ends_with("FLOAT");
    applies.then(|| {
        Contender::new(|| {
            let source = buffers.source.bytes();
            buffers.target.write(|target| {
                dispatch!(Level::new(), _simd => {
                    for (target, source) in target.iter_mut().zip(source) {
                        *target = target.saturating_add(*source);
                    }
                });
            });
        })
    })
}

/// Calls a C library's destructor.
struct Owned(*mut std::ffi::c_void, fn(*mut std::ffi::c_void));

impl Owned {
    fn get(&self) -> *mut std::ffi::c_void {
        assert!(!self.0.is_null(), "a peer refused its buffers");
        self.0
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        (self.1)(self.0);
    }
}
