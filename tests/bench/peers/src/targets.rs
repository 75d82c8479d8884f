//! The speed targets, and the ratios that are held against them.

use std::{array, env};

use okcn::Scheme;
use serde::Serialize;

use crate::contenders::{AWS_LC, C, LIBCRUX, RUST, kem_name};
use crate::quartiles::Quartiles;
use crate::timing::{STEPS, Timing};

/// One side of a ratio.
pub struct Side {
    pub algorithm: String,
    /// The fastest counts, of the implementations whose name starts with this.
    implementation: &'static str,
    /// How many of its steps count.
    steps: usize,
}

pub struct Target {
    pub subject: Side,
    pub baseline: Side,
    /// The largest ratio that meets the target; `None` if it is only for information.
    limit: Option<f64>,
}

#[derive(Serialize)]
pub struct Comparison {
    pub subject: String,
    pub baseline: String,
    /// `None` for a step that the baseline leaves out.
    pub steps: [Option<f64>; STEPS],
    pub whole: Quartiles,
    pub limit: Option<f64>,
}

pub fn all() -> Vec<Target> {
    let side = |algorithm: &str, implementation| Side {
        algorithm: algorithm.into(),
        implementation,
        steps: STEPS,
    };
    let c = |algorithm: &str| side(algorithm, C);
    let fastest = |algorithm| side(algorithm, "");
    let target = |subject, baseline, limit| Target {
        subject,
        baseline,
        limit,
    };
    // Decapsulation makes a third pass over A, which an exchange does not.
    let frodo_two_passes = || Side {
        steps: 2,
        ..fastest("FrodoKEM-640-AES")
    };

    let libcrux = || side("ML-KEM-1024", LIBCRUX);
    let [small, middle, large] = &[512, 768, 1024].map(|n| kem_name(&format!("akcn-rlwr-{n}")));
    let against_large = target(c(middle), c(large), Some(0.85));
    // A lower class of CPU has fewer targets.
    if let Ok(class) = env::var("OKCN_BACKEND") {
        let limit = match class.as_str() {
            "no-avx512,no-vaes,no-sha" => Some(0.45),
            "no-aes,no-sha" => Some(0.80),
            "portable" if cfg!(feature = "portable") => Some(1.0),
            _ => None,
        };
        return vec![
            target(c(large), libcrux(), limit),
            target(c(middle), side("ML-KEM-768", LIBCRUX), None),
            against_large,
        ];
    }

    let exchange = "okcn-sec-837";
    let kem = &kem_name("akcn-e8-1024");
    let mut targets = vec![
        target(c(middle), fastest("ML-KEM-768"), Some(0.27)),
        against_large,
        target(c(large), libcrux(), Some(0.22)),
        target(c("akcn-rlwr-1024"), libcrux(), Some(0.17)),
        target(c(small), libcrux(), Some(0.14)),
        target(c(small), fastest("ML-KEM-512"), None),
        target(c(exchange), side("ML-KEM-768", AWS_LC), Some(1.0)),
        target(c(exchange), fastest("ML-KEM-1024"), Some(0.28)),
    ];
    targets.push(if cfg!(feature = "kyber512-90s") {
        target(c(small), fastest("Kyber512-90s"), Some(0.8))
    } else if cfg!(feature = "kyber1024-90s") {
        target(c(large), fastest("Kyber1024-90s"), Some(0.6))
    } else {
        target(c(middle), fastest("Kyber768-90s"), Some(0.6))
    });
    for name in Scheme::names().filter(|&name| name != exchange && is_ring_1024(name)) {
        targets.push(target(c(name), fastest("ML-KEM-1024"), Some(0.35)));
    }
    targets.extend([
        target(c("zarzar"), fastest("ML-KEM-512"), Some(0.40)),
        target(c(kem), fastest("ML-KEM-1024"), Some(0.45)),
        target(c("okcn-lwe-t2"), frodo_two_passes(), Some(0.33)),
        target(c("okcn-lwr-recommended"), frodo_two_passes(), Some(0.33)),
        target(side(exchange, RUST), c(exchange), Some(1.05)),
        target(side(kem, RUST), c(kem), None),
        target(
            c(&kem_name("akcn-lwe-752")),
            fastest("FrodoKEM-640-AES"),
            None,
        ),
        target(c(exchange), fastest("X25519"), None),
    ]);
    targets
}

fn is_ring_1024(name: &str) -> bool {
    let scheme = crate::contenders::okcn_c::find(name);
    // SAFETY: the scheme is static.
    let n = unsafe { okcn_sys::okcn_scheme_get(scheme, okcn_sys::OKCN_PARAM_N_A) };
    n == 1024 && Scheme::new(name).is_ok_and(|scheme| scheme.family() == "ring")
}

impl Target {
    /// Ratios are taken round by round, so that both sides of each saw the same machine.
    pub fn compare(&self, timings: &[Timing]) -> Result<Comparison, String> {
        let (subject, baseline) = (self.subject.find(timings)?, self.baseline.find(timings)?);
        let pairs = || subject.rounds.iter().zip(&baseline.rounds);
        let step_ratio =
            |step: usize| Quartiles::of(pairs().map(|(a, b)| a[step] / b[step])).median;
        let whole =
            Quartiles::of(pairs().map(|(a, b)| self.subject.total(a) / self.baseline.total(b)));
        Ok(Comparison {
            subject: self.subject.label(subject),
            baseline: self.baseline.label(baseline),
            steps: array::from_fn(|step| (step < self.baseline.steps).then(|| step_ratio(step))),
            whole,
            limit: self.limit,
        })
    }
}

impl Side {
    fn find<'a>(&self, timings: &'a [Timing]) -> Result<&'a Timing, String> {
        timings
            .iter()
            .filter(|timing| timing.algorithm == self.algorithm)
            .filter(|timing| timing.implementation.starts_with(self.implementation))
            .min_by(|a, b| a.whole.median.total_cmp(&b.whole.median))
            .ok_or_else(|| {
                let name = format!("{} {}", self.algorithm, self.implementation);
                format!("{} is not in this build", name.trim_end())
            })
    }

    fn total(&self, round: &[f64; STEPS]) -> f64 {
        round[..self.steps].iter().sum()
    }

    fn label(&self, timing: &Timing) -> String {
        let name = format!("{} ({})", timing.algorithm, timing.implementation);
        match self.steps {
            STEPS => name,
            steps => format!("{name}, {steps} steps"),
        }
    }
}
