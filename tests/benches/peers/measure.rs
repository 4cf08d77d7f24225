//! Timing.

use std::time::{Duration, Instant};

/// One pass over a job.
pub(crate) type Pass<'a> = Box<dyn FnMut() + 'a>;

/// Each pass's best time in seconds. They take turns, so that a slow spell of the machine hits
/// all alike, and each timed pass follows an untimed one, so that none inherits a cold cache.
pub(crate) fn best_times(passes: &mut [&mut Pass], budget: Duration) -> Vec<f64> {
    best_times_after(|| (), passes, budget)
}

/// [`best_times`], with `reset` run off the clock before each timed pass.
pub(crate) fn best_times_after(
    reset: impl Fn(),
    passes: &mut [&mut Pass],
    budget: Duration,
) -> Vec<f64> {
    const FEWEST_ROUNDS: usize = 7;
    let (start, mut rounds, mut best) = (Instant::now(), 0, vec![f64::INFINITY; passes.len()]);
    while rounds < FEWEST_ROUNDS || start.elapsed() < budget {
        for (pass, best) in passes.iter_mut().zip(&mut best) {
            pass();
            reset();
            let start = Instant::now();
            pass();
            *best = best.min(start.elapsed().as_secs_f64());
        }
        rounds += 1;
    }
    best
}
