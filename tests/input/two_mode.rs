//! Networks whose two sides are different nodes.

use corehd::input::Reader;

use crate::{read, summary};

/// Four rows and three columns, with 7 edges.
const ENTRIES: [[u32; 3]; 4] = [[1, 0, 2], [0, 5, 1], [1, 0, 0], [0, 1, 1]];
const TRUTH: [u64; 3] = [7, 14, 3];

fn matrix(header: &str, label: impl Fn(usize) -> String) -> String {
    let row = |(at, [a, b, c]): (usize, &[u32; 3])| format!("{}{a},{b},{c}\n", label(at));
    header.to_owned() + &ENTRIES.iter().enumerate().map(row).collect::<String>()
}

fn list(header: &str, gap: char) -> String {
    let places =
        (0..12).map(|at| (at / 3, at % 3)).filter(|&(row, column)| ENTRIES[row][column] > 0);
    header.to_owned()
        + &places
            .map(|(row, column)| format!("{}{gap}{}\n", row + 1, column + 1))
            .collect::<String>()
}

#[test]
fn each_form_is_read_when_it_is_said_to_be_two_mode() {
    for text in [
        matrix(",x,y,z\n", |at| format!("p{at},")),
        matrix("plant,x,y,z\n", |at| format!("p{at},")),
        matrix(",0,1,2\n", |at| format!("{at},")),
        matrix("", |_| String::new()),
        format!("{ENTRIES:?}"),
        list("user_id,item_id\n", ','),
        list("", ' '),
        list("%%MatrixMarket matrix coordinate pattern general\n4 3 7\n", ' '),
    ] {
        let reading = Reader::new().two_mode(true).read(text.as_bytes()).expect(&text);
        assert_eq!((summary(&reading), reading.guessed()), (TRUTH, false), "{text}");
    }
    let error = Reader::new().two_mode(true).read(&b"p edge 2 1\ne 1 2\n"[..]).unwrap_err();
    assert!(error.to_string().contains("to tell apart"), "{error}");
}

#[test]
fn a_rectangle_is_refused_with_the_offer_that_reads_it() {
    for text in [
        matrix(",x,y,z\n", |at| format!("p{at},")),
        list("%%MatrixMarket matrix coordinate pattern general\n4 3 7\n", ' '),
    ] {
        let error = read(&text).unwrap_err();
        let [offer] = error.choices() else { panic!("{error}") };
        assert_eq!(summary(&Reader::new().choose(offer).read(text.as_bytes()).unwrap()), TRUTH);
    }
}

#[test]
fn a_header_of_two_kinds_is_noticed() {
    let could_be = |header| read(list(header, ',')).unwrap().could_be_two_mode();
    assert!(could_be("user_id,item_id\n") && !could_be("source,target\n") && !could_be("V1,V2\n"));
}

#[test]
fn a_broken_matrix_is_not_taken_for_a_list() {
    let whole = matrix(",x,y,z\n", |at| format!("p{at},"));
    let read = |text: String| Reader::new().two_mode(true).read(text.as_bytes());
    assert_eq!(summary(&read(format!("Visits,,,\n{whole}")).unwrap()), TRUTH);
    assert!(read(whole.replace('5', "many")).is_err());
    assert!(read(whole + "Total,2,6,4\n").unwrap_err().to_string().contains("totals"));
}
