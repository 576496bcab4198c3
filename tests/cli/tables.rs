//! Registrars' tables and workbooks, and rules between exams.

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{Format, Formula, Workbook};
use serde_json::json;

use crate::explain::texts;
use crate::harness::{Folder, quoted, shared};

#[test]
fn each_known_bad_table_gives_its_right_result() {
    let Some(cases) = shared("data/cases/exam") else { return };
    let folder = Folder::new();
    let run = |name: &str, flags: &str| {
        folder.run(&format!("solve {} {flags} -o out --json", quoted(&cases.join(name))))
    };
    let exams = |name: &str, flags: &str| {
        let read = run(name, &format!("--periods 4 {flags}")).exits(0).json()["read"].clone();
        assert_eq!(read["exams"], folder.read("out").lines().count(), "{name}");
        read["exams"].clone()
    };
    for (name, flags, count) in [
        ("subject-and-number.csv", "--exam-column 'Subject,Course Number'", 3),
        ("programme-and-module.csv", "--exam-column Module", 3),
        ("course-and-subject.csv", "--exam-column Subject", 3),
        ("own-headings.csv", "--exam-column sub_code", 2),
    ] {
        run(name, "--periods 4").refuses(&["the headings are", "--student-column", flags]);
        assert_eq!(exams(name, flags), count, "{name}");
    }
    for (name, flags, count) in [
        ("list-in-cell.csv", "", 3),
        ("own-headings.csv", "--student-column 1 --exam-column 4", 2),
        ("wide.csv", "", 3),
        ("pairs.stu", "", 3),
        ("pairs.stu", "--student-column 1 --exam-column 2", 3),
        ("nfd.csv", "", 1),
        ("commas-in-quoted-heading.csv", "", 2),
        ("enrolments.xlsx", "", 8),
    ] {
        assert_eq!(exams(name, flags), count, "{name}");
    }
    assert_eq!(run("namesakes.csv", "--periods 1").exits(0).json()["cost"], 0);
    run("blank-before-quote.csv", "--periods 2").exits(3);
    run("headcounts.csv", "--periods 3").refuses(&["no enrolments"]);
    run("sizes.exm", "--periods 3").refuses(&["no enrolments"]);
}

#[test]
fn naming_columns_makes_any_text_a_table() {
    let folder = Folder::new();
    folder.write("stdin", "Nr;Fach\n1;Kunst\n1;Recht\n");
    assert_eq!(folder.json("solve - --periods 2 --student-column Nr --exam-column 2")["cost"], 16);
}

