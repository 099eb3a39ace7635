//! What the user states is followed.

use corehd::input::{Format, Kind, Reader};

use crate::summary;

#[test]
fn columns_headers_and_formats_can_be_stated() {
    let table = "when,Who,whom\n7,a,b\n7,b,c\n9,b,d\n";
    let new = Reader::new;
    for (reader, text, expected, columns) in [
        (new().columns(["who", "whom"]), table, [4, 6, 3], &[2, 3][..]),
        (new().columns([3, 2]), table, [4, 6, 3], &[3, 2]),
        (new().columns(["out"]), "id,in,out\na,5,1\nb,5,1\n", [2, 2, 1], &[3]),
        (new().columns([2, 1]).read_as(Kind::Histogram), "4 1\n1 2\n", [5, 6, 2], &[2, 1]),
        (new().header(true), "x,y\na,b\nb,c\n", [3, 4, 2], &[1, 2]),
        (new().header(true).read_as(Kind::Sequence), "0\n1\n1\n", [2, 2, 1], &[1]),
        (new().header(true), "4 3\n1 2\n2 3\n1 3\n", [3, 6, 2], &[1, 2]),
        (new().header(false), "4 3\n1 2\n2 3\n1 3\n", [4, 8, 3], &[1, 2]),
        (new().header(false), "from,to\na,b\nb,c\n", [5, 6, 2], &[1, 2]),
        (new().format(Format::AdjacencyList), "1 2 3\n2 3 4\n", [4, 8, 3], &[]),
        (new().format(Format::Matrix), "0 1\n1 0\n", [2, 2, 1], &[]),
        (new().format(Format::Sif), "a x b c\n", [3, 4, 2], &[]),
        (new().format(Format::Metis), "2 1\n2\n1\n", [2, 2, 1], &[]),
    ] {
        let reading =
            reader.read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!((summary(&reading), reading.columns()), (expected, columns), "{text}");
    }
    for (reader, text, words) in [
        (new().columns(["what"]), table, "no column \"what\""),
        (new().columns([0, 1]), table, "no column \"0\""),
        (new().columns([2, 2]), table, "two different"),
        (new().columns([1, 2]), "*Vertices 2\n*Edges\n1 2\n", "no columns"),
        (new().format(Format::Matrix), table, "square"),
        (new().format(Format::Gml), "a b\nb c\n", "not a GML"),
    ] {
        let error = reader.read(text.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_stated_kind_is_streamed_to_the_end() {
    let text = "7\n".repeat(50_000) + "9\n";
    let reader = Reader::new().read_as(Kind::Sequence);
    assert_eq!(summary(&reader.read(text.as_bytes()).unwrap()), [50_001, 350_009, 9]);
    assert_eq!(reader.read((text + "x\n").as_bytes()).unwrap_err().line(), Some(50_002));
}

#[test]
fn each_node_keeps_the_name_that_its_file_gives_it() {
    let long = "a-name-too-long-to-hold";
    for (text, names) in [
        (format!("from,to\n7,{long}\n{long},né\n"), ["7", long, "né"]),
        (format!("graph [ edge [ source 7 target \"{long}\" ] node [ id 3 ] ]"), ["3", "7", long]),
        (format!(",x,y,{long}\nx,0,1,1\ny,1,0,0\n{long},1,0,0\n"), [long, "x", "y"]),
        ("% bip unweighted\n1 1\n1 2\n".into(), ["1:1", "2:1", "2:2"]),
    ] {
        let mut labels: Vec<_> = Reader::new().read(text.as_bytes()).unwrap().labels().collect();
        labels.sort();
        assert_eq!(labels, names);
    }
}
