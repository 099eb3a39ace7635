//! A reading accounts for the whole table, or the table is refused.

use corehd::input::Reader;

use crate::{read, summary};

fn rows(line: impl Fn(usize, usize, usize) -> String) -> String {
    [(1, 2), (1, 3), (2, 3), (3, 4), (2, 5)]
        .iter()
        .enumerate()
        .map(|(i, &(a, b))| line(i, a, b) + "\n")
        .collect()
}

#[test]
fn the_ends_are_found_among_other_columns() {
    for text in [
        rows(|_, a, b| format!("e {a} {b}")),
        "# FORMAT: source target\n".to_owned() + &rows(|_, a, b| format!("n{a}x n{b}x seen")),
        rows(|_, a, b| format!("n{a}x -> n{b}x")),
        rows(|i, a, b| format!("n{a}x\t{}\tn{b}x", ["pp", "pd"][i % 2])),
        rows(|i, a, b| format!("{}.5 {a} {b}", i / 2)),
        rows(|_, a, b| format!("%C3%A9{a}\t%C3%A9{b}")),
        "t,i,j\n".to_owned() + &rows(|i, a, b| format!("{},{a},{b}", i / 2)),
        "i,j,start,end\n".to_owned() + &rows(|i, a, b| format!("{a},{b},{i},{}", i + 7)),
        "source_type,source_id,target_type,target_id\n".to_owned()
            + &rows(|i, a, b| format!("t{i},{a},u,{b}")),
        "source_id,source_name,target_id,target_name\n".to_owned()
            + &rows(|_, a, b| format!("{a},n{a},{b},n{b}")),
    ] {
        let reading = read(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(summary(&reading), [5, 10, 3], "{text}");
    }
}

#[test]
fn the_headers_of_pandas_and_r_are_known() {
    for (text, expected) in [
        ("degree,0\n1,4\n2,7\n", [11, 18, 2]),
        (",0\na,1\nb,2\nc,1\n", [3, 4, 2]),
        (",index,count\n0,1,6\n1,0,3\n2,2,1\n", [10, 8, 2]),
        (",count\n0,6\n2,3\n1,2\n", [11, 8, 2]),
        ("#node\tother_id\tnode_degree\na\tx\t1\nb\ty\t1\n", [2, 2, 1]),
        ("     30 1\n      9 3\n      2 2\n", [41, 61, 3]),
    ] {
        let reading = read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(summary(&reading), expected, "{text}");
    }
    assert!(read("0,1\n0,2\n1,2\n2,3\n").unwrap().notes()[0].contains("taken as data"));
    assert!(read("who,whom\na,b\nb,c\n").unwrap().notes()[0].contains("could be a header"));
}

#[test]
fn rival_columns_are_named() {
    for (text, truth) in [
        (rows(|i, a, b| format!("{} {a} {b}", 1_500_000_000 + 20 * (i / 2))), [5, 10, 3]),
        (
            "who,whom,start,end\n".to_owned() + &rows(|i, a, b| format!("{a},{b},{i},{}", i + 70)),
            [5, 10, 3],
        ),
        ("40 2\n9 3\n1 7\n1 4\n1 5\n".into(), [52, 123, 7]),
        ("1.0,2.0,9\n2.0,3.0,14\n3.0,4.0,7\n".into(), [30, 58, 3]),
    ] {
        let error = read(&text).map(|reading| reading.to_string()).expect_err(&text);
        let outcomes =
            error.choices().iter().map(|choice| Reader::new().choose(choice).read(text.as_bytes()));
        let summaries: Vec<_> = outcomes.map(|reading| summary(&reading.unwrap())).collect();
        assert!(summaries.len() == 2 && summaries.contains(&truth), "{error}\n{text}");
    }
}

#[test]
fn what_no_reading_accounts_for_has_no_choices() {
    for (text, words) in [
        ("1 1.0\n2 0.6\n3 0.25\n5 0.05\n", "cumulative"),
        ("k,P(k)\n1,0.4\n2,0.75\n3,1\n", "cumulative"),
        ("id,degree,way\na,1,in\nb,0,in\na,0,out\nb,1,out\n", "second time"),
        ("Al Hill Bo Mill\nBo Mill Cy Hill\nCy Hill Al Hill\nAl Ford Bo Mill\n", "blanks"),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "not one list"),
        ("Rome,\u{ff15}\nOslo,1\nLima,1\n", "not a number"),
        (
            ",a,b,c,d,e\na,0,1,0,0,0\nb,1,0,1,0,0\nc,0,1,0,1,1\nd,0,0,1,0,0\ne,0,0,1,0,0\nsum,1,2,3,1,1\n",
            "not a square matrix",
        ),
        ("a,1\n#b,2\nc,1\n", "comment"),
        ("1 500\n2 300\n2 200\n3 100\n", "second time"),
    ] {
        let error = read(text).map(|reading| reading.to_string()).expect_err(text);
        assert!(error.to_string().contains(words) && error.choices().is_empty(), "{error}\n{text}");
    }
}
