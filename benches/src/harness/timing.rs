//! Times jobs in interleaved rounds, so that a slow spell on the machine hits all of them alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use super::Parser;
use super::statistics::median;

const ROUNDS: usize = 21;
const MINIMUM_SAMPLE: Duration = Duration::from_millis(5);

pub struct Job<'a>(Box<dyn Fn() -> Duration + 'a>);

impl<'a> Job<'a> {
    /// What `work` returns is dropped after the clock stops: freeing it is not the parser's work.
    pub fn new<T>(work: impl Fn() -> T + 'a) -> Self {
        Self(Box::new(move || {
            let start = Instant::now();
            let _value = black_box(work());
            start.elapsed()
        }))
    }

    fn sample_seconds(&self) -> f64 {
        // Unmeasured, so that no job inherits the caches and free lists of the one before it.
        (self.0)();
        let mut total = Duration::ZERO;
        let mut runs = 0;
        while total < MINIMUM_SAMPLE {
            total += (self.0)();
            runs += 1;
        }
        total.as_secs_f64() / f64::from(runs)
    }
}

/// The median time of one run of each job.
pub fn seconds(jobs: &[Job]) -> Vec<f64> {
    let mut samples = vec![Vec::with_capacity(ROUNDS); jobs.len()];
    for _ in 0..ROUNDS {
        for (job, samples) in jobs.iter().zip(&mut samples) {
            samples.push(job.sample_seconds());
        }
    }
    samples.into_iter().map(median).collect()
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / 1e6 / seconds
}

/// Each parser's MB/s on one input.
pub struct Speeds(pub Vec<(&'static str, f64)>);

impl Speeds {
    pub fn measure<'a, I: AsRef<[u8]> + ?Sized, T>(
        parsers: &[Parser<'a, I, T>],
        input: &'a I,
    ) -> Self {
        let job =
            |&(name, parse): &Parser<'a, I, T>| (name, Job::new(move || parse(black_box(input))));
        Self::of_jobs(parsers.iter().map(job).collect(), input.as_ref().len())
    }

    /// The same for parsers whose values differ in type. Each job reads so many `bytes`.
    pub fn of_jobs(jobs: Vec<(&'static str, Job)>, bytes: usize) -> Self {
        let (names, jobs): (Vec<&str>, Vec<Job>) = jobs.into_iter().unzip();
        let speeds = seconds(&jobs)
            .into_iter()
            .map(|seconds| megabytes_per_second(bytes, seconds));
        Self(names.into_iter().zip(speeds).collect())
    }

    pub fn of(&self, parser: &str) -> f64 {
        let entry = self.0.iter().find(|&&(name, _)| name == parser);
        entry
            .expect("a suite asks only about parsers that it measured")
            .1
    }

    pub fn ratio(&self, parser: &str, peer: &str) -> f64 {
        self.of(parser) / self.of(peer)
    }
}
