//! Times okcn beside its fastest peers, interleaved in one process.

mod contenders;
mod quartiles;
mod report;
mod targets;
mod throughput;
mod timing;

use std::error::Error;
use std::path::PathBuf;
use std::time::Duration;

use lexopt::prelude::*;

use report::Report;

const USAGE: &str = "\
usage: okcn-bench [--seconds N] [--json FILE] [NAME...]

  --seconds N  how long to measure (20)
  --json FILE  also write the results there
  NAME         time only the algorithms whose name contains one of these, and their peers";

struct Options {
    duration: Duration,
    json: Option<PathBuf>,
    filters: Vec<String>,
}

impl Options {
    /// `None` asks for help.
    fn parse() -> Result<Option<Self>, Box<dyn Error>> {
        let mut options = Self {
            duration: Duration::from_secs(20),
            json: None,
            filters: Vec::new(),
        };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("seconds") => {
                    options.duration = Duration::try_from_secs_f64(parser.value()?.parse()?)?
                }
                Long("json") => options.json = Some(parser.value()?.into()),
                Long("help") | Short('h') => return Ok(None),
                Value(name) => options.filters.push(name.string()?.to_lowercase()),
                _ => return Err(argument.unexpected().into()),
            }
        }
        Ok(Some(options))
    }

    fn selects(&self, algorithm: &str) -> bool {
        let algorithm = algorithm.to_lowercase();
        self.filters.is_empty() || self.filters.iter().any(|part| algorithm.contains(part))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let Some(options) = Options::parse()? else {
        println!("{USAGE}");
        return Ok(());
    };

    let mut targets = targets::all();
    targets.retain(|target| options.selects(&target.subject.algorithm));
    let mut contenders = contenders::all();
    contenders.retain(|contender| {
        options.selects(&contender.algorithm)
            || targets
                .iter()
                .any(|target| target.baseline.algorithm == contender.algorithm)
    });
    if contenders.is_empty() {
        return Err("no algorithm has such a name".into());
    }

    let scheme = okcn::Scheme::default_exchange();
    let has_throughput = options.selects(scheme.name());
    let throughput_time = options.duration * u32::from(has_throughput) / 5;
    let timings = timing::interleave(contenders, options.duration - throughput_time);
    let mut comparisons = Vec::new();
    for target in &targets {
        match target.compare(&timings) {
            Ok(comparison) => comparisons.push(comparison),
            Err(cause) => println!("NOT MEASURED for {}: {cause}", target.subject.algorithm),
        }
    }
    let report = Report {
        backend: okcn::backend(),
        comparisons,
        timings,
        throughput: if has_throughput {
            throughput::measure(scheme, throughput_time)
        } else {
            Vec::new()
        },
    };

    report.print();
    if let Some(path) = options.json {
        std::fs::write(path, serde_json::to_string_pretty(&report)?)?;
    }
    Ok(())
}
