//! Runs a sweep's trials on all cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use congestexp::Result;
use congestexp::scenario::{Setup, limits};
use congestexp::sim::Sweep;

use crate::progress;

pub fn fill(sweep: &mut Sweep, base: &Setup) -> Result<()> {
    // A wrong value is refused before any time is spent on the others.
    let (trials, mut most_bytes) = (sweep.trials(), 0.0_f64);
    for trial in trials.iter().filter(|trial| trial.repeat == 0) {
        match trial.setup(base) {
            Ok(setup) => most_bytes = most_bytes.max(setup.memory_needed()),
            Err(error) if trial.rival.is_none() => return Err(error),
            Err(_) => {}
        }
    }

    let cores = thread::available_parallelism().map_or(1, usize::from);
    let (next, (sender, outcomes)) = (AtomicUsize::new(0), mpsc::channel());
    let bar = progress::Bar::new("Playing runs", trials.len() as u64);
    thread::scope(|scope| {
        for sender in vec![sender; limits::runs_at_once(cores, most_bytes)] {
            let (next, trials) = (&next, &trials);
            scope.spawn(move || {
                let mut indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                indices.try_for_each(|index| {
                    sender.send((index, trials.get(index)?.outcome(base))).ok()
                })
            });
        }
        for (done, (index, outcome)) in (1..).zip(outcomes) {
            sweep.record(index, outcome)?;
            bar.show(done);
        }
        Ok(())
    })
}
