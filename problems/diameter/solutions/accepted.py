from problems.common.trees import HeavyLight, read_numbers, read_rows


# Going up the tree, each vertex joins its longest way down so far to that of its next child.
def main() -> None:
    numbers = read_numbers()
    size = next(numbers)
    edges = list(read_rows(numbers, size - 1, 3))
    tree = HeavyLight(size, edges, root=0)
    weight_above = [0] * size
    for u, v, weight in edges:
        weight_above[max(tree.position[u], tree.position[v])] = weight

    reach = [0] * size
    deepest = list(range(size))
    length, top, ends = 0, 0, (0, 0)
    for child in range(size - 1, 0, -1):
        vertex = tree.parent[child]
        through_child = reach[child] + weight_above[child]
        if reach[vertex] + through_child > length:
            length, top = reach[vertex] + through_child, vertex
            ends = deepest[vertex], deepest[child]
        if through_child > reach[vertex]:
            reach[vertex], deepest[vertex] = through_child, deepest[child]

    def below_top(vertex: int) -> list[int]:
        labels = []
        while vertex != top:
            labels.append(tree.label[vertex])
            vertex = tree.parent[vertex]
        return labels

    path = [*below_top(ends[0]), tree.label[top], *reversed(below_top(ends[1]))]
    print(length, len(path))
    print(" ".join(map(str, path)))


main()
