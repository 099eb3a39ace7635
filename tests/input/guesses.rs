//! Telling kinds apart, and what is done to a network on the way.

use corehd::input::{ErrorKind, Kind, Reader};

use crate::read;

#[test]
fn small_files_get_their_only_plausible_reading() {
    let cases = [
        ("3 900\n20 100\n", Kind::Histogram, 1000),
        ("count,k,\n90,3,0\n10,20,1\n", Kind::Histogram, 100),
        ("0 1 1226\n1 2 1656\n2 3 1060\n3 5 252\n", Kind::Histogram, 4194),
        (&format!("0 0 {}", "3 2 4 0 3 5 2 3 ".repeat(10)), Kind::Sequence, 82),
        ("3 100\n", Kind::Histogram, 100),
        ("0 5\n1 40\n2 30\n3 10\n", Kind::Histogram, 85),
        ("1 50 0.5\n2 30 0.3\n3 20 0.2\n", Kind::Histogram, 100),
        ("    120 1\n     60 2\n     20 3\n      1 4\n      1 9\n", Kind::Histogram, 202),
        (",degree\n1,50\n2,30\n3,20\n", Kind::Histogram, 100),
        ("degree,count\n1,1\n2,2\n3,1\n", Kind::Histogram, 4),
        ("3\n3\n3\n3\n", Kind::Sequence, 4),
        ("3 3 2 2 2", Kind::Sequence, 5),
        ("[2, 3, 1, 4, 2, 2, 3, 1, 2, 2]", Kind::Sequence, 10),
        ("New York,2\nRome,1\n\"Paris, Texas\",1\n", Kind::Sequence, 3),
        ("{'a': 1, 'b': 2, 'c': 1}", Kind::Sequence, 3),
        ("0\n0\n0\n100\n", Kind::Counts, 100),
        ("[0, 1, 11, 6, 6, 3, 2, 0, 0, 1, 1, 0, 1, 0, 0, 0, 1, 1]", Kind::Counts, 34),
        ("12\n70\n150\n210\n190\n130\n60\n20\n5\n1\n", Kind::Counts, 848),
        ("1 2\n1 3\n2 3\n3 4\n", Kind::Edges, 4),
        ("1 2\n1 3\n2 3\n", Kind::Edges, 3),
        ("0 1\n0 2\n0 3\n0 4\n", Kind::Edges, 5),
        ("0 1\n1 2\n2 3\n3 4\n4 5\n5 0\n", Kind::Edges, 6),
        ("a b\nb c\nc a\n", Kind::Edges, 3),
        ("n1 n2\nn3 n4\nn4 n5\n", Kind::Edges, 5),
        ("u v\nv w\nw u\n", Kind::Edges, 3),
        ("from,to\na,b\nb,c\n", Kind::Edges, 3),
        ("007 7\n7 8\n8 007\n7 9\n", Kind::Edges, 4),
        ("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", Kind::Edges, 4),
        ("[[0, 1], [0, 2], [1, 2], [2, 3]]", Kind::Edges, 4),
    ];
    for (text, kind, nodes) in cases {
        let reading = read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!((reading.kind(), reading.nodes()), (kind, Some(nodes)), "{text}");
    }
    let shares = read("0\n0.25\n0.5\n0.25\n").unwrap();
    assert_eq!(
        (shares.kind(), shares.nodes(), shares.degrees().mean_degree()),
        (Kind::Counts, None, 2.0)
    );
}

#[test]
fn two_plausible_readings_stop_and_name_both() {
    let cases = [
        ("1\n2\n3\n2\n1\n", [Kind::Sequence, Kind::Counts]),
        (
            &format!("{}1 2 4 3 6 5 7 9 8 9 7 4 5 2 3 1 1", "0 ".repeat(40)),
            [Kind::Sequence, Kind::Counts],
        ),
        ("1 3\n2 4\n3 2\n4 1\n5 1\n", [Kind::Histogram, Kind::Sequence]),
        ("1 2\n2 3\n3 1\n", [Kind::Histogram, Kind::Edges]),
    ];
    for (text, kinds) in cases {
        let error = read(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Ambiguous);
        for kind in kinds {
            let choice = error.choices().iter().find(|choice| choice.read_as() == kind.name());
            assert_eq!(
                Reader::new().choose(choice.expect(text)).read(text.as_bytes()).unwrap().kind(),
                kind
            );
            assert_eq!(Reader::new().read_as(kind).read(text.as_bytes()).unwrap().kind(), kind);
        }
    }
}

#[test]
fn a_network_is_made_simple_and_the_notes_say_how() {
    let reading = read("# Nodes: 6 Edges: 6\n1 2\n2 1\n1 2\n1 3\n9 9\n2 3\n").unwrap();
    assert_eq!((reading.nodes(), reading.degrees().fraction(0)), (Some(6), 0.5));
    assert_eq!(reading.edges().unwrap().len(), 3);
    let notes = reading.notes().join("\n");
    assert!(
        ["merged: 2", "nodes kept: 1", "isolated: 2"].iter().all(|part| notes.contains(part)),
        "{notes}"
    );
    assert_eq!(reading.to_string(), "read as edges: 6 nodes, mean degree 1.0000, top degree 2");

    let huge = read(
        "%%MatrixMarket matrix coordinate pattern general\n9000000000000 9000000000000 1\n1 2\n",
    );
    assert_eq!(huge.unwrap().nodes(), Some(9_000_000_000_000));
}
