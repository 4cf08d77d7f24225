//! The states and pixels that are drawn.

use blend_core::{
    BlendState, Blender, Blit, Equation, Factor, Format, LogicOp, Mode, Operation, Surface,
    SurfaceMut, WriteMask,
};
use fastrand::Rng;

/// The target is one row of this many pixels.
pub(crate) const WIDTH: usize = 64;

/// The formats that get every state. A driver compiles a shader for each draw, so others get fewer.
pub(crate) const THOROUGH: [Format; 3] = [
    Format::Rgba8Unorm,
    Format::Bgra8UnormSrgb,
    Format::Rgba16Float,
];
const SEEDED_STATES: usize = 300;

/// One draw.
pub(crate) struct Case {
    pub(crate) state: BlendState,
    pub(crate) format: Format,
    /// The shader's first output for each pixel, then its second.
    pub(crate) sources: [[[f32; 4]; WIDTH]; 2],
    /// The target's bytes before the draw.
    pub(crate) stored: Vec<u8>,
}

/// How a format's bits are read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Unorm,
    Srgb,
    Snorm,
    Float,
    Uint,
}

impl Kind {
    pub(crate) fn of(format: Format) -> Self {
        let marks = [
            ("_SRGB", Self::Srgb),
            ("_UNORM", Self::Unorm),
            ("_SNORM", Self::Snorm),
            ("_FLOAT", Self::Float),
            ("_UINT", Self::Uint),
        ];
        let found = marks
            .into_iter()
            .find(|mark| format.name().contains(mark.0));
        found.expect("a format's name has its kind").1
    }
}

/// Everything that is drawn on one format.
pub(crate) fn for_format(format: Format) -> Vec<Case> {
    let mut rng = Rng::with_seed(format as u64);
    let (kind, is_thorough) = (Kind::of(format), THOROUGH.contains(&format));
    let mut states = vec![BlendState::REPLACE];
    if kind != Kind::Uint {
        states.extend(every_factor_in_every_slot());
        states.extend(every_operation());
    }
    if is_thorough {
        states.extend(every_write_mask());
        states.extend((0..SEEDED_STATES).map(|_| seeded_state(&mut rng)));
    } else {
        let partial = WriteMask::RED | WriteMask::ALPHA;
        states.extend([partial, !partial].map(|mask| BlendState::REPLACE.with_write_mask(mask)));
    }
    if matches!(format, Format::Rgba8Unorm | Format::Rgba8Uint) {
        states.extend(LogicOp::ALL.iter().copied().map(BlendState::logic));
    }
    if matches!(kind, Kind::Unorm | Kind::Snorm | Kind::Uint) {
        states.push(BlendState::logic(LogicOp::Or));
        states.push(BlendState::logic(LogicOp::Equiv).with_write_mask(!WriteMask::GREEN));
    }
    let case = |state| Case::new(state, format, &mut rng);
    states.into_iter().map(case).collect()
}

impl Case {
    fn new(state: BlendState, format: Format, rng: &mut Rng) -> Self {
        let kind = Kind::of(format);
        let [mut first, second, old] = [(); 3].map(|()| [(); WIDTH].map(|()| color(kind, rng)));
        let mut bytes = || {
            (0..WIDTH * format.bytes_per_pixel())
                .map(|_| rng.u8(..))
                .collect::<Vec<_>>()
        };
        let mut stored = bytes();
        if kind == Kind::Float {
            convert(
                floats(&old),
                &mut SurfaceMut::row(&mut stored, format).unwrap(),
            );
        }
        // Between two codes a driver may pick either, and a logic operation would magnify that.
        if kind != Kind::Uint && matches!(state.mode, Mode::Logic(_)) {
            let mut first = SurfaceMut::row(&mut first, Format::Rgba32Float).unwrap();
            convert(Surface::row(&bytes(), format).unwrap(), &mut first);
        }
        let state = state.with_constant(color(kind, rng));
        Self {
            state,
            format,
            sources: [first, second],
            stored,
        }
    }

    /// What blend-core draws.
    pub(crate) fn expected(&self) -> Vec<u8> {
        let mut pixels = self.stored.clone();
        let blit = Blit::new(floats(&self.sources[0])).with_second_source(floats(&self.sources[1]));
        let blender = Blender::new_with_unorm_logic(self.state, self.format).unwrap();
        blender
            .blit(
                blit,
                &mut SurfaceMut::row(&mut pixels, self.format).unwrap(),
            )
            .unwrap();
        pixels
    }
}

fn floats(row: &[[f32; 4]]) -> Surface<'_> {
    Surface::row(row, Format::Rgba32Float).unwrap()
}

fn convert(source: Surface<'_>, target: &mut SurfaceMut<'_>) {
    let blender = Blender::new(BlendState::REPLACE, target.format()).unwrap();
    blender.blit(source, target).unwrap();
}

/// Values that lose nothing on their way into the blend, so that what differs is the blend. A
/// fifth lie outside the range of a fixed-point target.
fn color(kind: Kind, rng: &mut Rng) -> [f32; 4] {
    let (range, one) = match kind {
        Kind::Unorm | Kind::Srgb => (-32..288, 255.0),
        Kind::Snorm => (-160..160, 127.0),
        // Products and sums of these are exact in f32, fused or not.
        Kind::Float => (-32..288, 256.0),
        // Only Direct3D defines an integer that does not fit, and alpha may have two bits.
        Kind::Uint => return [rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..4)].map(f32::from),
    };
    [(); 4].map(|()| f32::from(rng.i16(range.clone())) / one)
}

/// Each slot runs through the factors from its own start.
fn every_factor_in_every_slot() -> impl Iterator<Item = BlendState> {
    let factor = |index: usize| Factor::ALL[index % Factor::ALL.len()];
    let equation = move |first| Equation::new(factor(first), factor(first + 3), Operation::Add);
    (0..Factor::ALL.len()).map(move |index| BlendState::new(equation(index), equation(index + 7)))
}

fn every_operation() -> impl Iterator<Item = BlendState> {
    let equation = |index: usize| {
        let operation = Operation::ALL[index % Operation::ALL.len()];
        Equation::new(Factor::SrcAlpha, Factor::SrcColor, operation)
    };
    (0..Operation::ALL.len())
        .map(move |index| BlendState::new(equation(index), equation(index + 1)))
}

/// With equations that need something, so that hiding one changes what the device must have.
fn every_write_mask() -> impl Iterator<Item = BlendState> {
    let state = BlendState::new(
        Equation::new(Factor::One, Factor::InvSrc1Color, Operation::Add),
        Equation::new(Factor::BlendFactor, Factor::InvSrcAlpha, Operation::Add),
    );
    (0..=WriteMask::ALL.bits())
        .map(WriteMask::from_bits_truncate)
        .flat_map(move |mask| [state, BlendState::REPLACE].map(|it| it.with_write_mask(mask)))
}

fn seeded_state(rng: &mut Rng) -> BlendState {
    let mut equation = || {
        let [source, destination] = [(); 2].map(|()| *rng.choice(Factor::ALL).unwrap());
        let operation = *rng.choice(Operation::ALL).unwrap();
        Equation::new(
            source,
            destination,
            if rng.bool() {
                operation
            } else {
                Operation::Add
            },
        )
    };
    let state = BlendState::new(equation(), equation());
    let mask = WriteMask::from_bits_truncate(rng.u8(..));
    state.with_write_mask(if rng.bool() { mask } else { WriteMask::ALL })
}
