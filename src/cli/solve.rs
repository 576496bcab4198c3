//! `slotsat solve`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use slotsat_frontend::report::summary::Summary;
use slotsat_model::error::Result;

use super::console::claim_output;
use super::flags::{ModelFlags, Switch, assuming, seconds};
use super::keeper::Keeper;
use super::ranks::{Cluster, Seat};
use super::several::{self, Wanted};
use super::watch::{Limits, Stop, Watch};
use super::{Exit, console, note, pinning, read, read_solution, report, warn, warn_of};
use crate::{
    Backend, Error, ExternalSolver, Input, Instance, InstanceSolution, Options, Run, Search,
    Status, files,
};

const DEFAULT_TIME: Duration = Duration::from_mins(1);

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  slotsat solve spring.xml --time-limit 300 -o timetable.xml\n  slotsat solve changed.xml --repair timetable.xml\n  slotsat solve roster.json --external 'rc2.py -vv {}'"
)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(super) struct Args {
    /// The instance
    pub input: PathBuf,
    /// Where the best solution is kept [default: INPUT's name with .solution, in this folder]
    #[arg(short, long, value_name = "SOLUTION")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Print each better solution and bound on standard error, with the worker that found it
    #[arg(long)]
    pub log: bool,
    /// Wall time for the whole run [default: 60, or none with --work-limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Counted work, in units of very roughly a second; with --threads 1, runs repeat exactly
    #[arg(long, value_name = "UNITS", value_parser = seconds)]
    work_limit: Option<Duration>,
    /// [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Search together with the other ranks of mpirun or srun; needs a build with the feature mpi
    #[arg(long, conflicts_with_all = ["proof", "external", "assume", "solutions", "pareto"])]
    mpi: bool,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The embedded SAT solver [default: cadical, if it is built in]
    #[arg(long)]
    solver: Option<Backend>,
    /// Use a MaxSAT solver of your own; {} stands for the WCNF file
    #[arg(long, value_name = "COMMAND", conflicts_with_all = ["solver", "search"])]
    external: Option<ExternalSolver>,
    /// Write a VeriPB proof, and claim only what it shows
    #[arg(long, value_name = "FILE", conflicts_with = "external")]
    pub proof: Option<PathBuf>,
    /// The way to search
    #[arg(long, default_value = "auto")]
    pub search: Search,
    /// Continue from this solution
    #[arg(long, value_name = "SOLUTION", conflicts_with = "repair")]
    start: Option<PathBuf>,
    /// Change this published solution as little as possible, and only then minimise the cost
    #[arg(long, value_name = "SOLUTION")]
    pub repair: Option<PathBuf>,
    /// All that this whole or partial solution says must stay
    #[arg(long, value_name = "SOLUTION", conflicts_with = "assume")]
    pub pin: Option<PathBuf>,
    /// Stop once the lower bound is within this part of the cost, such as 0.01
    #[arg(long, value_name = "FRACTION", value_parser = fraction)]
    gap: Option<f64>,
    /// A literal that must hold, such as x<=3 in a JSON model or -7 in WCNF; may be repeated
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    pub assume: Vec<String>,
    /// List this many solutions, or all, in the folder that -o names [default: INPUT's name with .solutions]
    #[arg(long, value_name = "N|all", value_parser = count, conflicts_with_all = ONE_ONLY)]
    solutions: Option<usize>,
    /// Make the listed solutions differ as much as they can
    #[arg(long, requires = "solutions")]
    diverse: bool,
    /// List only solutions that cost no more than this
    #[arg(long, value_name = "COST", requires = "solutions", allow_negative_numbers = true)]
    max_cost: Option<i128>,
    /// List the best trade-offs between the objectives, or between those that --order names, with a page that draws them
    #[arg(long, conflicts_with_all = ONE_ONLY, conflicts_with = "solutions")]
    pareto: bool,
    /// Solve independent sub-instances apart
    #[arg(long, default_value = "on")]
    components: Switch,
    /// With core, linear and clusters: the timetable first and sectioning after
    #[arg(long, default_value = "on")]
    stages: Switch,
    /// Local search that moves and swaps students
    #[arg(long, default_value = "on")]
    student_swaps: Switch,
    /// The layers of the circuit for --search qaoa
    #[arg(long, value_name = "P", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=20))]
    qaoa_depth: u8,
    #[command(flatten)]
    pub model: ModelFlags,
}

