//! Files that look like a plain edge list or sequence, and are something else.

use corehd::input::{ErrorKind, Kind, Reader};

use crate::{RING, read, read_named, ring, summary};

fn neighbors(node: usize) -> [usize; 4] {
    [1, 2, 28, 29].map(|step| (node + step) % 30)
}

fn by_node(line: impl Fn(usize, [usize; 4]) -> String) -> String {
    (0..30).map(|node| line(node, neighbors(node)) + "\n").collect()
}

fn assert_refused(text: &str, cause: &str) {
    let error = read(text).expect_err(text);
    assert!(error.to_string().contains(cause) && error.choices().is_empty(), "{error}");
}

#[test]
fn a_word_that_every_row_repeats_is_a_label() {
    for pattern in [
        "Degree D: C nodes",
        "degree D count C",
        "Nodes with degree D: C",
        "Number of nodes with degree D: C",
        "k=D n=C",
        "Grad D: C Knoten",
    ] {
        let row = |(degree, count): (u32, u32)| {
            pattern
                .replace(" D", &format!(" {degree}"))
                .replace("=D", &format!("={degree}"))
                .replace('C', &count.to_string())
                + "\n"
        };
        let text: String = (2..).zip([151, 60, 33, 20, 9, 4, 2, 1]).map(row).collect();
        assert_refused(&text, "is a label");
    }
    let named = by_node(|node, _| format!("Degree of node {node}: {}", 2 + node % 3));
    assert_eq!(summary(&read(named).unwrap()), [30, 90, 4]);
}

#[test]
fn a_cell_that_lists_nodes_is_no_node() {
    for (header, name) in [("source,target\n", "n"), ("", "n"), ("", "")] {
        for gap in [", ", ";", " ", "|"] {
            let list = |around: [usize; 4]| around.map(|node| format!("{name}{node}")).join(gap);
            let rows = by_node(|node, around| format!("{name}{node},\"{}\"", list(around)));
            let error = read(header.to_owned() + &rows).expect_err(&rows);
            assert!(error.choices().is_empty(), "{error}");
        }
    }
    assert_refused(&by_node(|a, [b, c, ..]| format!("n{a},\"n{b}, n{c}\"")), "several nodes");
    let names = ring(|a, b| format!("\"Doe{a}, Jo\",\"Doe{b}, Jo\""));
    assert_eq!(summary(&read(names).unwrap()), RING);
}

#[test]
fn a_pair_of_names_above_triples_is_a_header() {
    let triples = ring(|a, b| format!("n{a}\tpp\tn{b}"));
    for header in ["gene_a\ttype\tgene_b", "Protein1\tpp\tProtein2", "from\tinteraction\tto"] {
        let reading = read_named(&format!("{header}\n{triples}"), "sif").unwrap();
        assert!(summary(&reading) == RING && reading.notes()[0].contains("header"), "{header}");
    }
    let edge = read_named(&format!("n41\tpp\tn42\n{triples}"), "sif").unwrap();
    assert_eq!(summary(&edge), [32, 122, 4]);
}

#[test]
fn a_files_name_comes_before_a_bracket() {
    for first in ["[Fe-S]", "(R)-acid", "{x}"] {
        let reading = read_named(&format!("{first} pp b\nb pp c\n"), "sif").unwrap();
        assert_eq!(summary(&reading), [3, 4, 2]);
    }
}

#[test]
fn counts_in_a_comment_are_used_if_they_match() {
    let edges = ring(|a, b| format!("{a} {b}"));
    for (comment, nodes) in [
        ("#36 60", 36),
        ("% 36 60", 36),
        ("# n=36 m=60", 36),
        ("# 60 edges, 36 nodes", 36),
        ("# 36 59", 30),
        ("# run 36 of 60", 30),
    ] {
        assert_eq!(
            summary(&read(format!("{comment}\n{edges}")).unwrap()),
            [nodes, 120, 4],
            "{comment}"
        );
    }
}

