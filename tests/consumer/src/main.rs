//! A user's program, which `.ci/packages` builds outside the workspace.

use blend_core::{BlendState, Blender, Equation, Factor, Format, Operation, Source, SurfaceMut};

fn main() -> Result<(), blend_core::Error> {
    let blender = Blender::new(BlendState::OVER, Format::Rgba8Unorm)?;
    let mut target = [200; 400];
    blender.blend(&[0, 0, 128, 128].repeat(100), &mut target)?;
    assert_eq!(target[396..], [100, 100, 228, 228]);
    println!("blended on {}", blender.backend());

    // Unoptimised, inlined vector code has large frames. A quarter of Windows's stack must do.
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    small_stack.spawn(every_format).unwrap().join().unwrap()
}

fn every_format() -> Result<(), blend_core::Error> {
    let heavy = Equation::new(Factor::SrcAlphaSat, Factor::DestColor, Operation::Subtract);
    for &format in Format::ALL
        .iter()
        .filter(|format| !format.name().ends_with("UINT"))
    {
        for state in [BlendState::STRAIGHT_OVER, BlendState::new(heavy, heavy)] {
            let (blender, mut target) = (Blender::new(state, format)?, [0u8; 1600]);
            blender.blend(&[0; 1600], &mut target)?;
            blender.blit(
                Source::solid([0.0f32; 4]),
                &mut SurfaceMut::row(&mut target, format)?,
            )?;
        }
    }
    Ok(())
}
