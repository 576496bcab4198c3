//! XML and JSON that a careless reader would misread, and formats that are not read at all.

use std::collections::{BTreeMap, BTreeSet};

use quick_xml::events::Event;
use slotsat_compile::formats::source::Source;

use crate::harness::{DEPARTMENT, Folder, WORKSHOP, edited, shared, solve_text};

const SEASON: &str = include_str!("../samples/sports/four-teams");
const SCHOOL: &str = include_str!("../samples/school/paper");

fn instance(sample: &str) -> &str {
    sample.split('\x1c').next().unwrap()
}

#[test]
fn cdata_and_references_are_text() {
    let season = instance(SEASON);
    let folder = Folder::new();
    let export = |mode: &str| {
        folder.write("a.xml", edited(season, "<gameMode>NULL<", &format!("<gameMode>{mode}<")));
        folder.json("encode a.xml --dry-run")["hard_clauses"].clone()
    };
    let (phased, free) = (export("P"), export("NP"));
    assert_ne!(phased, free);
    for mode in ["<![CDATA[P]]>", "&#80;", " &#x50; ", "<!-- N -->P"] {
        assert_eq!(export(mode), phased, "{mode}");
    }
    for mode in ["<![CDATA[N]]>P", "&#78;P", "N<!-- -->P"] {
        assert_eq!(export(mode), free, "{mode}");
    }
}

#[test]
fn xml_that_would_lose_a_part_is_refused() {
    let season = instance(SEASON);
    for (text, cause) in [
        (season.replace("Constraints>", "Constraint>"), "<Constraint> does not belong"),
        (season.replace("gameMode>", "gamemode>"), "<gamemode> does not belong"),
        (edited(season, " min=", " minimum="), "`minimum`"),
        (edited(season, "<CA3 ", "<CA3 slots=\"0;1;2\" "), "CA3 with slots"),
        (edited(season, "<CA1 ", "<CA1 teams2=\"3\" "), "CA1 with teams2"),
        (edited(season, "<BR1 ", "<BR1 min=\"1\" "), "BR1 with min"),
        (season.replace("Objective>", "Goal>"), "<Goal> does not belong"),
        (edited(season, "</Teams>", "</Team>"), "malformed XML: expected `</Teams>`"),
        (edited(season, "<CA1", "CA1"), "part of a tag"),
        (edited(season, "</Format>", "<gameMode>NP</gameMode></Format>"), "second <gameMode>"),
        (edited(season, ">NULL<", ">&phased;<"), "&phased;"),
        (edited(DEPARTMENT, "<time ", "time "), "part of a tag"),
        (edited(DEPARTMENT, " penalty=", " pen:alty="), "`pen:alty`"),
    ] {
        solve_text("a.xml", &text).refuses(&[cause]);
    }
}

#[test]
fn json_faults_are_named_in_the_files_terms() {
    let school = instance(SCHOOL);
    let days = |value: &str| edited(school, "\"days\":", &format!("\"days\": {value}, \"x\":"));
    for (text, message) in [
        (days("2.5"), "`days` must be a whole number from 0 to 2^64 - 1, but is `2.5`"),
        (days("-1"), "`days` must be a whole number from 0 to 2^64 - 1, but is `-1`"),
        (days("\"5\""), "but is the text \"5\""),
        (days("[5]"), "but is a list"),
        (days("5 // a week\n"), "no comments"),
        (days("“5”"), "plain double quotes"),
        (days("\"a\\z\""), "written twice"),
        (format!("```json\n{school}```"), "without the ``` lines"),
        (days("5"), "unknown key `x`"),
        (days("5, \"days\": 4"), "the key `days` is given twice"),
        (school[..school.len() / 2].into(), "cut short"),
    ] {
        solve_text("a.json", &text).refuses(&[message]);
    }
    let folder = Folder::new();
    folder.write("a.json", edited(WORKSHOP, "\"max\": 330", "\"max\": 3.3e2"));
    assert_eq!(folder.json("solve a.json -o out")["cost"], 328);
    folder.write("out", edited(&folder.read("out"), "\"lunches\"", "\"lunches\": 0, \"lunches\""));
    folder.run("check a.json out").refuses(&["`lunches` is given twice"]);
}

