//! Each kind of constraint against brute force and against FET, and the reader's refusals.

mod kinds;
mod tiny;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use fastrand::Rng;
use slotsat_compile::formats::source::Source;
use slotsat_engines::Status;
use slotsat_frontend::testing::{
    assert_costs_agree, assert_exact, assert_solved, lowering, optimum, read, solved_generally,
};
use slotsat_frontend::{Problem, Provenance, Settings};

use super::Instance;
use crate::lessons::timetable::Timetable;
use kinds::kinds;
use tiny::{school, timetables};

/// FET searches for ever on a broken timetable. A long wait only keeps a failing test from hanging.
const PATIENCE: [Duration; 2] = [Duration::from_millis(100), Duration::from_secs(20)];

const NEEDLESS: [&str; 2] = ["refers to no activities", "no allowed preferred room"];

fn locked(instance: &Instance, timetable: &Timetable) -> String {
    let (run, mut bytes) =
        (Provenance { status: Status::Feasible, cost: 0, seconds: 0.0, threads: 1 }, Vec::new());
    instance.write_solution(timetable, run, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn cost(instance: &Instance, timetable: &Timetable) -> Option<i128> {
    let score = instance.score(timetable);
    score.violations.is_empty().then(|| score.objectives.iter().sum())
}

#[test]
fn each_kind_has_the_brute_force_optimum_as_a_rule_and_as_a_wish() {
    for (number, kind) in (0..).zip(kinds()) {
        for seed in 3 * number..3 * number + 3 {
            let [mut text, _] = school(&kind, seed);
            if seed % 3 == 0 {
                let hard = format!("{}><Weight_Percentage>100", kind.name);
                text = text.replace(&hard, &hard.replace("100", "30"));
            }
            let (instance, settings): (Instance, _) = (read(&text), Settings::new("default"));
            let (all, lowering) = (timetables(&instance), lowering(&instance, seed % 4 == 0, true));
            let best = optimum(&instance, &lowering.ranking, &all);
            assert_solved(
                solved_generally(&instance, (&settings, &lowering)),
                best.as_ref(),
                &text,
            );
            assert_costs_agree(&instance, &settings, &all, &text);
        }
    }
}

#[test]
fn every_search_and_repairs_agree_with_brute_force() {
    let case = |(seed, kind)| {
        let [text, _] = school(&kind, seed);
        let instance: Instance = read(&text);
        let all = timetables(&instance);
        (text, instance, all)
    };
    assert_exact((0..).zip(kinds()).step_by(3).map(case));
}

/// FET's timetable and its total of soft conflicts, or else its complaint.
fn ask_fet(text: &str, patience: Duration) -> Result<(String, i128), String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.fet"), text).unwrap();
    let flags = ["--inputfile=a.fet", "--outputdir=.", "--htmllevel=0"];
    let mut command = Command::new("fet-cl");
    command
        .args(flags)
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stdout(std::fs::File::create(folder.path().join("said")).unwrap())
        .stderr(Stdio::null());
    let (mut child, started) = (command.spawn().unwrap(), Instant::now());
    while child.try_wait().unwrap().is_none() && started.elapsed() < patience {
        std::thread::sleep(Duration::from_millis(2));
    }
    _ = child.kill();
    let content =
        |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap_or_default();
    let conflicts = content("timetables/a/a_soft_conflicts.txt");
    let total = conflicts.lines().find_map(|line| line.strip_prefix("Total soft conflicts: "));
    match total.filter(|_| child.wait().unwrap().success()) {
        Some(total) => Ok((
            content("timetables/a/a_data_and_timetable.fet").replace('\u{feff}', ""),
            (total.parse::<f64>().unwrap() * 1e6).round() as i128,
        )),
        None => Err(content("said").lines().filter(|it| it.starts_with("Message")).collect()),
    }
}

#[test]
fn fet_agrees_with_the_scorer_on_timetables_that_keep_each_kind_and_that_break_it() {
    if !std::env::split_paths(&std::env::var_os("PATH").unwrap())
        .any(|it| Path::new(&it).join("fet-cl").exists())
    {
        return eprintln!("skipped: fet-cl is not installed");
    }
    let mut faults = Vec::new();
    for kind in kinds() {
        // The timetables so far that kept it, and those that broke it.
        let (mut counts, wanted) = ([0; 2], 2);
        for seed in 0..60 {
            let [text, without] = school(&kind, seed);
            let (instance, plain, rng): (Instance, Instance, _) =
                (read(&text), read(&without), &mut Rng::with_seed(seed));
            let mut all = timetables(&instance);
            rng.shuffle(&mut all);
            all.truncate(3000);
            let is_basic = kind.name.starts_with("Basic");
            all.retain(|it| is_basic || cost(&plain, it).is_some());
            let Some(valid) = all.iter().find(|it| cost(&instance, it).is_some()) else { continue };
            let kept = all.iter().find(|it| {
                cost(&instance, it).is_some() && cost(&instance, it) == cost(&plain, it)
            });
            let broken = all.iter().find(|it| {
                cost(&instance, it).is_none() || cost(&instance, it) != cost(&plain, it)
            });
            if broken.is_none() && seed < 56 {
                continue;
            }
            // A lock overrides a home room, so there FET finds a timetable of its own.
            let cases = if kind.name.contains("Home") {
                [(Some(valid), false); 2]
            } else {
                [(kept, true), (broken, true)]
            };
            for (count, (timetable, locks)) in counts.iter_mut().zip(cases) {
                let Some(timetable) = timetable else { continue };
                let is_valid = cost(&instance, timetable).is_some();
                let given = if locks { locked(&instance, timetable) } else { text.clone() };
                *count += 1;
                let fault = match ask_fet(&given, PATIENCE[usize::from(is_valid)]) {
                    // It refuses some schools that can do without a wish, or have a rule about nothing.
                    Err(complaint) if NEEDLESS.iter().any(|it| complaint.contains(it)) => {
                        *count -= 1;
                        None
                    }
                    Err(complaint) => is_valid.then_some(format!("FET refuses: {complaint}")),
                    Ok((theirs, total)) => {
                        let theirs = instance
                            .read_solution_with_warnings(&Source::new("a.fet", &theirs))
                            .unwrap()
                            .0;
                        let own = cost(&instance, &theirs);
                        (own != Some(total))
                            .then(|| format!("FET has {total}, and the scorer {own:?}"))
                    }
                };
                if let Some(fault) = fault {
                    let file = given.replace('\n', "");
                    faults.push(format!("{}, seed {seed}: {fault}\n{file}", kind.name));
                    *count = 99;
                }
            }
            if counts.iter().all(|&count| count >= wanted) || counts.contains(&99) {
                break;
            }
        }
        faults.extend(
            counts
                .contains(&0)
                .then(|| format!("{} was not both kept and broken: {counts:?}", kind.name)),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_repeated_wish_counts_once_only_where_fet_drops_it() {
    for (name, counts_twice) in
        [("MinDaysBetweenActivities", false), ("MinGapsBetweenActivities", true)]
    {
        let kind = kinds().into_iter().find(|it| it.name == name).unwrap();
        let [text, _] = school(&kind, 1);
        let (start, end) = (format!("<Constraint{name}>"), format!("</Constraint{name}>"));
        let wish = &text[text.find(&start).unwrap()..text.find(&end).unwrap() + end.len()];
        let rules = |text: &str| read::<Instance>(text).school.rules.len();
        assert_eq!(rules(&text.replace(wish, &wish.repeat(2))) > rules(&text), counts_twice);
    }
}

#[test]
fn faults_are_named_with_their_place() {
    let kind = kinds().into_iter().find(|it| it.name == "MinDaysBetweenActivities").unwrap();
    let [text, _] = school(&kind, 1);
    for (from, to, expected) in [
        (
            "MinDaysBetweenActivities>",
            "TeachersLikeEachOther>",
            "the constraint <ConstraintTeachersLikeEachOther>",
        ),
        ("<MinDays>", "<Strict>true</Strict><MinDays>", "does not know <Strict>"),
        ("<Subject>U", "<Subject> U", "there is no subject ` U"),
        ("<Activity_Id>1<", "<Activity_Id>9<", "there is no activity 9"),
        ("<Id>2<", "<Id>1<", "a second activity 1"),
        ("<Number_of_Days>3", "<Number_of_Days>4", "says 4, but 3 follow"),
        ("Percentage>25<", "Percentage>25,5<", "`25,5` is not a weight"),
        (">Official<", ">Block_Planning<", "does not know the mode `Block_Planning`"),
        ("6.8.5", "5.27.3-algeria9", "open it in FET 6"),
    ] {
        let fault = Instance::read(&Source::new("a.fet", &text.replace(from, to)))
            .err()
            .expect(to)
            .to_string();
        assert!(fault.contains(expected) && fault.contains("a.fet:"), "{fault}");
    }
    let off = text
        .replace("<MinDays>", "<Active>false</Active><MinDays>")
        .replace("MinDaysBetweenActivities>", "Unheard>");
    assert!(Instance::read(&Source::new("a.fet", &off)).is_ok());
}

#[test]
fn a_timetable_is_the_file_with_locks_and_keeps_odd_names() {
    let [text, _] = school(&kinds()[0], 1);
    let text =
        text.replace(">D0<", "> D &amp; &lt;0&gt; <").replace("<Mode>", "<!-- a note --><Mode>");
    let instance: Instance = read(&text);
    let mut valid = timetables(&instance).into_iter().filter(|it| cost(&instance, it).is_some());
    let timetable = valid.next().unwrap();
    let written = locked(&instance, &timetable);
    let (start, end) = text.split_once("</Time_Constraints_List>").unwrap();
    assert!(written.starts_with(start) && written.ends_with(end));
    assert_eq!(
        instance.read_solution_with_warnings(&Source::new("b.fet", &written)).unwrap().0,
        timetable
    );
    // Read as a school, it has only this timetable, and needs no further lock.
    let again: Instance = read(&written);
    assert_eq!((cost(&again, &valid.next().unwrap()), locked(&again, &timetable)), (None, written));
}
