//! Chooses the kernel for a call on a target that is blended in f32.

use super::plan::FloatPlan;
use super::sprite16::Sprite16;
use super::{interleaved, staged};
use crate::kernel::bytes;
use crate::kernel::job::Job;
use crate::kernel::runs::Shortcuts;
use crate::simd::{Engine, with_plain};

/// Below this many pixels, looking for runs costs more than it can save.
const FEWEST_FOR_RUNS: usize = 256;

impl FloatPlan {
    pub(crate) fn run(&self, engine: Engine, job: &mut Job<'_>) {
        let shortcuts = match self.equations {
            // On a float target a NaN passes through a zero factor.
            Some(equations)
                if !self.codec.number.is_float() && job.width * job.height >= FEWEST_FOR_RUNS =>
            {
                bytes::shortcuts(equations, self.format)
            }
            _ => Shortcuts::NONE,
        };
        if let Some(sprite) = &self.sprite
            && Sprite16::takes(job)
        {
            return sprite.run(self.store.written[0], shortcuts, engine, job);
        }
        let engine = engine.fitting(4 * job.width);
        if !interleaved::run(self, engine, job) {
            with_plain!(engine, |simd| staged::run(simd, self, shortcuts, job));
        }
    }
}
