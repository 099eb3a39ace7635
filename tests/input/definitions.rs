//! A named format follows its own definition.

use crate::{RING, read, read_named, ring, summary};

#[test]
fn sif_splits_on_tabs_or_blanks_and_its_names_are_text() {
    for (text, expected) in [
        ("1,2-A pp B\n1,3-C pp B\n", [3, 4, 2]),
        ("a\tpp\tb\nheat shock protein\n", [3, 2, 1]),
        ("1.1 pp 1.10\n2.0 pp 2\n", [4, 4, 1]),
        ("# a comment\na pp b c\n#d pp a\n", [4, 6, 3]),
        ("New York,pp,Rome\nRome,pp,Oslo\n", [3, 4, 2]),
    ] {
        assert_eq!(summary(&read_named(text, "sif").unwrap()), expected, "{text}");
    }
    assert_eq!(read_named("a pp b\nb c\nc pp a\n", "sif").unwrap_err().line(), Some(2));
}

#[test]
fn dimacs_comments_start_with_c_and_a_hypergraph_is_refused() {
    for opening in ["c-----\ncomment\n", "A title\n"] {
        let reading = read(format!("{opening}p edge 5 2\ne 1 2\ne 2 3\n")).unwrap();
        assert_eq!(summary(&reading), [5, 4, 2]);
    }
    for text in ["p htd 4 2\n1 1 2 3\n2 2 3 4\n", "p sets 4 2\n1 2\n2 3 4\n"] {
        assert!(read(text).unwrap_err().to_string().contains("hypergraph"), "{text}");
    }
}

#[test]
fn metis_may_be_directed_or_long_and_its_counts_must_hold() {
    let directed: String =
        (1..=30).map(|node| format!("{} {}\n", node % 30 + 1, (node + 1) % 30 + 1)).collect();
    assert_eq!(summary(&read(format!("30 60 0\n{directed}")).unwrap()), RING);

    let leaves: Vec<String> = (1..=30_000).map(|leaf| leaf.to_string()).collect();
    let (rows, hub) = ("30001 30002\n".repeat(30_000), leaves.join(" "));
    let reading = read(format!("30002 60000\n{rows}{hub}\n{hub}\n")).unwrap();
    assert_eq!(summary(&reading), [30_002, 120_000, 30_000]);

    let cycle: Vec<String> =
        (0..10).map(|at| format!("{} {}\n", (at + 9) % 10 + 1, (at + 1) % 10 + 1)).collect();
    for extension in ["metis", "txt"] {
        let error = read_named(&format!("10 11\n{}", cycle.concat()), extension).unwrap_err();
        assert!(error.to_string().contains("11 edges"), "{error}");
    }
    // Half of an undirected file has the entries of a directed one.
    assert!(read_named(&format!("10 10 0\n{}", cycle[..5].concat()), "metis").is_err());
}

#[test]
fn missing_and_infinite_entries_are_no_edges() {
    let entry = |a: usize, b: usize, none: &str| match a.abs_diff(b) {
        1 | 2 | 28 | 29 => format!("{}", 2 + (a + b) % 3),
        _ => none.into(),
    };
    let each =
        |item: &dyn Fn(usize) -> String, gap| (0..30).map(item).collect::<Vec<_>>().join(gap);
    for none in ["inf", "NA", "nan", "-Inf"] {
        let matrix = each(&|a| each(&|b| entry(a, b, none), " "), "\n");
        assert_eq!(summary(&read(matrix).unwrap()), RING, "{none}");
    }
    for none in ["null", "false", "None"] {
        let row = |a| {
            format!("\"{a}\": {{{}}}", each(&|b| format!("\"{b}\": {}", entry(a, b, none)), ","))
        };
        assert_eq!(summary(&read(format!("{{{}}}", each(&row, ","))).unwrap()), RING, "{none}");
    }
    let distance = |a: usize, b: usize| {
        if a / 15 == b / 15 { a.abs_diff(b).to_string() } else { "inf".into() }
    };
    let error = read(each(&|a| each(&|b| distance(a, b), " "), "\n")).unwrap_err();
    assert!(error.to_string().contains("distances"), "{error}");
}

#[test]
fn other_spellings_of_networks_are_read() {
    let escaped =
        r#"{"nodes": ["é", "a/b", "😀"], "links": [["\u00e9", "a\/b"], ["\xe9", "\ud83d\ude00"]]}"#;
    let flat = r#"[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]"#;
    let prefixed =
        r#"<g:gexf xmlns:g="x"><g:graph><g:edge source="a" target="b"/></g:graph></g:gexf>"#;
    for (text, expected) in [
        (escaped, [3, 4, 2]),
        (flat, [2, 2, 1]),
        (prefixed, [2, 2, 1]),
        ("0: 1, 2, 3\n1: 0\n2: 0, 3\n3: 0, 2\n", [4, 8, 3]),
        (&ring(|a, b| format!("({a}, 0)\t({b}, 0)")), RING),
    ] {
        assert_eq!(summary(&read(text).expect(text)), expected, "{text}");
    }
}
