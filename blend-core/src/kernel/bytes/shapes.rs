//! The jobs that are common enough to be compiled as one pass, steps and all. Each costs build time.

use super::any_state::AnyState;
use super::combine::Prepare;
use super::steps::{self, COVERAGE, MASK, SOLID_TINT, SOURCE_ORDER, Settings, TARGET_ORDER};
use super::tables::Tables;
use crate::kernel::walk::Pass;
use crate::simd::{Engine, vectorize_short};

/// The size of a source's pixel, or 0 if it is solid; the size of a target's; and the steps.
pub(super) type Shape = (usize, usize, u8);
pub(super) type Run = fn(Engine, &Tables, &Settings<'_>, &mut Pass<'_>);
/// Gives the first loop that has a shape's sizes and steps.
pub(super) type Choose = fn(Shape) -> Option<Run>;

/// The steps that do no harm where they are not needed.
const ORDERS: u8 = SOURCE_ORDER | TARGET_ORDER;

macro_rules! choose {
    ($shape:expr, $combine:ty: $(($source:literal, $target:literal, $steps:expr)),*) => {{
        let (source, target, steps): Shape = $shape;
        $(if (source, target) == ($source, $target) && steps | $steps & ORDERS == $steps {
            return Some(run::<$combine, $source, $target, { $steps }>);
        })*
        None
    }};
}

/// The loops that the commonest presets have to themselves.
pub(super) fn for_preset<C: Prepare>(shape: Shape) -> Option<Run> {
    choose!(shape, C:
        (4, 4, SOURCE_ORDER), (4, 4, ORDERS), (4, 3, SOURCE_ORDER), (3, 3, SOURCE_ORDER), (16, 4, SOURCE_ORDER),
        (4, 4, SOLID_TINT), (4, 4, SOLID_TINT | ORDERS), (4, 4, COVERAGE),
        (0, 4, COVERAGE), (0, 4, COVERAGE | TARGET_ORDER))
}

pub(super) fn for_few_pixels(shape: Shape) -> Option<Run> {
    choose!(shape, AnyState<true, false, true>:
        (4, 4, ORDERS), (16, 4, ORDERS), (4, 4, MASK | ORDERS), (16, 4, MASK | ORDERS))
}

fn run<C: Prepare, const SOURCE: usize, const TARGET: usize, const STEPS: u8>(
    engine: Engine,
    tables: &Tables,
    settings: &Settings<'_>,
    pass: &mut Pass<'_>,
) {
    vectorize_short!(
        engine,
        |simd| steps::run::<_, C, SOURCE, TARGET, STEPS>(simd, tables, settings, pass),
        else |_| unreachable!("only chosen where bytes can be shuffled")
    );
}
