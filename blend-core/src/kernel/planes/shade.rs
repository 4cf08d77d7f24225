//! A source of any format, made ready for a kernel that takes only a few.

use fearless_simd::prelude::*;

use super::decode::read;
use super::encode::write;
use super::steps::multiply;
use crate::kernel::job::{Area, Feed, Rows};
use crate::kernel::reading::Reading;
use crate::kernel::tiles;
use crate::pixel::A;
use crate::simd::{Engine, Isa, with_plain};

/// Samples a tile of any format, tints it, and stores it in another, as a shader would.
pub(in crate::kernel) fn shade(
    engine: Engine,
    source: Feed<'_>,
    tint: Option<Feed<'_>>,
    tile: Area,
    target: &mut Rows<&mut [u8]>,
) {
    with_plain!(engine, |simd| shade_with(simd, source, tint, tile, target));
}

#[inline(never)]
fn shade_with<S: Isa>(
    simd: S,
    source: Feed<'_>,
    tint: Option<Feed<'_>>,
    whole: Area,
    target: &mut Rows<&mut [u8]>,
) {
    const STEPS: usize = 16;
    let (mut colors, mut tints) = ([[S::f32s::splat(simd, 0.0); 4]; STEPS], None);
    tiles::for_each(whole, S::f32s::LEN, STEPS, &mut |tile| {
        let colors = &mut colors[..tiles::steps(tile.width, S::f32s::LEN) * tile.height];
        read(
            simd,
            source,
            Reading::sample(source.format()),
            A,
            tile,
            colors,
        );
        if let Some(tint) = tint {
            let tints = tints.get_or_insert_with(|| [colors[0]; STEPS]);
            read(simd, tint, Reading::sample(tint.format()), A, tile, tints);
            multiply(simd, colors, tints);
        }
        let (reading, corner) = (
            Reading::sample(target.format),
            Area {
                x: tile.x - whole.x,
                y: tile.y - whole.y,
                ..tile
            },
        );
        write(
            simd,
            colors,
            reading,
            None,
            &mut tile.pass([Rows::NONE; 2], target.at_mut(corner)),
        );
    });
}
