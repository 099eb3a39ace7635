//! Random graphs in every layout. None may be misread, and a refusal must lead to the truth.

use std::collections::{BTreeMap, BTreeSet};

use corehd::DegreeDistribution;
use corehd::input::{Reader, Reading};
use proptest::prelude::*;

use crate::{common, read, samples};

#[derive(Debug, Clone)]
struct Graph {
    names: Vec<String>,
    edges: Vec<(usize, usize)>,
}

/// A file, and how much it can say.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    /// A mark, a structure or a header settles it, so it must be read.
    Settled,
    /// It may be refused.
    Open,
    /// Its columns come in an unusual order with no header, so other readings may be offered too.
    Rivals,
}

fn each<T>(items: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    items.into_iter().map(|item| line(item) + "\n").collect()
}

fn joined<T>(items: impl IntoIterator<Item = T>, gap: &str, cell: impl Fn(T) -> String) -> String {
    items.into_iter().map(cell).collect::<Vec<_>>().join(gap)
}

impl Graph {
    fn neighbors(&self) -> Vec<BTreeSet<usize>> {
        let mut lists = vec![BTreeSet::new(); self.names.len()];
        for &(a, b) in &self.edges {
            lists[a].insert(b);
            lists[b].insert(a);
        }
        lists
    }

    fn formats(&self) -> Vec<String> {
        let (nodes, size, lists) = (self.names.len(), self.edges.len(), self.neighbors());
        let name = |node: usize| self.names[node].clone();
        let (all, edges) = (0..nodes, || self.edges.iter().copied());
        let numbered =
            |prefix: &str| each(edges(), |(a, b)| format!("{prefix}{} {}", a + 1, b + 1));
        let list = |gap: &str, once: bool| {
            each(all.clone(), |a| {
                let listed = lists[a].iter().copied().filter(|&b| !once || b > a);
                joined([a].into_iter().chain(listed), gap, name)
            })
        };
        let (node_tags, edge_tags) = (
            each(all.clone(), |a| format!("<node id=\"{}\"/>", name(a))),
            each(edges(), |(a, b)| {
                format!("<edge source=\"{}\" target=\"{}\"/>", name(a), name(b))
            }),
        );
        let mut files = vec![
            format!("c made up\np edge {nodes} {size}\n{}", numbered("e ")),
            format!("p tw {nodes} {size}\n{}", numbered("")),
            format!(
                "{nodes} {size}\n{}",
                each(&lists, |list| joined(list, " ", |b| (b + 1).to_string()))
            ),
            format!("A title\n*Vertices {nodes}\n*Edges\n{}", numbered("")),
            format!(
                "%%MatrixMarket matrix coordinate pattern general\n%{nodes} {nodes} {size}\n{}",
                numbered("")
            ),
            format!(
                "<gexf><graph><nodes>{node_tags}</nodes><edges>{edge_tags}</edges></graph></gexf>"
            ),
            format!("<graphml><graph>{node_tags}{edge_tags}</graph></graphml>"),
            format!(
                "{{\"nodes\": [{}], \"links\": [{}]}}",
                joined(all.clone(), ",", |a| format!("{{\"id\": \"{}\"}}", name(a))),
                joined(edges(), ",", |(a, b)| format!(
                    "{{\"source\": \"{}\", \"target\": \"{}\"}}",
                    name(a),
                    name(b)
                )),
            ),
            list("\t", true),
            list("\t", false),
        ];
        if nodes <= 300 {
            let row = |a: usize, gap| {
                joined(all.clone(), gap, |b| u8::from(lists[a].contains(&b)).to_string())
            };
            let labels = joined(all.clone(), ",", |a| format!("\"{}\"", name(a)));
            files.push(each(all.clone(), |a| row(a, " ")));
            files.push(format!(
                "\"\",{labels}\n{}",
                each(all.clone(), |a| format!("\"{}\",{}", name(a), row(a, ",")))
            ));
        }
        files
    }

