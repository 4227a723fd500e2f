//! pathxor: heavy-light decomposition over a Fenwick tree.

use std::io::{self, BufWriter, Read, Write};

struct Fenwick(Vec<usize>);

impl Fenwick {
    fn flip(&mut self, position: usize, change: usize) {
        let mut i = position + 1;
        while i < self.0.len() {
            self.0[i] ^= change;
            i += i & i.wrapping_neg();
        }
    }

    fn before(&self, mut i: usize) -> usize {
        let mut total = 0;
        while i > 0 {
            total ^= self.0[i];
            i &= i - 1;
        }
        total
    }
}

fn main() {
    let mut text = String::new();
    io::stdin().read_to_string(&mut text).unwrap();
    let mut words = text.split_ascii_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (size, operations) = (next(), next());
    let mut value: Vec<usize> = (0..size).map(|_| next()).collect();
    let mut neighbours = vec![Vec::new(); size];
    for _ in 1..size {
        let (u, v) = (next() - 1, next() - 1);
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    let (mut order, mut parent) = (vec![0], vec![0; size]);
    for done in 0..size {
        let u = order[done];
        for &v in &neighbours[u] {
            if v != parent[u] {
                parent[v] = u;
                order.push(v);
            }
        }
    }
    let (mut weight, mut heavy) = (vec![1; size], vec![None; size]);
    for &v in order[1..].iter().rev() {
        weight[parent[v]] += weight[v];
        if heavy[parent[v]].map_or(true, |child: usize| weight[v] > weight[child]) {
            heavy[parent[v]] = Some(v);
        }
    }
    let (mut leader, mut position, mut placed) = (vec![0; size], vec![0; size], 0);
    let mut fenwick = Fenwick(vec![0; size + 1]);
    for &top in order.iter().filter(|&&v| v == 0 || heavy[parent[v]] != Some(v)) {
        for v in std::iter::successors(Some(top), |&v| heavy[v]) {
            (leader[v], position[v]) = (top, placed);
            fenwick.flip(placed, value[v]);
            placed += 1;
        }
    }
    let mut output = BufWriter::new(io::stdout().lock());
    for _ in 0..operations {
        let (kind, mut u, argument) = (next(), next() - 1, next());
        if kind == 1 {
            fenwick.flip(position[u], value[u] ^ argument);
            value[u] = argument;
            continue;
        }
        let (mut v, mut answer) = (argument - 1, 0);
        loop {
            if position[u] < position[v] {
                (u, v) = (v, u);
            }
            if leader[u] == leader[v] {
                break;
            }
            answer ^= fenwick.before(position[u] + 1) ^ fenwick.before(position[leader[u]]);
            u = parent[leader[u]];
        }
        answer ^= fenwick.before(position[u] + 1) ^ fenwick.before(position[v]);
        writeln!(output, "{answer}").unwrap();
    }
}
