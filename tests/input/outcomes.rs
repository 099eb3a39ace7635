//! A guess shows itself, and an outcome that cannot be right is refused.

use corehd::input::{Kind, Reader};

use crate::{RING, read, ring, summary};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|at| line(at) + "\n").collect()
}

#[test]
fn a_guess_shows_its_first_row() {
    for (text, shown) in [
        (
            "North Quay 6\nQuay Mill 2\nMill North 3\n",
            r#"the edge "North" to "Quay", ignoring "6" in column 3"#,
        ),
        ("3 900\n20 100\n", r#"line 1 is the degree "3" with the count "900""#),
        ("3\n3\n3\n3\n", r#"a node of degree "3""#),
        ("0 1 1\n1 0 0\n1 0 0\n", "opens a square matrix"),
        (
            &format!("30 60\n{}", ring(|a, b| format!("{a} {b}"))),
            r#"line 2 is the edge "0" to "1""#,
        ),
    ] {
        let reading = read(text).unwrap();
        assert!(
            reading.guessed() && reading.notes().last().unwrap().contains(shown),
            "{reading:?}"
        );
    }
    for text in ["degree,count\n3,900\n", "from,to\na,b\n", "p edge 2 1\ne 1 2\n", "% sym x\n1 2\n"]
    {
        assert!(!read(text).unwrap().guessed(), "{text}");
    }
    assert!(!Reader::new().read_as(Kind::Edges).read(&b"1 2\n1 3\n"[..]).unwrap().guessed());
}

#[test]
fn what_cannot_be_meant_is_refused_with_no_offer() {
    let named = ring(|a, b| format!("n{a},n{b}"));
    let numbered = ring(|a, b| format!("{a} {b}"));
    let row = |side: fn(usize, usize) -> usize| {
        ring(|a, b| format!("n{}", side(a, b))).replace('\n', " ")
    };
    for (text, cause) in [
        (format!("from,to\n{named}lone,NA\nother,NA\n"), "missing value"),
        (
            format!("[{}[\"lone\", null]]", ring(|a, b| format!("[\"n{a}\", \"n{b}\"],"))),
            "missing value",
        ),
        (format!("{numbered}31 NA\n32 NA\n"), "not a node's number"),
        (lines(30, |at| format!("{at} Label{at}")) + &numbered, "not a node's number"),
        (
            lines(30, |at| format!("v {at} {}", (at + 7) % 30))
                + &ring(|a, b| format!("e {a} {b}")),
            "list the nodes",
        ),
        (format!("name,chosen,id\n{}", lines(20, |at| format!("n{at},false,{at}"))), "tag"),
        (format!("source,target\n{}", "0,1\n1,0\n".repeat(20)), "only 2 nodes"),
        (
            format!("source,target,weight\n{}", lines(9, |at| format!("n{at},,1.5"))),
            "lacks one end",
        ),
        (format!("source,target\n{}", lines(9, |at| format!("{},", at % 3))), "lacks one end"),
        (
            format!("gene,degree,year\n{}", lines(20, |at| format!("g{},2,{}", at / 2, at % 2))),
            "second time",
        ),
        (format!("{}\n{}\n", row(|a, _| a), row(|_, b| b)), "two rows"),
        ("nodedef>name VARCHAR\n1\n2\nedgedef>node1,node2\n1,2\n".into(), "GDF"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 2\n".into(), "Git LFS"),
    ] {
        let error = read(&text).map(|reading| reading.to_string()).expect_err(&text);
        assert!(error.to_string().contains(cause) && error.choices().is_empty(), "{error}\n{text}");
    }
}

#[test]
fn a_better_linked_pair_is_read_or_is_the_one_offer() {
    for text in [
        ring(|a, b| format!("{a} {} {b}", ["likes", "knows", "sees"][(a + b) % 3])),
        ring(|a, b| format!("Q{},n{a},n{b}", (a + b) % 7)) + "Q1,n4,n4\n",
        format!("source,target,p,q\n{}", ring(|a, b| format!("db{},t{},n{a},n{b}", a % 3, b % 5))),
    ] {
        let reading = read(&text).or_else(|error| {
            assert_eq!(error.choices().len(), 1, "{error}");
            Reader::new().choose(&error.choices()[0]).read(text.as_bytes())
        });
        assert_eq!(summary(&reading.unwrap()), RING, "{text}");
    }
}

#[test]
fn na_among_codes_is_a_node() {
    let code =
        |node: usize| format!("{}{}", ['N', 'M'][node / 15], char::from(b'A' + node as u8 % 15));
    assert_eq!(summary(&read(ring(|a, b| format!("{},{}", code(a), code(b)))).unwrap()), RING);
}

#[test]
fn a_total_among_degrees_is_named_and_no_reading_is_offered() {
    let rows = "Ada,2\nBen,3\nCy,2\nDot,1\nEd,2\n";
    for (body, line) in [(format!("{rows}Total,10\n"), 7), (format!("All,10\n{rows}"), 2)] {
        let error = read(format!("node,degree\n{body}")).unwrap_err();
        assert!(error.to_string().contains("sum of the other degrees"), "{error}");
        assert_eq!((error.line(), error.choices().len()), (Some(line), 0));
    }
    // A star's centre has such a degree too, but one that the network allows.
    let star = read("node,degree\nAda,1\nBen,1\nCy,1\nHub,3\n").unwrap();
    assert_eq!(summary(&star), [4, 6, 3]);
}
