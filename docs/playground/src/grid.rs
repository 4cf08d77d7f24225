//! A thumbnail of the result for every pair of colour factors.

use blend_core::Factor;

use crate::{Gallery, Result, Scene, Settings, choices};

const CELL: usize = 32;

/// Source factors run down and destination factors across. The rest of the state is the user's.
pub(crate) fn draw(settings: &Settings, gallery: &mut Gallery) -> Result<Vec<u8>> {
    let factors = choices::offered::<Factor>(settings.api, 0);
    let mut pair = settings.changed("mode=blend")?;
    let scene = Scene::with_squares(&pair, gallery, CELL, 8)?;
    let mut pixels = Vec::new();
    for &(source, _) in &factors {
        let mut cells = Vec::new();
        for &(destination, _) in &factors {
            (pair.equations[0].source, pair.equations[0].destination) = (source, destination);
            cells.push(scene.show_result(&pair)?);
        }
        for y in 0..CELL {
            for cell in &cells {
                pixels.extend_from_slice(&cell[y * CELL * 4..][..CELL * 4]);
            }
        }
    }
    Ok(pixels)
}