#[test]
fn formats_that_are_not_read_are_refused_by_name() {
    for (name, text, format) in [
        ("a.xml", "<timetable ascttversion=\"2020\"></timetable>", "aSc"),
        ("a", "* a note\nNAME a\nROWS\n N cost\nENDATA\n", "MPS"),
        ("a", "\\ a note\nMinimize\n obj: x\nSubject To\n x >= 1\nEnd\n", "LP file"),
        ("a.lp", "max: 3 x + 2 y;\nx + y <= 4;\n", "LP file"),
        ("a", "var 1..3: x;\nconstraint x > 1;\nsolve satisfy;\n", "MiniZinc"),
        ("a.dzn", "n = 3;\n", "MiniZinc"),
        ("a", "c a graph\np edge 2 1\ne 1 2\n", "DIMACS graph"),
    ] {
        solve_text(name, text).refuses(&[format, "does not read", "help: "]);
    }
    let folder = Folder::new();
    folder.write("a.xls", [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]);
    folder.run("solve a.xls").refuses(&[".xls"]);
    folder.write("a.opb", "min: +1 x1 ;\n");
    folder.run("maxsat a.opb").refuses(&["only WCNF"]);
}

/// By the path of an element: each set of attributes that it has, with the names of its children in
/// their order. A run of one name counts once.
type Shapes = BTreeMap<String, BTreeSet<(BTreeSet<String>, Vec<String>)>>;

fn add_shapes(text: &str, shapes: &mut Shapes) {
    let (mut reader, mut open) =
        (quick_xml::Reader::from_str(text), Vec::<(String, _, Vec<String>)>::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                let name = tag.name().0.to_owned();
                let path = format!("{}/{name}", open.last().map_or("", |parent| &parent.0));
                open.last_mut().into_iter().for_each(|parent| parent.2.push(name.clone()));
                let keys = tag.attributes().map(|it| it.unwrap().key.0.to_owned()).collect();
                open.push((path, keys, Vec::new()));
            }
            Event::End(_) => {
                let (path, keys, mut children) = open.pop().unwrap();
                children.dedup();
                shapes.entry(path).or_default().insert((keys, children));
            }
            Event::Eof => return,
            _ => {}
        }
    }
}

/// Each element must have the attributes that it has in a real instance, the children that it has in
/// all, and each two children in an order that some have.
fn assert_like_real(texts: [&str; 2], real: &[&str]) {
    let (mut ours, mut theirs) = (Shapes::new(), Shapes::new());
    for name in real {
        let Some(path) = shared(&format!("data/{name}")) else { return };
        add_shapes(&Source::read(&path).unwrap().text, &mut theirs);
    }
    for text in texts {
        add_shapes(text, &mut ours);
    }
    for (path, shapes) in &ours {
        let real = theirs.get(path).unwrap_or_else(|| panic!("no real instance has {path}"));
        for (keys, children) in shapes {
            assert!(real.iter().any(|it| it.0 == *keys), "{path} has {keys:?}");
            for child in &real.first().unwrap().1 {
                let is_needed = real.iter().all(|it| it.1.contains(child));
                assert!(!is_needed || children.contains(child), "{path} lacks {child}");
            }
            for pair in children.windows(2) {
                let follows = |list: &[String]| {
                    list.iter().skip_while(|it| **it != pair[0]).any(|it| *it == pair[1])
                };
                assert!(real.iter().any(|it| follows(&it.1)), "{path} has {pair:?}");
            }
        }
    }
}

fn generated(problem: &str) -> String {
    let folder = Folder::new();
    folder.json(&format!("generate {problem} -o made.xml"));
    folder.read("made.xml")
}

#[test]
fn our_leagues_have_the_structure_of_real_ones() {
    let real = ["Early_1", "Early_2", "Early_14", "Middle_4", "Test4"]
        .map(|it| format!("sports/ITC2021_{it}.xml"));
    let ours = [include_str!("../../examples/league.xml"), &generated("sports")];
    assert!(ours.iter().all(|text| text.contains("<Leagues><league id=\"0\"")));
    assert_like_real(ours, &real.each_ref().map(String::as_str));
}

#[test]
fn our_schools_have_the_structure_of_real_ones() {
    let real =
        ["AU-BG-98", "BrazilInstance1", "ES-SS-08", "GR-H1-97", "NL-KP-03", "IT-I4-96", "Hdtt4"]
            .map(|it| format!("xhstt/{it}.xml.xz"));
    let ours = [include_str!("../../examples/hillside.xml"), &generated("xhstt")];
    assert!(ours.iter().all(|text| text.contains("<MetaData>")));
    assert_like_real(ours, &real.each_ref().map(String::as_str));
}