#[test]
fn counts_that_leave_rows_over_stop_the_guess() {
    let values = by_node(|node, _| format!("{} {}", node % 7, node % 11));
    let edges = ring(|a, b| format!("{a} {b}"));
    for rows in [format!("{values}{edges}"), format!("{edges}{values}"), format!("{edges}3 17\n")] {
        assert_refused(&format!("30 60\n{rows}"), "other rows");
    }
}

#[test]
fn a_degree_before_the_neighbours_is_not_one_of_them() {
    let rows = by_node(|node, [a, b, c, d]| format!("{node} 4 {a} {b} {c} {d}"));
    assert_eq!(summary(&read(&rows).unwrap()), RING);
    assert_eq!(summary(&read(rows.clone() + "30 0\n").unwrap()), [31, 120, 4]);
    for first in ["30", "id degree neighbours"] {
        assert_refused(&format!("{first}\n{rows}"), "its degree and its neighbours");
    }
}

#[test]
fn an_index_out_of_order_may_be_the_degrees() {
    let error = read(",degree\n3,14\n2,11\n4,8\n5,5\n1,3\n11,2\n0,1\n").map(|found| found.kind());
    assert!(error.is_err() || error == Ok(Kind::Histogram), "{error:?}");
    let sorted = ",degree\n3,3\n0,2\n5,2\n1,2\n4,2\n2,2\n6,2\n7,1\n";
    assert_eq!(summary(&read(sorted).unwrap()), [8, 16, 3]);
}

#[test]
fn a_quoted_cell_can_span_lines() {
    for (delimiter, end) in [(',', "\n"), (';', "\r\n"), ('\t', "\n")] {
        let note = format!("\"one{end}{end}# \"\"two\"\"{delimiter} three\"");
        let rows = ring(|a, b| format!("\"n{end}{a}\"{delimiter}\"n{end}{b}\"{delimiter}{note}"));
        let text = format!("source{delimiter}target{delimiter}note{end}{rows}");
        assert_eq!(summary(&read(text).unwrap()), RING);
    }
    let rows = ring(|a, b| format!("n{a},n{b}"));
    for stray in [
        format!("a,\"b\n{rows}"),
        format!("a,\"b\n{rows}c,\"d\n"),
        format!("a,\"b\n{}", rows.repeat(9000)),
    ] {
        let error = read(format!("source,target\n{stray}")).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Malformed, Some(2)));
    }
}

#[test]
fn a_running_layout_has_whole_nodes_for_ends() {
    for key in ["id", "x"] {
        let node = |at: usize| format!(r#"{{"{key}": "{}", "index": {at}, "vx": 0.1}}"#, at + 5);
        let nodes = by_node(|at, _| node(at) + ",");
        let links = ring(|a, b| format!(r#"{{"source": {}, "target": {}}},"#, node(a), node(b)));
        let reading = read(format!(r#"{{"nodes": [{nodes}], "links": [{links}]}}"#)).unwrap();
        assert_eq!(summary(&reading), RING);
    }
}

#[test]
fn numbers_can_label_a_matrix_whose_corner_is_zero() {
    let labels: [fn(usize) -> usize; 3] = [|at| at + 1, |at| at + 101, |at| 7 * at % 31 + 2];
    for label in labels {
        let above: String = (0..30).map(|at| format!(",{}", label(at))).collect();
        let row = |node, around: [usize; 4]| {
            let cells = (0..30).map(|at| if around.contains(&at) { ",1" } else { ",0" });
            label(node).to_string() + &cells.collect::<String>()
        };
        assert_eq!(summary(&read(format!("0{above}\n{}", by_node(row))).unwrap()), RING);
    }
}

#[test]
fn a_no_break_space_is_a_part_of_a_name() {
    let name = |at: usize| match at % 3 {
        0 => format!("n{}", at / 3),
        1 => format!("n{}\u{a0}", at / 3),
        _ => format!("n{}\u{a0}x", at / 3),
    };
    for gap in [" ", ",", "\t"] {
        let text = ring(|a, b| format!("{}{gap}{}", name(a), name(b)));
        let reading = Reader::new().read_as(Kind::Edges).read(text.as_bytes()).unwrap();
        assert_eq!(summary(&reading), RING);
    }
}
