use std::io::Read;

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let n = numbers[0];
    let parent = &numbers[1..=n];
    let (mut size, mut head) = (vec![0; n], vec![0; n]);
    for v in (1..n).rev() {
        size[parent[v]] += size[v] + 1;
    }
    for v in 1..n {
        head[v] = if 2 * size[v] >= size[parent[v]] { head[parent[v]] } else { v };
    }
    let mut answers = String::new();
    for query in numbers[n + 1..].chunks(2) {
        let (mut u, mut v) = (query[0], query[1]);
        while head[u] != head[v] {
            if head[u] > head[v] { u = parent[head[u]] } else { v = parent[head[v]] }
        }
        answers += &format!("{}\n", u.min(v));
    }
    print!("{}", answers);
}
