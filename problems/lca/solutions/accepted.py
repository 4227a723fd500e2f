from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows


def main() -> None:
    numbers = read_numbers()
    size, queries = next(numbers), next(numbers)
    tree = HeavyLight(size, ((next(numbers), child) for child in range(1, size)), root=0)
    position, label = tree.position, tree.label
    print_lines(
        label[tree.lca(position[u], position[v])] for u, v in read_rows(numbers, queries, 2)
    )


main()
