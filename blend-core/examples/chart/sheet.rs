//! Lays out the chart. Its text and cells are drawn with the library too.

use blend_core::{BlendState, Blender, Blit, Factor, Format};
use image::{Rgba, RgbaImage, imageops};

use crate::common::{self, Result, text};

const CELL: u32 = 64;
const STEP: u32 = CELL + 5;
const MARGIN: u32 = 28;
const GRID_LEFT: u32 = 176;
const GRID_TOP: u32 = 214;
const LABEL_SIZE: f32 = 17.0;
const BACKGROUND: Rgba<u8> = Rgba([17, 19, 26, 255]);
const CHECKS: [Rgba<u8>; 2] = [Rgba([31, 34, 44, 255]), Rgba([41, 45, 57, 255])];
const BRIGHT: [u8; 3] = [240, 242, 248];
const DIM: [u8; 3] = [160, 167, 184];
const WARM: [u8; 3] = [255, 196, 120];
const COOL: [u8; 3] = [130, 200, 255];

pub(crate) struct Sheet(RgbaImage);

impl Sheet {
    /// The title, the named inputs and the factors' labels.
    pub(crate) fn new(inputs: &[(&str, &RgbaImage)]) -> Result<Self> {
        let grid = Factor::ALL.len() as u32 * STEP;
        let mut sheet = Self(RgbaImage::from_pixel(
            GRID_LEFT + grid + MARGIN,
            GRID_TOP + grid + MARGIN,
            BACKGROUND,
        ));
        sheet.write("Every Direct3D blend factor", 44.0, BRIGHT, |_| {
            (MARGIN, 26)
        })?;
        let mut pen = MARGIN;
        for (words, color) in [
            ("result = ", DIM),
            ("source × row", WARM),
            (" + ", DIM),
            ("destination × column", COOL),
        ] {
            pen += sheet.write(words, 24.0, color, |_| (pen, 84))?;
        }
        for (place, (name, picture)) in (0..).zip(inputs.iter().rev()) {
            let left = GRID_LEFT + grid - STEP - place * 2 * STEP;
            sheet.draw_picture(picture, left, 28)?;
            sheet.write(name, LABEL_SIZE, DIM, |width| {
                (left + CELL / 2 - width / 2, 34 + CELL)
            })?;
        }
        for (place, factor) in (0..).zip(Factor::ALL) {
            let middle = GRID_TOP + place * STEP + CELL / 2 - 9;
            sheet.write(factor.name(), LABEL_SIZE, WARM, |width| {
                ((GRID_LEFT - 10).saturating_sub(width), middle)
            })?;
            for (line, word) in (1..).zip(words(factor.name()).into_iter().rev()) {
                let (centre, top) = (
                    GRID_LEFT + place * STEP + CELL / 2,
                    (GRID_TOP - 7).saturating_sub(line * 18),
                );
                sheet.write(word, LABEL_SIZE, COOL, |width| {
                    (centre.saturating_sub(width / 2), top)
                })?;
            }
        }
        Ok(sheet)
    }

    pub(crate) fn draw_cell(
        &mut self,
        row: usize,
        column: usize,
        picture: &RgbaImage,
    ) -> Result<()> {
        self.draw_picture(
            picture,
            GRID_LEFT + column as u32 * STEP,
            GRID_TOP + row as u32 * STEP,
        )
    }

    pub(crate) fn image(&self) -> &RgbaImage {
        &self.0
    }

    fn draw_picture(&mut self, picture: &RgbaImage, left: u32, top: u32) -> Result<()> {
        let checks = RgbaImage::from_fn(CELL, CELL, |x, y| CHECKS[(x / 8 + y / 8) as usize % 2]);
        self.draw(BlendState::REPLACE, &checks, (left, top))?;
        self.draw(
            BlendState::OVER,
            &imageops::thumbnail(picture, CELL, CELL),
            (left, top),
        )
    }

    /// `corner` places the text, given its width, which is also returned.
    fn write(
        &mut self,
        words: &str,
        size: f32,
        [red, green, blue]: [u8; 3],
        corner: impl Fn(u32) -> (u32, u32),
    ) -> Result<u32> {
        let coverage = text::coverage(words, size, 1);
        let ink = RgbaImage::from_fn(coverage.width(), coverage.height(), |x, y| {
            Rgba([red, green, blue, coverage[(x, y)][0]])
        });
        self.draw(BlendState::STRAIGHT_OVER, &ink, corner(ink.width()))?;
        Ok(ink.width())
    }

    fn draw(
        &mut self,
        state: BlendState,
        picture: &RgbaImage,
        (left, top): (u32, u32),
    ) -> Result<()> {
        let format = Format::Rgba8Unorm;
        let blit = Blit::new(common::surface(picture, format)?).at(left as isize, top as isize);
        Ok(Blender::new(state, format)?.blit(blit, &mut common::target(&mut self.0, format)?)?)
    }
}

/// `InvSrcAlpha` as `Inv`, `Src`, `Alpha`.
fn words(name: &str) -> Vec<&str> {
    let starts: Vec<usize> = name
        .match_indices(char::is_uppercase)
        .map(|(at, _)| at)
        .chain([name.len()])
        .collect();
    starts
        .windows(2)
        .map(|word| &name[word[0]..word[1]])
        .collect()
}
