const numbers = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const n = numbers[0];
const parent = [0].concat(numbers.slice(2, n + 1));
const size = new Int32Array(n), head = new Int32Array(n), answers = [];
for (let v = n - 1; v > 0; v--) size[parent[v]] += size[v] + 1;
for (let v = 1; v < n; v++) head[v] = 2 * size[v] >= size[parent[v]] ? head[parent[v]] : v;
for (let at = n + 1; at < numbers.length; at += 2) {
  let u = numbers[at], v = numbers[at + 1];
  while (head[u] !== head[v]) {
    if (head[u] > head[v]) u = parent[head[u]];
    else v = parent[head[v]];
  }
  answers.push(Math.min(u, v));
}
console.log(answers.join("\n"));
