//! The peer that `from_c.c` loads: the same spans and sprites, called from Rust.

use std::hint::black_box;
use std::sync::LazyLock;

use blend_core::{BlendState, Blender, Blit, Format, Layout, Surface, SurfaceMut};

/// As `from_c.c` has it.
const SIDE: usize = 64;
type Frame = [u8; 4 * SIDE * SIDE];

static BLENDER: LazyLock<Blender> =
    LazyLock::new(|| Blender::new(BlendState::CROSSFADE, Format::Rgba8Unorm).unwrap());

/// Blends a frame, `count` pixels a call.
#[unsafe(no_mangle)]
pub extern "C" fn rust_spans(source: &Frame, target: &mut Frame, count: usize) {
    let blender = &*BLENDER;
    for (source, target) in source.chunks(4 * count).zip(target.chunks_mut(4 * count)) {
        black_box(blender).blend(source, target).unwrap();
    }
}

/// Blends a frame in squares of `count` pixels. Its surfaces are checked once, as Rust allows.
#[unsafe(no_mangle)]
pub extern "C" fn rust_sprites(source: &Frame, target: &mut Frame, count: usize) {
    let (blender, side) = (&*BLENDER, count.isqrt());
    let layout = |side| black_box(Layout::new(Format::Rgba8Unorm, side, side));
    let sprite = Surface::new(source, layout(side)).unwrap();
    let mut target = SurfaceMut::new(target, layout(SIDE)).unwrap();
    for y in (0..SIDE as isize).step_by(side) {
        for x in (0..SIDE as isize).step_by(side) {
            let blit = Blit::new(*black_box(&sprite)).at(x, y);
            black_box(blender).blit(blit, &mut target).unwrap();
        }
    }
}
