//! A user's code for an equation that exists only in the copy of the workspace, which compiles it.

use blend_core::{Advanced, BlendState, Format, opengl};
use blend_tests::on_every_backend;

#[test]
fn linear_burn_gives_the_right_pixels_on_every_back_end() {
    assert_eq!(Advanced::LinearBurn.formula(), "f = max(0, Cs + Cd - 1)");
    let state = BlendState::advanced(Advanced::LinearBurn);
    let gl = opengl::State::try_from(state).unwrap();
    assert_eq!([gl.equation_rgb, opengl::LINEARBURN_KHR], [0x92A5; 2]);
    assert_eq!(BlendState::try_from(gl), Ok(state));

    let mut random = fastrand::Rng::with_seed(1);
    let mut opaque = |at: usize| if at % 4 == 3 { 255 } else { random.u8(..) };
    let [source, destination] = [(); 2].map(|()| Vec::from_iter((0..4 * 131).map(&mut opaque)));
    let pairs = source.iter().zip(&destination);
    let expected = Vec::from_iter(pairs.map(|(s, d)| s.saturating_sub(255 - d)));

    for blender in on_every_backend(state, Format::Rgba8Unorm) {
        let mut target = destination.clone();
        blender.blend(&source, &mut target).unwrap();
        assert_eq!(target, expected, "{}", blender.backend());
    }
}
