import sys

numbers = map(int, sys.stdin.buffer.read().split())
n, _ = next(numbers), next(numbers)
parent = [0] + [next(numbers) for _ in range(n - 1)]
size, head, answers = [0] * n, [0] * n, []
for v in range(n - 1, 0, -1):
    size[parent[v]] += size[v] + 1
for v in range(1, n):
    head[v] = head[parent[v]] if 2 * size[v] >= size[parent[v]] else v
for u in numbers:
    v = next(numbers)
    while head[u] != head[v]:
        if head[u] > head[v]:
            u = parent[head[u]]
        else:
            v = parent[head[v]]
    answers.append(min(u, v))
print("\n".join(map(str, answers)))
