from collections.abc import Callable

from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows

INFINITY = 10**9


def path_minima(tree: HeavyLight, weights: list[int]) -> Callable[[int, int], int]:
    """All runs of a path but one start at a chain's head. A sparse table serves the last."""
    head, parent = tree.head, tree.parent
    from_head = weights.copy()
    for vertex in range(len(weights)):
        if head[vertex] != vertex:
            from_head[vertex] = min(from_head[vertex - 1], weights[vertex])
    table = [weights]
    while (width := 1 << len(table) - 1) < len(table[-1]):
        pairs = zip(table[-1], table[-1][width:], strict=False)
        table.append([left if left < right else right for left, right in pairs])

    def minimum(u: int, v: int) -> int:
        smallest = INFINITY
        while head[u] != head[v]:
            if u < v:
                u, v = v, u
            if from_head[u] < smallest:
                smallest = from_head[u]
            u = parent[head[u]]
        if u == v:
            return smallest
        if u < v:
            u, v = v, u
        level = (u - v).bit_length() - 1
        return min(smallest, table[level][v + 1], table[level][u + 1 - (1 << level)])

    return minimum


def main() -> None:
    numbers = read_numbers()
    size = next(numbers)
    edges = list(read_rows(numbers, size - 1, 3))
    tree = HeavyLight(size, edges, root=1)
    position = tree.position
    weights = [0] * size
    for u, v, weight in edges:
        weights[max(position[u], position[v])] = weight
    smallest = path_minima(tree, weights)
    negated_largest = path_minima(tree, [-weight for weight in weights])
    paths = ((position[u], position[v]) for u, v in read_rows(numbers, next(numbers), 2))
    print_lines(f"{smallest(u, v)} {-negated_largest(u, v)}" for u, v in paths)


main()
