//! Bytes onto 16-bit targets, which have an integer kernel, and runs that need no arithmetic.

use blend_core::{Blender, Format, SrgbBlending, Surface, SurfaceMut};
use blend_tests::oracle::State;
use blend_tests::{blendable_formats, library_state, random};
use fastrand::Rng;

use crate::{assert_same, check, described};

/// The scalar back end runs the float kernel. So do f32 sources, which is faster to test.
#[test]
fn the_integer_kernel_agrees_with_the_float_kernel_on_every_input() {
    // Each format with a number whose multiples give each of its fields every code.
    let formats = [
        (Format::B5G6R5Unorm, 64, 0x0821),
        (Format::Bgra4Unorm, 16, 0x1111),
        (Format::Bgr5A1Unorm, 2, 0x8000),
    ];
    for ((format, codes, ones), alpha) in formats
        .into_iter()
        .flat_map(|format| (0..=255).map(move |alpha| (format, alpha)))
    {
        let old = |code: u16| (code % 32) * ones + code / 32 * 0x0400;
        let before: Vec<u8> = (0..codes * 256u16)
            .flat_map(|at| old(at / 256).to_le_bytes())
            .collect();
        let bytes: Vec<[u8; 4]> = (0..codes * 256)
            .map(|at| [at as u8, at as u8, !at as u8, alpha])
            .collect();
        let floats: Vec<[f32; 4]> = bytes
            .iter()
            .map(|pixel| pixel.map(|byte| f32::from(byte) / 255.0))
            .collect();
        for (source, destination) in [1, 2, 5, 6]
            .into_iter()
            .flat_map(|a| [1, 2, 5, 6].map(|b| (a, b)))
        {
            let state = library_state(&State::uniform([source, destination, 1]));
            let blender = Blender::new(state, format).unwrap();
            let [from_bytes, from_floats] = [
                Surface::row(&bytes, Format::Rgba8Unorm),
                Surface::row(&floats, Format::Rgba32Float),
            ]
            .map(|source| {
                let mut target = before.clone();
                blender
                    .blit(
                        source.unwrap(),
                        &mut SurfaceMut::row(&mut target, format).unwrap(),
                    )
                    .unwrap();
                target
            });
            assert_same(&from_floats, &from_bytes, &blender);
        }
    }
}

#[test]
fn clear_and_opaque_runs_give_what_arithmetic_would() {
    let mut rng = Rng::with_seed(17);
    for format in blendable_formats() {
        for factors in [[2, 6], [5, 6], [5, 2], [1, 6]] {
            let mut sprite = random::sprite(&mut rng, 400, 60);
            // Colour under zero alpha is clear in some states only.
            sprite[800..]
                .chunks_mut(4)
                .filter(|pixel| pixel[3] == 0)
                .for_each(|pixel| pixel[0] = 200);
            for from in [Format::Bgra8Unorm, Format::Rgba32Float, format] {
                let copy = State {
                    equations: None,
                    ..State::uniform([2, 1, 1])
                };
                let blank = vec![0; 400 * from.bytes_per_pixel()];
                let (source, _) = check(
                    &copy,
                    SrgbBlending::Linear,
                    [(&sprite, Format::Rgba8Unorm); 2],
                    (&blank, from),
                );
                let before = random::pixels(&mut rng, &described(format), 400);
                let state = State {
                    write_mask: if rng.bool() { 15 } else { rng.u32(..16) },
                    ..State::uniform([factors[0], factors[1], 1])
                };
                check(
                    &state,
                    SrgbBlending::Linear,
                    [(&source, from); 2],
                    (&before, format),
                );
            }
        }
    }
}

#[test]
fn sprites_onto_565_at_any_length() {
    let (mut rng, format) = (Rng::with_seed(4), Format::B5G6R5Unorm);
    for count in (0..=130).chain([3000]) {
        for factors in [[2, 6], [5, 6], [5, 2], [6, 5]] {
            for order in [Format::Rgba8Unorm, Format::Bgra8Unorm] {
                let source = random::sprite(&mut rng, count, count / 10 + 1);
                let before = random::pixels(&mut rng, &described(format), count);
                let state = State::uniform([factors[0], factors[1], 1]);
                check(
                    &state,
                    SrgbBlending::Linear,
                    [(&source, order); 2],
                    (&before, format),
                );
            }
        }
    }
}
