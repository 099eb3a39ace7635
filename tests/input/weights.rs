//! A weight of 0 is no edge in a table of all pairs, and is one in a sparse list.

use corehd::input::Reader;

use crate::{RING, read, ring, summary};

fn is_linked(a: usize, b: usize) -> bool {
    [1, 2, 28, 29].contains(&((a + 30 - b) % 30))
}

fn all_pairs(has: impl Fn(usize, usize) -> bool, values: [&str; 2]) -> String {
    let pairs = (0..30).flat_map(|a| (0..30).map(move |b| (a, b))).filter(|&(a, b)| has(a, b));
    pairs.map(|(a, b)| format!("n{a},n{b},{}\n", values[usize::from(is_linked(a, b))])).collect()
}

#[test]
fn among_all_pairs_a_zero_is_no_edge() {
    let shapes: [fn(usize, usize) -> bool; 4] =
        [|_, _| true, |a, b| a != b, |a, b| a < b, |a, b| is_linked(a, b) || (a + b) % 11 != 0];
    for header in ["", "Var1,Var2,value\n", "source,target,weight\n", "level_0,level_1,0\n"] {
        for values in [["0", "1"], ["0.0", "0.25"], ["FALSE", "TRUE"], ["-0e0", "-3"], ["NA", "2"]]
        {
            for has in shapes {
                let reading = read(header.to_owned() + &all_pairs(has, values)).unwrap();
                assert_eq!(summary(&reading), RING, "{header}{values:?}");
                assert!(reading.notes().iter().any(|note| note.contains("taken as no edge")));
            }
        }
    }
}

#[test]
fn so_it_is_among_all_pairs_of_two_sides() {
    let row = |at: usize| format!("plant{},bee{},{}\n", at / 8, at % 8, u8::from(at % 8 == at / 8));
    let text = "source,target,weight\n".to_owned() + &(0..40).map(row).collect::<String>();
    assert_eq!(summary(&read(text).unwrap()), [13, 10, 1]);
}

#[test]
fn in_a_sparse_list_a_zero_is_an_edge_unless_the_user_says_not() {
    let rows = ring(|a, b| format!("{} {} {}", a + 1, b + 1, (b + 29 - a) % 30));
    for header in [
        "source target weight\n",
        "%%MatrixMarket matrix coordinate real general\n30 30 60\n",
        "*Vertices 30\n*Edges\n",
    ] {
        let text = header.to_owned() + &rows;
        let reading = read(&text).unwrap();
        assert!(summary(&reading) == RING && reading.has_zero_weights());
        assert!(reading.notes().contains(&"zero weights taken as edges: 30".into()));
        let dropped = Reader::new().keep_zero_weights(false).read(text.as_bytes()).unwrap();
        assert!(summary(&dropped) == [30, 60, 2] && !dropped.has_zero_weights());
    }
    // Half of all pairs are not nearly all, though they are as many as lie between two halves.
    let half = all_pairs(|a, b| a < b && ((a + b) % 4 < 2 || is_linked(a, b)), ["0", "1"]);
    assert_eq!(summary(&read(&half).unwrap())[1], 2 * half.lines().count() as u64);
}

#[test]
fn the_user_can_keep_the_zeros_of_all_pairs_but_not_those_of_a_matrix() {
    let keep = |text: &str| Reader::new().keep_zero_weights(true).read(text.as_bytes());
    assert_eq!(summary(&keep(&all_pairs(|_, _| true, ["0", "1"])).unwrap()), [30, 870, 29]);
    assert!(
        keep("0 1 1\n1 0 0\n1 0 0\n").unwrap_err().to_string().contains("no rows with weights")
    );
}

#[test]
fn where_a_zero_is_no_edge_each_weight_must_be_read() {
    let table = "source,target,weight\n".to_owned() + &all_pairs(|a, b| a < b, ["0", "1"]);
    assert_eq!(summary(&read(table.replace(",0\n", ",\n")).unwrap()), RING);
    for broken in ["#DIV/0!", "about 0", "０"] {
        let error = read(table.replacen(",0\n", &format!(",{broken}\n"), 1)).unwrap_err();
        assert!(error.to_string().contains(broken), "{error}");
    }
}
