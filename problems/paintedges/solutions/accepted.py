from problems.common.trees import Fenwick, HeavyLight, print_lines, read_numbers, read_rows


# A painted edge adds 1 to the subtree below it, so a prefix counts the paint up to the root.
def main() -> None:
    numbers = read_numbers()
    size, operations = next(numbers), next(numbers)
    edges = list(read_rows(numbers, size - 1, 2))
    tree = HeavyLight(size, edges, root=1)
    position = tree.position
    lower_ends = [max(position[u], position[v]) for u, v in edges]
    painted = [0] * size
    counts = Fenwick([0] * size)
    count_before = counts.sum_before
    answers = []
    for kind, first, second in read_rows(numbers, operations, 3):
        if kind == 1:
            vertex = lower_ends[first - 1]
            if change := second - painted[vertex]:
                painted[vertex] = second
                counts.add(vertex, change)
                counts.add(tree.end[vertex], -change)
        else:
            u, v = position[first], position[second]
            top = tree.lca(u, v)
            answers.append(count_before(u + 1) + count_before(v + 1) - 2 * count_before(top + 1))
    print_lines(answers)


main()
