//! Large frames on rayon's threads.

use crate::draw::{Blender, Blit};
use crate::kernel::{Job, Plan};
use crate::pixel::{Error, SurfaceMut};

/// Below this many pixels, handing work to another thread costs more than it saves.
const SMALLEST_SHARE: usize = 1 << 16;

impl Blender {
    /// [`blit`](Self::blit) on the threads of the current rayon pool, with the same result. A
    /// small blit stays on the calling thread. Needs the feature `rayon`.
    ///
    /// # Errors
    ///
    /// Those of [`blit`](Self::blit).
    pub fn par_blit<'a>(
        &self,
        blit: impl Into<Blit<'a>>,
        target: &mut SurfaceMut<'_>,
    ) -> Result<(), Error> {
        if let Some(job) = blit.into().job(&self.plan, target)? {
            share(&self.plan, job);
        }
        Ok(())
    }
}

fn share(plan: &Plan, job: Job<'_>) {
    if job.pixels() < 2 * SMALLEST_SHARE {
        return plan.run(job);
    }
    let (first, second) = halves(job);
    rayon::join(|| share(plan, first), || share(plan, second));
}

/// Splits between rows, or within the row if there is only one.
fn halves(mut job: Job<'_>) -> (Job<'_>, Job<'_>) {
    job.follow_memory();
    let Job {
        source,
        second,
        mask,
        target: SurfaceMut { bytes, geometry },
    } = job;
    let (width, height) = geometry.size();
    let [early, late] = match height {
        1 => [[0, 0, width / 2, 1], [width / 2, 0, width - width / 2, 1]],
        _ => [
            [0, 0, width, height / 2],
            [0, height / 2, width, height - height / 2],
        ],
    };
    let boundary = geometry.window(late).start;
    let (early_bytes, late_bytes) = bytes.split_at_mut(boundary);
    let half = |rectangle, bytes, skipped: usize| {
        let mut geometry = geometry.window(rectangle);
        geometry.start -= skipped;
        let mut job = Job {
            source,
            second,
            mask,
            target: SurfaceMut { bytes, geometry },
        };
        job.map_feeds(|feed| feed.window(rectangle));
        job
    };
    (
        half(early, early_bytes, 0),
        half(late, late_bytes, boundary),
    )
}