/// The flags that make sense only for a single solution.
const ONE_ONLY: [&str; 4] = ["start", "repair", "proof", "external"];

fn fraction(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|it| (0.0..=1.0).contains(it))
        .ok_or_else(|| "expected a number from 0 to 1".into())
}

fn count(text: &str) -> Result<usize, String> {
    let count = if text == "all" { Ok(NonZeroUsize::MAX) } else { text.parse() };
    count.map(NonZeroUsize::get).map_err(|_| "expected a number from 1, or all".into())
}

/// The time for searching, and how long to wait for the search after that, so that the whole run
/// ends within `limit`.
pub(super) fn split(limit: Duration) -> (Duration, Duration) {
    let margin = (limit / 20).min(Duration::from_millis(300));
    (limit.saturating_sub(margin), margin / 2)
}

/// The search of a rank other than 0, which neither writes nor prints its result.
fn help(cluster: &Cluster, run: &Run, watch: &Watch, limits: &Limits) -> Result<Exit> {
    let leave = || {
        cluster.gather(false).iter().for_each(|fault| note(&format!("warning: {fault}")));
        cluster.leave();
        Ok(Exit::DONE)
    };
    watch.run(limits, || run.search(), || Ok(!run.progress().is_final), |_| leave())?;
    leave()
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        let limit = self.time_limit.or(self.work_limit.is_none().then_some(DEFAULT_TIME));
        watch.limit_writes(limit);
        // Scoring and writing the last solution takes time in proportion to the instance.
        let writing = Duration::from_nanos(
            self.input.metadata().map_or(0, |found| found.len().saturating_mul(15)),
        );
        let (time, grace) =
            limit.map(|limit| split(limit.saturating_sub(writing.min(limit / 20)))).unzip();
        let grace = grace.unwrap_or(Duration::from_millis(150));
        let limits = Limits { time, memory: self.model.memory_limit(), grace };
        let (open, nothing) =
            (|| self.model.open(&self.input), |stop| self.nothing("unknown", stop, watch));
        let input = watch.run(&limits, open, || Ok(true), nothing)?;
        let (path, wanted) =
            (self.output.clone().unwrap_or_else(|| input.solution_name()), self.wanted());
        let (cluster, seat) = self.mpi.then(|| self.join(&input)).transpose()?.unzip();
        let is_helper = seat.is_some_and(|seat| seat.rank > 0);
        if is_helper {
            console::hush();
        } else if wanted.is_none() {
            self.claim_outputs(&input, &path)?;
        }
        let options = watch.timing(self.options()?, time);
        let (options, limits) = match seat {
            Some(seat) => self.seated(seat, options, &limits),
            None => (options, limits),
        };
        let nothing = |stop| {
            if is_helper { Ok(Exit::DONE) } else { self.nothing(input.problem(), stop, watch) }
        };
        let (instance, start) = watch.run(&limits, || self.load(&input), || Ok(true), nothing)?;
        let options = pinning(options, &instance, self.pin.as_deref())?;
        if let Some(wanted) = &wanted {
            let folder = several::folder(&instance, self.output.as_deref(), wanted)?;
            // Some of these are written only when their search has ended.
            let limits = Limits { grace: Duration::from_secs(10), ..limits };
            return several::run(
                (&instance, &options.log(self.log)),
                (wanted, &folder),
                (watch, &limits),
                self.json,
            );
        }
        let run = Arc::new(instance.prepare(&match &start {
            Some(published) if self.repair.is_some() => options.clone().repair(published),
            Some(start) => options.clone().start(start),
            None => options.clone(),
        })?);
        cluster.as_ref().inspect(|cluster| cluster.exchange(run.clone(), watch.interrupt.clone()));
        if let Some(cluster) = cluster.as_ref().filter(|_| is_helper) {
            return help(cluster, &run, watch, &limits);
        }
        console::announce_reading();
        if let Some((given, start)) = self.start.as_ref().zip(start)
            && let (None, [violation, ..]) = (run.progress().levels, start.violations())
        {
            // Only a feasible start may be replaced, since nothing worse takes its place.
            claim_output(&path, std::slice::from_ref(given))?;
            warn(&format!("the start is only used as a hint, since {violation}"));
        }
        let keeper = Keeper::new(self, watch, (&input, &options), &run, &path);
        // An external solver is waited for until the run says that its outcome is final.
        let grace = if self.external.is_some() { Duration::MAX } else { grace };
        let limits = Limits { grace, ..limits };
        let finish = |stop, is_final| {
            let Some(cluster) = &cluster else { return keeper.finish(stop) };
            // The launcher may kill this process before the others have reported.
            keeper.save_meanwhile()?;
            cluster.gather(is_final).iter().for_each(|fault| warn(fault));
            let exit = keeper.finish(stop);
            cluster.leave();
            exit
        };
        match watch.run(&limits, || run.search(), || keeper.tick(), |stop| finish(stop, true)) {
            Ok(()) => finish(Stop::Asked, self.work_limit.is_none() || run.progress().is_final),
            Err(error) => keeper.save_last().and(Err(error)),
        }
    }

    fn join(&self, input: &Input) -> Result<(Cluster, Seat)> {
        let mut files = input.files();
        files.extend(self.repair.iter().chain(&self.pin).cloned());
        Cluster::join(self.model.fingerprint(&files)?)
    }

    /// The ranks on one machine divide its cores and its memory, unless flags say otherwise.
    fn seated(&self, seat: Seat, options: Options, limits: &Limits) -> (Options, Limits) {
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let memory = self.model.memory_limit_among(seat.neighbours);
        let options = options.ranked(seat.rank).memory_limit(memory);
        let options =
            if self.threads.is_some() { options } else { options.threads(cores / seat.neighbours) };
        (options, Limits { memory, ..*limits })
    }

    fn wanted(&self) -> Option<Wanted<'_>> {
        let listed = self.solutions.map(if self.diverse { Wanted::Diverse } else { Wanted::First });
        listed.or(self.pareto.then_some(Wanted::Front(&self.model.order)))
    }

    fn nothing(&self, problem: &'static str, stop: Stop, watch: &Watch) -> Result<Exit> {
        if stop != Stop::Asked {
            return Err(stop.error());
        }
        report(Summary { status: Some(Status::Unknown), ..Summary::new(problem) }, self.json, watch)
            .map(|()| Exit::NO_SOLUTION)
    }

    /// Fails now if the solution or the proof could not be written later.
    fn claim_outputs(&self, input: &Input, solution: &Path) -> Result<()> {
        let mut kept = input.files();
        kept.extend(self.repair.iter().chain(&self.pin).cloned());
        claim_output(solution, &kept)?;
        super::view::refuse_as_solution(solution, input.kind.is_tabular)?;
        kept.extend(self.start.clone());
        let absolute = |path: &Path| std::path::absolute(path).ok();
        for path in
            self.proof.iter().flat_map(|path| [path.clone(), path.with_added_extension("wcnf")])
        {
            if absolute(&path) == absolute(solution) {
                let name = solution.display();
                return Err(Error::Usage(format!(
                    "{name} is named for both the proof and the solution"
                )));
            }
            files::probe(path, &kept)?;
        }
        Ok(())
    }

    fn options(&self) -> Result<Options> {
        let options = self
            .model
            .options()?
            .search(self.search)
            .backend(self.solver.unwrap_or_default())
            .seed(self.seed)
            .components(self.components.is_on())
            .stages(self.stages.is_on())
            .student_swaps(self.student_swaps.is_on())
            .qaoa_depth(self.qaoa_depth.into());
        let options =
            self.threads.iter().map(|it| it.get().min(256)).fold(options, Options::threads);
        let options =
            self.work_limit.iter().map(Duration::as_secs_f64).fold(options, Options::work_limit);
        let options = self.proof.iter().fold(options, Options::proof);
        let options = self.gap.into_iter().fold(assuming(options, &self.assume), Options::gap);
        let options = self.max_cost.into_iter().fold(options, Options::max_cost);
        Ok(self.external.iter().cloned().fold(options, Options::external))
    }

    /// The instance, and the solution to start from or to repair.
    fn load(&self, input: &Input) -> Result<(Instance, Option<InstanceSolution>)> {
        let instance = read(input)?;
        let start = match (&self.repair, &self.start) {
            (Some(path), _) => {
                let published = instance.read_published(path)?;
                warn_of(path.display(), published.warnings());
                Some(published)
            }
            (None, start) => {
                start.as_ref().map(|path| read_solution(&instance, path)).transpose()?
            }
        };
        Ok((instance, start))
    }
}
