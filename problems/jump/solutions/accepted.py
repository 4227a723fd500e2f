from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows


def main() -> None:
    numbers = read_numbers()
    size, queries = next(numbers), next(numbers)
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=0)
    head, parent, position = tree.head, tree.parent, tree.position
    depth = [0] * size
    for vertex in range(1, size):
        depth[vertex] = depth[parent[vertex]] + 1

    def ancestor(vertex: int, steps: int) -> int:
        while steps > vertex - head[vertex]:
            steps -= vertex - head[vertex] + 1
            vertex = parent[head[vertex]]
        return tree.label[vertex - steps]

    def jump(start: int, end: int, steps: int) -> int:
        top = depth[tree.lca(start, end)]
        if steps <= depth[start] - top:
            return ancestor(start, steps)
        remaining = depth[start] + depth[end] - 2 * top - steps
        return ancestor(end, remaining) if remaining >= 0 else -1

    print_lines(
        jump(position[start], position[end], steps)
        for start, end, steps in read_rows(numbers, queries, 3)
    )


main()