/// A sheet of notes, and for each term a table in which student 007 sits Art and the term's exam.
fn workbook(terms: &[&str], edit: impl Fn(&mut rust_xlsxwriter::Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    for term in terms {
        let sheet = book.add_worksheet().set_name(*term).unwrap();
        sheet.write(0, 1, "Enrolments").unwrap().write_row(2, 1, ["Student ID", "Exam"]).unwrap();
        sheet.merge_range(3, 1, 4, 1, "", &Format::new()).unwrap();
        sheet.write_with_format(3, 1, 7, &Format::new().set_num_format("000")).unwrap();
        sheet.write_column(3, 2, ["Art", *term, "Art"]).unwrap();
        sheet.write(5, 1, "007").unwrap().write(6, 1, 8).unwrap().write(6, 2, 101).unwrap();
        edit(sheet);
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_is_read_as_it_is_shown_and_travels_with_an_export() {
    let folder = Folder::new();
    folder.write("stdin", workbook(&["Spring"], |_| {}));
    let solved = folder.json("solve - --periods 2 -o out");
    let read = &solved["read"];
    assert_eq!(
        json!([
            solved["cost"],
            solved["warnings"],
            read["students"],
            read["sheet"],
            read["exam_column"]
        ]),
        json!([16, [], 2, "Spring", ["Exam"]])
    );
    assert!(folder.read("out").contains("\n101 "));

    folder.write("a.xlsx", workbook(&["Spring", "Fall"], |_| {}));
    folder.run("solve a.xlsx --periods 2").refuses(&["`Spring`, `Fall`", "--sheet"]);
    folder.run("solve a.xlsx --periods 2 --sheet Winter").refuses(&["`Winter`", "`Fall`"]);
    folder.write("rules.toml", "periods = 2\nsheet = 'Spring'");
    assert_eq!(folder.json("solve a.xlsx --rules rules.toml")["read"]["sheet"], "Spring");
    assert_eq!(folder.json("compare a.xlsx --periods 2 --sheet Fall")["runs"][0]["cost"], 16);
    folder.json("encode a.xlsx --rules rules.toml --sheet fall -o a.wcnf");
    folder.json("solve a.wcnf -o answer.txt");
    assert_eq!(folder.json("decode a.wcnf answer.txt -o out")["cost"], 16);
    assert!(folder.read("out").contains("Fall "));
}

#[test]
fn damage_in_a_workbook_is_named() {
    let folder = Folder::new();
    let refused = |bytes: &[u8], parts: &[&str]| {
        folder.write("a.xlsx", bytes);
        folder.run("solve a.xlsx --periods 2").refuses(parts);
    };
    let failed = Formula::new("=1/0").set_result("#DIV/0!");
    refused(
        &workbook(&["May"], |sheet| _ = sheet.write(6, 2, &failed)),
        &["`May`", "a.xlsx:7:3", "#DIV/0!"],
    );
    refused(
        &workbook(&["May"], |sheet| _ = sheet.write(6, 1, 1.234e17)),
        &["a.xlsx:7:2", "rounded"],
    );
    let whole = workbook(&["May"], |_| {});
    refused(&whole[..whole.len() - 30], &["a.xlsx", "cut short"]);
}

/// A ZIP archive whose files are not compressed.
fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let (mut bytes, mut directory) = (Vec::new(), Vec::new());
    let long = |number: usize| u32::try_from(number).unwrap().to_le_bytes();
    for (name, content) in files {
        let mut crc = flate2::Crc::new();
        crc.update(content.as_bytes());
        let numbers =
            [crc.sum().to_le_bytes(), long(content.len()), long(content.len()), long(name.len())];
        let entry = [&[10, 0, 0, 0, 0, 0, 0, 0, 33, 0], numbers.as_flattened()].concat();
        directory.extend(
            [&b"PK\x01\x02\x0a\0"[..], &entry, &[0; 10], &long(bytes.len()), name.as_bytes()]
                .concat(),
        );
        bytes.extend([&b"PK\x03\x04"[..], &entry, name.as_bytes(), content.as_bytes()].concat());
    }
    let count = &long(files.len())[..2];
    [
        &*bytes,
        &directory,
        b"PK\x05\x06\0\0\0\0",
        count,
        count,
        &long(directory.len()),
        &long(bytes.len()),
        &[0, 0],
    ]
    .concat()
}

#[test]
fn an_open_document_spreadsheet_is_read() {
    let row = |cells: [&str; 2]| {
        let cells = cells.map(|text| {
            let kind = if text == "1" { "\"float\" office:value=\"1\"" } else { "\"string\"" };
            format!("<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>")
        });
        format!("<table:table-row>{}</table:table-row>", cells.concat())
    };
    let rows = [["student", "exam"], ["1", "Art"], ["1", "Law"]].map(row).concat();
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"May\">\
         {rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    );
    let folder = Folder::new();
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    folder.write("a.ods", archive(&files));
    let solved = folder.json("solve a.ods --periods 2");
    assert_eq!(json!([solved["cost"], solved["read"]["sheet"]]), json!([16, "May"]));
}

#[test]
fn names_stay_text_in_a_workbook_that_view_writes() {
    let (folder, names) = (Folder::new(), ["=1+1", "007", "1E5", "<r>&</r>", "_x0041_", "TRUE"]);
    folder.write(
        "a.csv",
        format!("student,exam\n{}", names.map(|name| format!("s,{name}\n")).concat()),
    );
    folder.write("out", names.map(|name| format!("{name} 1\n")).concat());
    folder.json("view a.csv out --periods 2 -o a.XLSX");
    let mut book: Xlsx<_> = calamine::open_workbook(folder.path("a.XLSX")).unwrap();
    let sheet = book.worksheet_range("Solution").unwrap();
    let rows: Vec<&[Data]> = sheet.rows().skip(1).map(|row| &row[..2]).collect();
    assert_eq!(rows, names.map(|name| [Data::String(name.into()), Data::Float(1.0)]));
    assert!(book.worksheet_formula("Solution").unwrap().is_empty());
    assert_eq!(book.worksheet_range("Violations").unwrap().height(), 1 + 15);
}

#[test]
fn rules_between_exams_reach_the_scorer_the_searches_and_explain() {
    let folder = Folder::new();
    folder.write("a.csv", "student,exam\n1,A\n1,D\n2,B\n3,C\n");
    folder.write("r.toml", "[exams]\nA = { before = 'B' }\nC = { after = ['B'], with = 'D' }\n");
    for search in ["auto", "core", "maxsat", "local --work-limit 0.02", "tabu --work-limit 0.02"] {
        folder.json(&format!("solve a.csv --rules r.toml --periods 3 --search {search} -o out"));
        assert_eq!(folder.read("out"), "A 0\nD 2\nB 1\nC 2\n", "{search}");
    }
    assert_eq!(folder.json("solve a.csv --rules r.toml --fewest-periods")["cost"], 3);
    folder.write("out", "A 0\nD 1\nB 1\nC 2\n");
    let checked = folder.run("check a.csv out --rules r.toml --periods 3").exits(1);
    assert!(checked.out.contains("exam C is in the same period as exam D, line 3 of the rules"));
    folder.run("solve a.csv --rules r.toml --periods 2").exits(3);
    let found = folder.run("explain a.csv --rules r.toml --periods 2 --json").exits(3).json();
    let mut conflict = texts(&found["conflict"]);
    conflict.sort_unstable();
    assert_eq!(
        conflict,
        [
            "exam A is before exam B, line 2 of the rules",
            "exam C is after exam B, line 3 of the rules"
        ]
    );
}
