//! `solve`, `check`, `view` and `generate` on ITC 2019 instances.

use serde_json::{Value, json};

use crate::harness::{DEPARTMENT, Folder, edited, line_of};

/// The optimum of `examples/department.xml`.
pub const OPTIMUM: i64 = 10;

#[test]
fn every_formulation_search_and_solver_proves_the_same_optimum() {
    let folder = Folder::new();
    for flags in [
        "",
        "--formulation direct",
        "--formulation linked --amo ladder --card adder --pb totalizer",
        "--search maxsat --threads 2",
        "--search core --solver batsat",
        "--search linear --solver splr",
        "--search clusters --symmetry off",
    ] {
        let solved = folder.json(&format!("solve department.xml {flags}"));
        assert_eq!(
            (&solved["status"], &solved["cost"]),
            (&json!("optimal"), &json!(OPTIMUM)),
            "{flags}"
        );
        assert_eq!(solved["lower_bound"], OPTIMUM);
        let parts = solved["components"].as_object().unwrap().values();
        assert_eq!(parts.filter_map(Value::as_i64).sum::<i64>(), OPTIMUM);
        let checked = folder.json("check department.xml department.solution.xml");
        assert_eq!(checked["components"], solved["components"]);
        assert_eq!(checked["violations"], json!([]));
    }
}

#[test]
fn levels_follow_the_order_given() {
    let folder = Folder::new();
    let solved =
        folder.json("solve department.xml --objective lex --order time,student,room,distribution");
    let parts = ["time", "student", "room", "distribution"].map(|name| &solved["components"][name]);
    assert_eq!((&solved["status"], &solved["levels"]), (&json!("optimal"), &json!(parts)));
    assert!(solved["cost"].as_i64().unwrap() > OPTIMUM);
    folder.run("solve department.xml --order colour").refuses(&["`colour`", "time, room"]);
}

#[test]
fn check_names_the_violation_and_exits_with_1() {
    let folder = Folder::new();
    folder.json("solve department.xml -o good.xml");
    folder.write(
        "small.xml",
        edited(DEPARTMENT, "\"physics-lab\" limit=\"6\"", "\"physics-lab\" limit=\"1\""),
    );
    let checked = folder.run("check small.xml good.xml --json").exits(1).json();
    assert_eq!(checked["status"], "infeasible");
    assert!(checked["violations"][0].as_str().unwrap().contains("physics-lab"));
}

#[test]
fn a_faulty_instance_is_refused_with_its_file_line_and_cause() {
    let folder = Folder::new();
    for (old, new, cause) in [
        ("<room id=\"lab\" penalty", "<room id=\"attic\" penalty", "attic"),
        ("days=\"01000\"", "days=\"0100\"", "days"),
        ("start=\"168\"", "start=\"noon\"", "noon"),
        ("start=\"168\"", "start=\"-1\"", "-1"),
        ("MaxDays(3)", "MaxHours(3)", "MaxHours"),
        ("MaxDays(3)", "MaxDays(3,4)", "MaxDays"),
        ("<class id=\"physics-lab\"/>", "<class id=\"chemistry\"/>", "chemistry"),
        ("parent=\"algebra-lecture\"", "parent=\"nobody\"", "nobody"),
        ("<course id=\"writing\"/>", "<course id=\"reading\"/>", "reading"),
        ("<room id=\"seminar\" capacity", "<room  id=\"hall\" capacity", "hall"),
        ("</rooms>", "</halls>", "halls"),
    ] {
        let text = edited(DEPARTMENT, old, new);
        folder.write("bad.xml", &text);
        folder
            .run("solve bad.xml --json")
            .refuses(&[cause, &format!("bad.xml:{}:", line_of(&text, new))]);
        assert!(!folder.path("bad.solution.xml").exists());
    }
    folder.write("cut.xml", &DEPARTMENT[..DEPARTMENT.find("<students>").unwrap()]);
    folder.run("solve cut.xml").refuses(&["cut.xml:"]);
    folder.write("notes.txt", "Dear colleagues,");
    folder.run("solve notes.txt").refuses(&["notes.txt", "--problem"]);
    folder.run("solve absent.xml").refuses(&["absent.xml"]);
}

