//! Nothing is lost, text stays text, and what is said is true.

use std::fs;

use crate::{command, feed, run, run_in};

const NETWORK: &str = "1 2\n1 3\n2 3\n3 4\n";

#[test]
fn a_plot_never_takes_the_place_of_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("net.txt");
    fs::write(&path, NETWORK).unwrap();
    fs::hard_link(&path, folder.path().join("twin.svg")).unwrap();
    for call in ["bound", "bracket", "trajectory", "check"] {
        for plot in ["net.txt", "./net.txt", "twin.svg"] {
            let outcome = run_in(folder.path(), &format!("{call} -k 2 net.txt --plot {plot}"), "");
            assert!(outcome.status == 2 && outcome.err.contains("overwrite"), "{}", outcome.err);
        }
    }
    let mut piped = command("bound -k 2 - --plot net.txt");
    let status =
        piped.current_dir(&folder).stdin(fs::File::open(&path).unwrap()).output().unwrap().status;
    assert_eq!((status.code(), &*fs::read_to_string(&path).unwrap()), (Some(2), NETWORK));
}

#[test]
fn a_plot_goes_where_its_name_says() {
    let folder = tempfile::tempdir().unwrap();
    let alone = run_in(folder.path(), "bound -k 2 --regular 3 --plot -", "");
    assert!(roxmltree::Document::parse(&alone.out).is_ok() && alone.err.contains("25%"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    assert!(
        run_in(folder.path(), "bound -k 2 --regular 3 --plot a.png", "")
            .err
            .contains("will hold SVG")
    );
    let wide = run("bound -k 3 --regular 10000 --plot -");
    assert!(wide.status == 0 && wide.out.contains("degrees 3–"), "{}", wide.err);
}

#[cfg(unix)]
#[test]
fn a_log_and_a_dangling_link_survive_a_plot() {
    let folder = tempfile::tempdir().unwrap();
    let (log, link) = (folder.path().join("log"), folder.path().join("link.svg"));
    fs::write(&log, "earlier\n").unwrap();
    let appended = fs::File::options().append(true).open(&log).unwrap();
    assert!(
        command("bound -k 2 --regular 3 --plot /dev/stdout")
            .stdout(appended)
            .status()
            .unwrap()
            .success()
    );
    let text = fs::read_to_string(&log).unwrap();
    assert!(text.starts_with("earlier\nregular 3") && text.contains("</svg>"));

    std::os::unix::fs::symlink("target.svg", &link).unwrap();
    assert_eq!(run_in(folder.path(), "bound -k 2 --regular 3 --plot link.svg", "").status, 0);
    assert!(link.is_symlink() && folder.path().join("target.svg").is_file());
}

#[cfg(unix)]
#[test]
fn a_files_name_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["=1+1", "a\u{1b}[31m\u{9b}b"] {
        fs::write(folder.path().join(name), NETWORK).unwrap();
    }
    let csv = run_in(folder.path(), "bracket -k 2 =1+1 --format csv", "").out;
    assert!(csv.lines().nth(1).unwrap().starts_with("'=1+1,"));
    assert_eq!(
        run_in(folder.path(), "bound -k 2 =1+1 --format json", "").json()[0]["distribution"],
        "=1+1"
    );
    for call in [
        "bound -k 2",
        "bracket -k 2..3",
        "estimate -k 2",
        "trajectory -k 2 --format text",
        "check -k 2 --nodes 99",
        "bound -k 2 --format csv",
        "bound -k 2 --format json",
        "bound -k",
        "bound -k 2 --plot",
    ] {
        for name in ["a\u{1b}[31m\u{9b}b", "missing\u{1b}"] {
            let outcome = run_in(folder.path(), &format!("{call} {name}"), "");
            assert!(!(outcome.out + &outcome.err).contains(['\u{1b}', '\u{9b}']), "{call}");
        }
    }
}

#[test]
fn the_words_are_true() {
    for (arguments, words) in [
        ("estimate -k 2 --poisson 1.03", "estimated 0.0008"),
        ("estimate -k 10 --degrees 0:0.9995,40:0.0005", "types is about 3e20,"),
        ("check -k 3 --power-law 2.001 --min-degree 1 --runs 1", "cannot show this tail"),
        ("check -k 3 --power-law 2.0000001 --min-degree 3 --runs 1", "simulated"),
        ("check -k 3 --regular 20000", "state the number of nodes"),
        ("bound -k 999999..1e6 --power-law 2.5 --min-degree 1", "  2e-20  "),
        ("bound -k 1e6 --power-law 2.5 --min-degree 1", "Removing 2e-18% of"),
    ] {
        let outcome = run(arguments);
        assert!(
            (outcome.err.clone() + &outcome.out).contains(words),
            "{arguments}: {}{}",
            outcome.err,
            outcome.out
        );
    }
    assert!(!run("check -k 3 --power-law 3 --min-degree 3 --runs 1").err.contains("tail"));
}

#[test]
fn a_refusal_names_the_flags_that_read_the_file() {
    let contacts = "1500000000 1 2\n1500000000 1 3\n1500000020 2 3\n1500000040 3 4\n";
    assert!(feed("bound -k 2 -", contacts).err.contains("--read-as edges --columns 2,3"));
    let told = feed("bound -k 2 - --columns 2,3 --no-header --format json", contacts);
    assert!(told.json()[0]["nodes"] == 4 && told.err.contains("a table, from columns 2 and 3"));
    assert_eq!(
        feed("bound -k 2 - --read-as adjacency-list --format json", "1 2 3\n").json()[0]["read_as"],
        "edges"
    );
}