    /// These list no isolated node, unless they list degrees.
    fn tables(&self) -> Vec<(Sign, String)> {
        let name = |node: usize| self.names[node].clone();
        let lists = self.neighbors();
        let edges = |line: &dyn Fn(usize, String, String) -> String| {
            each(self.edges.iter().enumerate(), |(i, &(a, b))| line(i, name(a), name(b)))
        };
        let nodes = |line: &dyn Fn(String, usize) -> String| {
            each(0..lists.len(), |a| line(name(a), lists[a].len()))
        };
        let mut counts = BTreeMap::<usize, usize>::new();
        lists.iter().for_each(|list| *counts.entry(list.len()).or_default() += 1);
        let mut by_count: Vec<_> = counts.iter().map(|(&degree, &count)| (count, degree)).collect();
        by_count.sort_by(|a, b| b.cmp(a));
        let sif = each(0..lists.len(), |a| match joined(lists[a].range(a..), "\t", |&b| name(b)) {
            later if later.is_empty() => name(a),
            later => format!("{}\tpp\t{later}", name(a)),
        });
        let time = |i: usize| 1_500_000_000 + 20 * (i / 3);
        vec![
            (Sign::Settled, "source,target\n".to_owned() + &edges(&|_, a, b| format!("{a},{b}"))),
            (Sign::Settled, "t,j,i\n".to_owned() + &edges(&|i, a, b| format!("{},{b},{a}", i / 3))),
            (Sign::Settled, "node,degree\n".to_owned() + &nodes(&|a, d| format!("{a},{d}"))),
            (Sign::Settled, "degree,node\n".to_owned() + &nodes(&|a, d| format!("{d},{a}"))),
            (Sign::Settled, "degree,0\n".to_owned() + &each(&counts, |(d, n)| format!("{d},{n}"))),
            (
                Sign::Settled,
                "count,degree\n".to_owned() + &each(&by_count, |(n, d)| format!("{n},{d}")),
            ),
            (Sign::Settled, each(&by_count, |(n, d)| format!("{n:7} {d}"))),
            (Sign::Open, sif),
            (Sign::Open, edges(&|_, a, b| format!("{a}\t{b}"))),
            (Sign::Open, edges(&|_, a, b| format!("{b};{a}"))),
            (Sign::Open, edges(&|_, a, b| format!("{a}\tknows\t{b}"))),
            (Sign::Open, edges(&|i, a, b| format!("{a},{b},0.{}", i % 9 + 1))),
            (Sign::Open, edges(&|i, a, b| format!("{a}\t{b}\t{}", time(i)))),
            (Sign::Open, nodes(&|a, d| format!("{a},{d}"))),
            (Sign::Open, each(&counts, |(d, n)| format!("{d} {n}"))),
            (Sign::Rivals, edges(&|i, a, b| format!("{}\t{a}\t{b}", time(i)))),
            (Sign::Rivals, nodes(&|a, d| format!("{d},{a}"))),
            (Sign::Rivals, each(&by_count, |(n, d)| format!("{n} {d}"))),
        ]
    }

    fn is(&self, reading: &Reading, may_omit_isolated: bool) -> bool {
        let degrees: Vec<u64> = self.neighbors().iter().map(|list| list.len() as u64).collect();
        let is = |least: u64| {
            let kept = degrees.iter().copied().filter(|&degree| degree >= least);
            *reading.degrees() == DegreeDistribution::from_sequence(kept).unwrap()
        };
        is(0) || (may_omit_isolated && is(1))
    }
}

pub fn of_sample() -> Vec<String> {
    Graph {
        names: (0..samples::NODES).map(|node| node.to_string()).collect(),
        edges: samples::edges(),
    }
    .formats()
}

fn graphs() -> impl Strategy<Value = Graph> {
    let nodes = prop_oneof![3 => 5..15usize, 3 => 15..100usize, 1 => 100..=2000usize];
    (nodes, 1.5..4.0f64, 0..5)
        .prop_flat_map(|(nodes, density, style)| {
            let name = move |node: usize| match style {
                0 => node.to_string(),
                1 => (node + 1).to_string(),
                2 => format!("user{node}x"),
                3 => format!(
                    "{} {}",
                    ["North", "Old", "Saint"][node % 3],
                    ["Mill", "Quay"][node % 2].to_owned() + &node.to_string()
                ),
                _ => format!("Zoë{node}東"),
            };
            // Squaring a uniform draw gives the low numbers high degrees.
            let end = move |share: f64| (share * share * nodes as f64) as usize;
            let pairs =
                prop::collection::vec((0.0..1.0f64, 0..nodes), (density * nodes as f64) as usize);
            pairs.prop_map(move |pairs| {
                let ends =
                    pairs.into_iter().map(|(share, b)| (end(share), b)).filter(|(a, b)| a != b);
                let edges: BTreeSet<_> = ends.map(|(a, b)| (a.min(b), a.max(b))).collect();
                Graph { names: (0..nodes).map(name).collect(), edges: edges.into_iter().collect() }
            })
        })
        .prop_filter("with more edges than a tree", |graph| graph.edges.len() >= graph.names.len())
}

proptest! {
    #![proptest_config(common::seeded(400))]

    #[test]
    fn no_layout_is_misread(graph in graphs()) {
        for text in graph.formats() {
            let reading = read(&text).map_err(|error| TestCaseError::fail(format!("{error}\n{text}")))?;
            prop_assert!(graph.is(&reading, false), "{reading}\n{text}");
        }
        for (sign, text) in graph.tables() {
            let error = match read(&text) {
                Ok(reading) => {
                    prop_assert!(graph.is(&reading, true), "{reading}\n{text}");
                    continue;
                }
                Err(error) => error,
            };
            prop_assert!(sign != Sign::Settled, "{error}\n{text}");
            let offered = error.choices().iter().filter_map(|choice| Reader::new().choose(choice).read(text.as_bytes()).ok());
            let truths: Vec<bool> = offered.map(|reading| graph.is(&reading, true)).collect();
            // A short table of small numbers can really be two things, and then both are offered.
            let has_rivals = sign == Sign::Rivals || text.lines().count() < 30;
            prop_assert!(truths.is_empty() || truths.contains(&true), "{error}\n{text}");
            prop_assert!(has_rivals || !truths.contains(&false), "{error}\n{text}");
        }
    }
}