#[test]
fn a_formulation_that_does_not_fit_is_refused_with_one_that_does() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 600 --students 100 -o big.xml");
    folder
        .run("solve big.xml --formulation direct --memory-limit 700M")
        .refuses(&["estimated", "--formulation compact"]);
}

#[test]
fn a_work_limit_on_one_thread_repeats_exactly() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 80 -o campus.xml");
    for search in ["auto", "maxsat"] {
        let classes = |seed: u32| {
            folder.json(&format!(
                "solve campus.xml --search {search} --threads 1 --work-limit 0.4 --seed {seed}"
            ));
            let text = folder.read("campus.solution.xml");
            text[text.find("<class").unwrap()..].to_owned()
        };
        let first = classes(1);
        assert_eq!(first, classes(1));
        assert_ne!(first, classes(2));
    }
}

#[test]
fn a_generated_instance_repeats_and_its_planted_solution_can_be_continued() {
    let folder = Folder::new();
    let planted =
        folder.json("generate itc2019 --classes 60 --seed 3 -o a.xml --solution planted.xml");
    folder.json("generate itc2019 --classes 60 --seed 3 -o b.xml");
    assert_eq!(folder.read("a.xml"), folder.read("b.xml"));
    assert_eq!(folder.json("check a.xml planted.xml")["cost"], planted["cost"]);
    let solved = folder.json("solve a.xml --start planted.xml --work-limit 0.3 --threads 1");
    assert_eq!(solved["improvements"][0][1], planted["cost"]);
    assert!(solved["cost"].as_i64() < planted["cost"].as_i64());
}

#[test]
fn a_repair_moves_only_what_it_must_and_lists_it() {
    let folder = Folder::new();
    folder.json("solve department.xml -o published.xml");
    assert_eq!(folder.json("solve department.xml --repair published.xml")["moved"], json!([]));

    let closure = "<unavailable days=\"11110\" start=\"0\" length=\"288\" weeks=\"11\"/><travel";
    folder.write("closed.xml", edited(DEPARTMENT, "<travel", closure));
    let repaired = folder.json("solve closed.xml --repair published.xml");
    assert_eq!(repaired["status"], "optimal");
    assert_eq!(repaired["moved"].as_array().unwrap().len(), 1);
    assert!(repaired["moved"][0]["what"].as_str().unwrap().contains("physics-lab"));
    assert_eq!(folder.json("check closed.xml closed.solution.xml")["cost"], repaired["cost"]);

    let class = "<class id=\"extra\" limit=\"6\" room=\"false\"><time days=\"00001\" start=\"96\" length=\"6\" weeks=\"11\"/></class>";
    let course = format!(
        "<course id=\"x\"><config id=\"x\"><subpart id=\"x\">{class}</subpart></config></course></courses>"
    );
    folder.write("added.xml", edited(DEPARTMENT, "</courses>", &course));
    assert_eq!(folder.json("solve added.xml --repair published.xml")["cost"], OPTIMUM);
    folder.json("check added.xml added.solution.xml");
}

#[test]
fn names_stay_text_in_pages_and_spreadsheets() {
    let folder = Folder::new();
    let text = DEPARTMENT
        .replace("physics-lab\"", "=1+1\"")
        .replace("\"hall\"", "\"&lt;/script&gt;&lt;b&gt;\"");
    folder.write("odd.xml", text);
    folder.json("solve odd.xml -o odd.solution.xml");
    folder.json("view odd.xml odd.solution.xml -o page.html --csv table.csv");
    assert!(!folder.read("page.html").contains("</script><b>"));
    let table = folder.read("table.csv");
    assert!(table.contains("\n'=1+1,physics,"), "{table}");
    assert_eq!(table.lines().count(), 7);
}
