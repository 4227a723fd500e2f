from bisect import bisect_right

from problems.common.trees import HeavyLight, read_numbers, read_rows


def main() -> None:
    numbers = read_numbers()
    size, queries = next(numbers), next(numbers)
    types = [next(numbers) for _ in range(size)]
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    head, parent = tree.head, tree.parent
    positions_of = [[-1] for _ in range(size + 1)]
    for position, label in enumerate(tree.label):
        positions_of[types[label - 1]].append(position)

    def meets(u: int, v: int, wanted: list[int]) -> bool:
        while True:
            if u < v:
                u, v = v, u
            latest = wanted[bisect_right(wanted, u) - 1]
            if head[u] == head[v]:
                return latest >= v
            if latest >= head[u]:
                return True
            u = parent[head[u]]

    answers = [
        "1" if meets(tree.position[u], tree.position[v], positions_of[wanted]) else "0"
        for u, v, wanted in read_rows(numbers, queries, 3)
    ]
    print("".join(answers))


main()
