//! Each format by its own definition.

use corehd::input::{ErrorKind, Format, read_file};

use crate::forms::gzip;
use crate::{read, summary};

/// A triangle with a tail, and the same with a fifth node that has no edge.
const PAW: [u64; 3] = [4, 8, 3];
const PAW_AND_ONE: [u64; 3] = [5, 8, 3];

fn assert_read(format: Format, cases: &[(&str, [u64; 3])]) {
    for (text, expected) in cases {
        let reading = read(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!((reading.format(), summary(&reading)), (format, *expected), "{text}");
    }
}

#[test]
fn dimacs_and_metis_honour_their_counts() {
    assert_read(
        Format::Dimacs,
        &[
            ("c hello\np edge 5 4\ne 1 2\ne 1 3\nc more\ne 2 3\ne 3 4\n", PAW_AND_ONE),
            ("p tw 5 4\n1 2\n1 3\n2 3\n3 4\n", PAW_AND_ONE),
            ("p max 4 4\nn 1 s\nn 4 t\na 1 2 9\na 1 3 9\na 2 3 9\na 3 4 9\n", PAW),
        ],
    );
    assert_read(
        Format::Metis,
        &[
            ("% hello\n5 4\n2 3\n1 3\n1 2 5\n% more\n\n3\n", PAW_AND_ONE),
            ("4 4 11\n7 2 9 3 9\n7 1 9 3 9\n7 1 9 2 9 4 9\n7 3 9\n", PAW),
            ("4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", [4, 12, 3]),
        ],
    );
    assert_eq!(read("p edge 5 4\ne 1 2\n").unwrap_err().kind(), ErrorKind::Truncated);
    assert_eq!(read("p cnf 3 1\n1 2 0\n").unwrap_err().kind(), ErrorKind::Unsupported);
    assert!(read("4 6\n2 3 4\n1 3 4\n1 2 4\n").is_err());
}

#[test]
fn lists_and_matrices_are_told_by_their_structure() {
    assert_read(
        Format::AdjacencyList,
        &[
            ("a b c\nb c\nc d\nd\ne\n", PAW_AND_ONE),
            ("0: 1 2\n1: 0 2\n2: 0 1 3\n3: 2\n", PAW),
            ("a 2\nb {}\nc {}\nb 1\nc {}\nc 1\nd {}\nd 0\n", PAW),
            ("{'a': ['b', 'c'], 'b': ['c'], 'c': ['d'], 'd': [], 'e': []}", PAW_AND_ONE),
            ("[[1, 2], [0, 2], [0, 1, 3], [2], []]", PAW_AND_ONE),
        ],
    );
    assert_read(
        Format::Matrix,
        &[
            ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", PAW),
            (",d,a,b,c\na,0,0,1,1\nb,0,1,0,1\nc,1,1,1,0\nd,0,0,0,1\n", PAW),
            ("My own matrix\n0,1,1,0,0\n1,0,1,0,0\n1,1,0,1,0\n0,0,1,0,0\n0,0,0,0,0\n", PAW_AND_ONE),
            ("a b c d\n0 2 2 0\n2 0 2 0\n2 2 0 5\n0 0 5 0\n", PAW),
            ("[[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]", PAW),
        ],
    );
    assert_read(Format::Sif, &[("a pp b c\nb pp c\nc pp d\ne\n", PAW_AND_ONE)]);
    assert!(
        read(",x,y,z,v,w\na,1,0,0,1,1\nb,1,1,0,0,0\nc,0,0,0,1,0\nd,0,1,1,0,0\ne,0,0,0,0,1\n")
            .is_err()
    );
}

#[test]
fn xml_and_json_networks() {
    let gexf = "<gexf><meta><node/></meta><graph><nodes><node id='a'/><node id='b'/><node id='c'/></nodes>\
                <edges><edge id='0' source='a' target='b'/></edges></graph></gexf>";
    assert_read(Format::Gexf, &[(gexf, [3, 2, 1])]);
    let ids = "<graphml><graph><edge source='1' target='1.0'/></graph></graphml>";
    assert_read(Format::GraphMl, &[(ids, [2, 2, 1])]);
    assert_read(
        Format::NodeLink,
        &[
            (
                r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b"}]}"#,
                [3, 2, 1],
            ),
            (
                r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "edges": [{"source": 0, "target": 2}]}"#,
                [3, 2, 1],
            ),
            (
                r#"{"nodes": [{"id": [0, 1]}, {"id": [1, 0]}], "adjacency": [[{"id": [1, 0]}], []]}"#,
                [2, 2, 1],
            ),
        ],
    );
    assert!(
        read(r#"{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "z"}]}"#).is_err()
    );
}

#[test]
fn the_older_formats_follow_their_definitions() {
    assert_read(
        Format::Pajek,
        &[
            (
                "My network\n*Network x\n*Description y\n*Vertices 4\n*Arcslist\n1 -2 3\n3 2 -4\n",
                PAW,
            ),
            ("*Vertices 3\n1 \"a b\"\n2 c\n*Edges\n\"a b\" c\nc 3\n", [3, 4, 2]),
            ("*Vertices 4 1\n*Matrix\n1 0 1\n", [4, 4, 2]),
            ("*Vertices 2\n1 a\n2 b\n", [2, 0, 0]),
        ],
    );
    assert_read(
        Format::Gml,
        &[
            ("graph [ node [ id 07 ] node [ id +8 ] edge [ source 7 target 8 ] ]", [2, 2, 1]),
            (
                r#"graph [ node [ label "a\" id 1 ] node [ id 2 label "b\" ] node [ id 3 label "\"c\" d" ] ]"#,
                [3, 0, 0],
            ),
        ],
    );
    assert_read(
        Format::MatrixMarket,
        &[
            (
                "%%MatrixMarket matrix coordinate integer general\n% 5 5 4\n2 1 7\n3 1 7\n3 2 7\n4 3 7\n",
                PAW_AND_ONE,
            ),
            ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n1\n0\n0\n0\n", [3, 4, 2]),
        ],
    );
    assert_read(
        Format::Table,
        &[
            ("% sym dynamic\n2 1 -1 9\n1 2 +1 1\n2 3 +1 2\n", [3, 2, 1]),
            ("% sym signed\n1 2 -1\n2 3 +1\n", [3, 4, 2]),
            ("\"a, x\", \"b, y\"\n\"b, y\", c\n", [3, 4, 2]),
            ("Zo\u{eb},a\nZoe\u{308},b\na,b\n", [3, 6, 2]),
        ],
    );
    let padded = [gzip(b"1 2\n1 3\n"), vec![0; 9000], gzip(b"2 3\n3 4\n"), vec![0; 512]].concat();
    assert_eq!(summary(&read(padded).unwrap()), PAW);
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    for (text, name) in [
        ("strict digraph G {\na -> b;\n}\n", "DOT"),
        ("/* made by hand */\ngraph\n{\n1 -- 2\n}\n", "DOT"),
        ("LEDA.GRAPH\nstring\nint\n-2\n", "LEDA"),
        ("DL N = 4\ndata:\n1 2\n", "UCINET"),
        ("# 0\n1\n2\n# 1\n2\n", "LGL"),
        (">>graph6<<Cx\n", "graph6"),
        ("DQc\n", "graph6"),
        (":Fa@x^\n", "sparse6"),
    ] {
        let error = read(text).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported && error.to_string().contains(name),
            "{error}"
        );
    }
}

#[test]
fn an_extension_vouches_for_a_structure_but_does_not_replace_it() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, format) in [
        ("a.graph", "1 2\n1 3\n2 3\n3 4\n", Format::Table),
        ("b.graph", "4 4\n2 3\n1 3\n1 2 4\n3\n", Format::Metis),
        ("c.sif", "a x b c\nb y c\nc z d\n", Format::Sif),
        ("d.adjlist", "a b\nb c\nc a d\nd\n", Format::AdjacencyList),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
        let reading = read_file(folder.path().join(name)).unwrap();
        assert_eq!((reading.format(), summary(&reading)), (format, PAW), "{name}");
    }
}
