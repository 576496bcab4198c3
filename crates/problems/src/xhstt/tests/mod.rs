//! Both formulations against brute force and the scorer, and the reader's choices and refusals.

pub(super) mod tiny;

use fastrand::Rng;
use slotsat_compile::formats::source::Source;
use slotsat_engines::Search;
use slotsat_frontend::testing::{assert_repairs, assert_solved, lowering, read, solved};
use slotsat_frontend::{Problem, Settings, Use};
use slotsat_model::{Assignment, Rank};

use self::tiny::{KINDS, constraint, random, school, timetables};
use super::{Instance, LENIENT, STRICT, Solution, score};

/// The scorer's two values, without its words.
fn rank(instance: &Instance, solution: &Solution) -> Rank {
    let mut rank = Rank::from([0, 0]);
    for fault in score::faults(instance, solution) {
        rank[usize::from(!instance.constraints[instance.points[fault.point].0].required)] +=
            fault.cost;
    }
    rank
}

/// What a model makes of a timetable's decisions: its objectives and the timetable that it decodes
/// to, unless it does not have them.
fn verdicts<'a>(
    instance: &'a Instance,
    formulation: &'static str,
    pools: bool,
) -> impl Fn(&Solution) -> Option<(Rank, Solution)> + 'a {
    let settings = Settings { presolve: Some(pools), ..Settings::new(formulation) };
    let formulated = instance.formulate(&settings, Use::Solve).unwrap();
    move |solution| {
        let (model, legend) = (&formulated.model, &formulated.legend);
        let mut values = Assignment::all_false(model.variables());
        legend.lits(&instance.picks(solution)).into_iter().for_each(|lit| values.set(lit));
        model.complete_flags(&mut values);
        let found = model.evaluate(&values);
        found.violations.is_empty().then_some(())?;
        Some((found.objectives.into(), instance.decode(&legend.picks(&values)).unwrap()))
    }
}

/// Checks schools with each of `kinds`, and returns how many have no feasible timetable.
fn check(kinds: &[&str]) -> usize {
    check_edited(kinds, |text| text)
}

fn check_edited(kinds: &[&str], edit: fn(String) -> String) -> usize {
    let mut infeasible = 0;
    for (seed, kind) in (0..).zip(kinds.iter().flat_map(|kind| [kind; 7])) {
        let mut rng = Rng::with_seed(seed + kinds[0].len() as u64 * 1000);
        let text = edit(random(kind, &mut rng));
        let instance: Instance = read(&text);
        let mut all: Vec<_> =
            timetables(&instance).into_iter().map(|it| (rank(&instance, &it), it)).collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        let best = all[0].0.clone();
        infeasible += usize::from(best[0] > 0);

        let [lenient, strict, pooled] = [(LENIENT, false), (STRICT, false), (STRICT, true)]
            .map(|it| verdicts(&instance, it.0, it.1));
        let sample =
            all.iter().take(600).step_by(10).chain((0..60).filter_map(|_| rng.choice(&all)));
        for (own, solution) in sample {
            // Where splitting is free, a model has the timetable in parts of one time.
            let split = instance.decode(&instance.picks(solution)).unwrap();
            let (expected, context) = (rank(&instance, &split), || format!("{solution:?}\n{text}"));
            assert!(expected[0] <= own[0] && expected[1] <= own[1], "{}", context());
            assert_eq!(lenient(solution), Some((expected.clone(), split)), "{}", context());
            for found in [strict(solution), pooled(solution)] {
                if let Some((claimed, decoded)) = &found {
                    assert_eq!(*claimed, rank(&instance, decoded), "{}", context());
                }
                assert!(
                    expected[0] > 0 || found.is_some_and(|it| it.0 == expected),
                    "{}",
                    context()
                );
            }
        }
        for (formulation, search) in
            [(STRICT, Search::Auto), (STRICT, Search::Core), (LENIENT, Search::Core)]
        {
            let setup = (&Settings::new(formulation), &lowering(&instance, false, true));
            let result = solved(&instance, setup, (search, 20.0));
            assert_solved(result, Some(&best), &format!("{formulation}, {search:?}\n{text}"));
        }
        drop((lenient, strict, pooled));
        if seed % 4 == 0 {
            let published = rng.choice(&all).unwrap().1.clone();
            let fewest = all.into_iter().take_while(|it| it.0[0] == best[0]).map(|it| it.1);
            assert_repairs(instance, &published, &fewest.collect::<Vec<_>>(), &text);
        }
    }
    infeasible
}

#[test]
fn constraints_on_events_agree_with_brute_force() {
    assert!((3..40).contains(&check(&KINDS[..6])));
}

#[test]
fn constraints_on_groups_and_pairs_agree_with_brute_force() {
    assert!((3..26).contains(&check(&KINDS[6..10])));
}

#[test]
fn constraints_on_resources_agree_with_brute_force() {
    assert!((3..40).contains(&check(&KINDS[10..])));
}

#[test]
fn the_older_cost_functions_agree_with_brute_force() {
    let kinds = ["SpreadEvents", "AvoidClashes", "LimitBusyTimes", "LimitIdleTimes"];
    let separate = |text: String| {
        text.replace(">Quadratic<", ">SumSquares<")
            .replace(">Step<", ">SumSteps<")
            .replace(">Linear<", ">SumSquares<")
    };
    assert!(check_edited(&kinds, separate) < 7 * kinds.len());
}

