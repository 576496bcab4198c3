//! Searches on several ranks of Open MPI, all on this machine.
#![cfg(unix)]

#[allow(dead_code, reason = "the other tests of the command use the rest")]
#[path = "cli/harness.rs"]
mod harness;

use std::fs;

use harness::{Folder, Run, await_that};
use rustix::process::{Pid, Signal, kill_process};

/// A script that starts `ranks` ranks, each of which leaves its process id in the file `pid.RANK`.
fn launch(flags: &str, ranks: usize, arguments: &str) -> String {
    let root = if rustix::process::geteuid().is_root() { "--allow-run-as-root" } else { "" };
    let local = "--host localhost --oversubscribe --mca pml ob1 --mca btl self,vader";
    let rank = format!("echo $$ > pid.$OMPI_COMM_WORLD_RANK; exec \"$0\" solve {arguments} --mpi");
    format!("exec mpirun {root} {local} {flags} -n {ranks} sh -c '{rank}' \"$0\"")
}

fn kill(folder: &Folder, rank: usize) {
    let pid = folder.read(&format!("pid.{rank}")).trim().parse().unwrap();
    kill_process(Pid::from_raw(pid).unwrap(), Signal::KILL).unwrap();
}

fn campus() -> Folder {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 150 -o campus.xml");
    folder
}

/// The other ranks run none of these, so they can neither find nor prove anything.
const IDLE: &str = "obvious,lowering,propagation,propagation-cores,branch-and-cut,reweighted-cores";

#[test]
fn a_proof_on_one_rank_ends_all_of_them() {
    let folder = Folder::new();
    let optimum = folder.json("solve workshop.json -o alone.json")["cost"].clone();
    let script = launch("", 3, "workshop.json -o best.json --time-limit 3600 --json");
    let limited =
        format!("[ $OMPI_COMM_WORLD_RANK = 2 ] || export SLOTSAT_WITHOUT={IDLE}; echo $$");
    let result = folder.script(&script.replace("echo $$", &limited)).exits(0).json();
    assert_eq!((&result["status"], &result["cost"]), (&"optimal".into(), &optimum));
    let workers = result["workers"].as_array().unwrap();
    let others = workers.iter().find(|worker| worker["name"] == "other-ranks").unwrap();
    assert!(others["bounds"].as_u64() > Some(0), "{result}");
    assert_eq!(folder.json("check workshop.json best.json")["cost"], optimum);
}

#[test]
fn ranks_with_a_limit_on_work_print_one_result_and_write_it() {
    let folder = campus();
    let script = launch("", 3, "campus.xml -o best.xml --work-limit 0.5 --threads 1 --json");
    let run = folder.script(&script).exits(0);
    assert_eq!(run.err, "");
    assert_eq!(run.json()["cost"], folder.json("check campus.xml best.xml")["cost"]);
}

#[test]
fn infeasibility_is_exit_3() {
    let folder = Folder::new();
    folder.write("none.wcnf", "h 1 0\nh -1 0\n1 1 0\n");
    assert_eq!(
        folder.script(&launch("", 2, "none.wcnf --json")).exits(3).json()["status"],
        "infeasible"
    );
}

#[test]
fn the_solution_file_is_whole_after_any_rank_is_killed() {
    for rank in [0, 2] {
        let folder = campus();
        let job = folder.spawn_script(&launch("", 3, "campus.xml -o best.xml --time-limit 3600"));
        folder.await_file("best.xml");
        kill(&folder, rank);
        assert!(!job.wait_with_output().unwrap().status.success());
        assert!(folder.json("check campus.xml best.xml")["cost"].is_u64());
    }
}

#[test]
fn the_search_outlives_a_rank_if_the_launcher_lets_it() {
    let folder = campus();
    let arguments = "campus.xml -o best.xml --time-limit 3600 --json";
    let job = folder.spawn_script(&launch("--enable-recovery", 3, arguments));
    folder.await_file("best.xml");
    kill(&folder, 1);
    fs::remove_file(folder.path("best.xml")).unwrap();
    await_that("a better solution", || folder.path("best.xml").exists());
    let hub = Pid::from_raw(folder.read("pid.0").trim().parse().unwrap()).unwrap();
    kill_process(hub, Signal::TERM).unwrap();
    let run = Run::from(job.wait_with_output().unwrap());
    assert_eq!(run.json()["cost"], folder.json("check campus.xml best.xml")["cost"]);
}

#[test]
fn ranks_that_read_different_files_are_refused() {
    let folder = Folder::new();
    folder.write("0.wcnf", "1 1 0\n");
    folder.write("1.wcnf", "2 1 0\n");
    let run = folder.script(&launch("", 2, "$OMPI_COMM_WORLD_RANK.wcnf"));
    run.refuses(&["rank 1 has other files"]);
}
