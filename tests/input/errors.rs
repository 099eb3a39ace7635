//! Broken files are refused, with the cause and the line.

use corehd::input::{ErrorKind, Kind, Reader, read_file};
use proptest::prelude::*;

use crate::forms::gzip;
use crate::{common, read, samples};

#[test]
fn a_broken_row_is_an_error_with_its_line() {
    let cases = [
        ("degree,count\n1,50\n-2,30\n3,20\n", 3, "negative"),
        ("degree,count\n1,50\n2.5,30\n3,20\n", 3, "whole"),
        ("degree,count\n1,50\n2,-30\n3,20\n", 3, "negative"),
        ("degree,count\n1,50\n2,\n3,20\n", 3, "not a number"),
        ("degree,count\n1,50\n2\n3,20\n4,5\n", 3, "1 values"),
        ("degree,count\nx,y,z\n2,30\n3,20\n", 2, "3 values"),
        ("degree,count\n1,50\n2,30\n2,20\n", 4, "second time"),
        ("degree,count\n1,50\n2,30\nTotal,80\n", 4, "Total"),
        ("degree,count\n#DIV/0!,50\n2,30\n3,20\n", 2, "#DIV/0!"),
        ("#N/A,50\n2,30\n3,20\n", 1, "#N/A"),
        ("name,degree\na,one\nb,1\nc,1\nd,0\n", 2, "one"),
        ("1,\n2,\n3,\n5,\n", 4, "number of nodes"),
        ("degree;count\n1;1.226\n2;401\n", 2, "thousands"),
        ("1 500\n2 300\n2 200\n3 100\n", 3, "second time"),
        ("1 abc\n2 300\n3 200\n4 100\n", 1, "abc"),
        ("3\n2\n2.5\n2\n3\n2\n", 3, "whole"),
        ("3\n2\n-1\n2\n3\n2\n2\n1\n2\n", 3, "negative"),
        ("NA\n2\n2\n2\n", 1, "NA"),
        ("[2,\n2,\nnull,\n2]", 3, "null"),
        ("[3, 3, 2, ..., 2, 3, 3]", 1, "..."),
        ("a,1\nb,2\nc,70\nd,1\n", 3, "number of nodes"),
        ("1 2\n1 3\n2\n2 3\n3 4\n", 3, "1 values"),
        ("1 2\n1 3\n2 x\n2 3\n3 4\n1 4\n", 3, "\"x\""),
        ("source,target\na,b\n\"c,d\n", 3, "quote"),
        ("source,target\na,b\nsource,target\nb,c\n", 3, "header"),
        ("a,b\nb,c\n#d,a\nc,a\n", 3, "comment"),
        ("4 3\n1 2\n2 3\n1 3\n", 1, "counts of nodes"),
        ("4 4\n1 2\n1 3\n2 3\n3 4\n", 1, "counts of nodes"),
        ("*Vertices 2\n*Edges\n1 3\n", 3, "1 to 2"),
        ("graph [\nedge [ source 1 ]\n]", 2, "target"),
        ("<graphml><graph>\n<edge source='a'/>\n</graph></graphml>", 2, "target"),
    ];
    for (text, line, words) in cases {
        let error = read(text).map(|reading| reading.to_string()).expect_err(text);
        assert!(error.line() == Some(line) && error.to_string().contains(words), "{error}\n{text}");
    }
}

#[test]
fn what_is_not_degree_data_is_refused_by_kind() {
    let zipped = gzip(&b"1 2\n1 3\n2 3\n".repeat(50));
    let cases: Vec<(Vec<u8>, ErrorKind)> = vec![
        (vec![], ErrorKind::Empty),
        ("\u{feff}# nothing\n\n".into(), ErrorKind::Empty),
        ("degree,count\n".into(), ErrorKind::Empty),
        ("degree,count\n3,0\n".into(), ErrorKind::Empty),
        ("[]".into(), ErrorKind::Empty),
        ((0..=255).collect(), ErrorKind::Unsupported),
        (b"PK\x03\x04".into(), ErrorKind::Unsupported),
        ("<?xml version='1.0'?><gexf/>".into(), ErrorKind::Unsupported),
        ("{\"0\": [1, 2], \"1\": [0, 2]}".into(), ErrorKind::Unsupported),
        ("degree,ccdf\n1,1\n2,0.5\n".into(), ErrorKind::Ambiguous),
        ("node,in_degree,out_degree\na,1,1\nb,1,1\n".into(), ErrorKind::Ambiguous),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n1 1 0 0\n1 0 0 1\n".into(), ErrorKind::Ambiguous),
        (zipped[..zipped.len() - 9].into(), ErrorKind::Truncated),
        ("[".repeat(100_000).into(), ErrorKind::TooLarge),
        (format!("graph {}", "[ a ".repeat(100)).into(), ErrorKind::TooLarge),
        (format!("<graphml>{}", "<a>".repeat(100)).into(), ErrorKind::TooLarge),
        (vec![b'7'; 65 << 20], ErrorKind::TooLarge),
    ];
    for (bytes, kind) in cases {
        let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]);
        let error = read(&bytes).map(|reading| reading.to_string()).expect_err(&shown);
        assert_eq!(error.kind(), kind, "{error}\n{shown}");
    }
    for path in ["src", "no such file"] {
        let error = read_file(path).unwrap_err();
        assert!(error.kind() == ErrorKind::Io && error.to_string().starts_with(path), "{error}");
    }
}

#[test]
fn a_cut_document_is_refused_if_it_has_a_count_or_a_closing_mark() {
    let is_checkable = |text: &str| {
        ["{", "[", "%", "# Nodes", "Creator", "<"].iter().any(|start| text.starts_with(start))
    };
    for (_, text) in samples::documents().into_iter().filter(|sample| is_checkable(&sample.1)) {
        let cut = text[..text.len() * 2 / 3].rfind(['\n', ' ', ',']).unwrap();
        assert!(read(&text[..cut]).is_err(), "{}", &text[..cut]);
    }
}

fn mutated() -> impl Strategy<Value = Vec<u8>> {
    let originals: Vec<_> = [samples::tables(), samples::documents()]
        .concat()
        .into_iter()
        .map(|sample| sample.1)
        .chain(crate::layouts::of_sample())
        .collect();
    let byte = prop_oneof![
        prop::sample::select(b"\n\r\t ,;:.\"'#%*-+e019[]{}()<>/\\".to_vec()),
        any::<u8>()
    ];
    let edits =
        prop::collection::vec((0.0..1.0f64, 0..12usize, prop::collection::vec(byte, 0..4)), 1..6);
    (prop::sample::select(originals), edits, 0.0..2.0f64).prop_map(|(text, edits, kept)| {
        let mut bytes = text.into_bytes();
        bytes.truncate((bytes.len() as f64 * kept.powi(4)) as usize);
        for (place, removed, inserted) in edits {
            let at = (bytes.len() as f64 * place.powi(2)) as usize;
            bytes.splice(at..(at + removed).min(bytes.len()), inserted);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(common::seeded(20_000))]

    #[test]
    fn damaged_files_never_panic(bytes in mutated(), kind in prop::option::of(prop::sample::select(Kind::ALL))) {
        match kind.map_or(Reader::new(), |kind| Reader::new().read_as(kind)).read(&bytes[..]) {
            Ok(reading) => prop_assert!(reading.degrees().mean_degree().is_finite()),
            Err(error) => prop_assert!(!error.to_string().contains(['\n', '\u{1b}']), "{error:?}"),
        }
    }
}