#[test]
fn an_older_cost_function_applies_to_each_deviation_or_to_their_sum() {
    let event = "<Duration>5</Duration><Resources><Resource Reference=\"T0\"/></Resources>";
    let scope = "<Resources><Resource Reference=\"T0\"/></Resources>";
    // The teacher has two lessons too many at one time, and one at another.
    let parts = solution(&[0, 0, 0, 1, 1].map(|time| part('a', 1, time)).concat());
    for (function, cost) in
        [("Sum", 3), ("SquareSum", 9), ("StepSum", 1), ("SumSquares", 5), ("SumSteps", 2)]
    {
        let clashes = constraint(0, "AvoidClashes", (false, 1, function), scope, "");
        let instance: Instance = read(&school(&[event.into()], &clashes));
        let solution = instance.read_solution_with_warnings(&parts).unwrap().0;
        assert_eq!(instance.score(&solution).objectives, [0, cost], "{function}");
    }
}

fn solution(parts: &str) -> Source {
    let group = format!(
        "<SolutionGroup Id=\"g\"><Solution Reference=\"tiny\"><Events>{parts}</Events></Solution></SolutionGroup>"
    );
    Source::new(
        "s.xml",
        &format!(
            "<HighSchoolTimetableArchive><SolutionGroups>{group}</SolutionGroups></HighSchoolTimetableArchive>"
        ),
    )
}

fn part(event: char, duration: u8, time: u8) -> String {
    format!(
        "<Event Reference=\"{event}\"><Duration>{duration}</Duration><Time Reference=\"t{time}\"/></Event>"
    )
}

#[test]
fn separation_runs_from_the_last_end_to_the_first_start() {
    let pair = "<EventPairs><EventPair><FirstEvent Reference=\"a\"/><SecondEvent Reference=\"b\"/>\
        <MinSeparation>1</MinSeparation><MaxSeparation>1</MaxSeparation></EventPair></EventPairs>";
    let order = constraint(0, "OrderEvents", (false, 1, "Linear"), pair, "");
    let instance: Instance =
        read(&school(&[2, 1].map(|it| format!("<Duration>{it}</Duration>")), &order));
    for (parts, deviation) in [
        ([part('a', 2, 0), part('b', 1, 3), String::new()], 0),
        ([part('a', 2, 0), part('b', 1, 2), String::new()], 1),
        ([part('a', 1, 0), part('a', 1, 0), part('b', 1, 3)], 1),
        ([part('a', 1, 0), part('a', 1, 3), part('b', 1, 1)], 4),
        // Half of `a` has no time.
        ([part('a', 1, 3), part('b', 1, 0), String::new()], 0),
    ] {
        let solution = instance.read_solution_with_warnings(&solution(&parts.concat())).unwrap().0;
        assert_eq!(instance.score(&solution).objectives, [0, deviation], "{parts:?}");
    }
}

#[test]
fn invalid_solutions_are_refused_but_lose_only_that_part_in_a_repair() {
    let open = "<Duration>2</Duration><Resources><Resource><Role>room</Role><ResourceType Reference=\"R\"/></Resource></Resources>";
    let instance: Instance =
        read(&school(&[open.into(), "<Duration>1</Duration><Time Reference=\"t1\"/>".into()], ""));
    let with = |resources: &[(&str, &str)]| {
        let each = resources.iter().map(|(id, role)| {
            format!("<Resource Reference=\"{id}\"><Role>{role}</Role></Resource>")
        });
        format!(
            "<Event Reference=\"a\"><Resources>{}</Resources></Event>",
            each.collect::<Vec<_>>().concat()
        )
    };
    for (parts, expected) in [
        (part('z', 1, 0), "there is no event `z`"),
        (part('a', 1, 9), "there is no time `t9`"),
        (part('a', 0, 0), "`0` in <Duration> is not a whole number from 1"),
        (part('a', 2, 3), "runs past the last time"),
        (part('a', 3, 0), "last longer than its duration, 2"),
        (part('b', 1, 0), "is preassigned to another time"),
        (with(&[("T0", "room")]), "needs another type of resource"),
        (with(&[("R0", "hall")]), "the role `hall` of event `a` does not exist"),
        (with(&[("R0", "room"), ("R0", "room")]), "is filled twice"),
    ] {
        let fault =
            instance.read_solution_with_warnings(&solution(&parts)).unwrap_err().to_string();
        assert!(fault.contains(expected) && fault.contains("s.xml:1:"), "{fault}");
        assert!(instance.read_published(&solution(&parts)).unwrap().1[0].contains(expected));
    }
}

#[test]
fn faults_of_an_instance_are_named_with_their_place() {
    let text = random("LimitWorkload", &mut Rng::with_seed(1));
    for (from, to, expected) in [
        ("<Time Id=\"t1\"", "<Time Id=\"t0\"", "the time `t0` is defined twice"),
        ("<Day Reference=\"late\"", "<Day Reference=\"never\"", "there is no time group `never`"),
        (">Linear<", ">Cubic<", "`Cubic` is not Linear"),
        ("<Required>true", "<Required>yes", "`yes` in <Required> is not true or false"),
        (
            "LimitWorkloadConstraint",
            "LimitActiveIntervalsConstraint",
            "does not belong in <Constraints>",
        ),
        ("<Role>room</Role><ResourceType", "<ResourceType", "needs a Reference, or a <Role>"),
        ("</Instance>", "</Instance><Instance Id=\"other\"/>", "--instance: `tiny`, `other`"),
    ] {
        let fault = Instance::read(&Source::new("a.xml", &text.replace(from, to)))
            .err()
            .unwrap()
            .to_string();
        assert!(fault.contains(expected) && fault.contains("a.xml:"), "{fault}");
    }
}
