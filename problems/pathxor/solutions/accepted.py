from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows


# A vertex's value is XORed into its whole subtree, so a prefix gives the XOR up to the root.
def main() -> None:
    numbers = read_numbers()
    size, operations = next(numbers), next(numbers)
    initial = [next(numbers) for _ in range(size)]
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    values = [0] * size
    fenwick = [0] * (size + 1)

    def assign(vertex: int, value: int) -> None:
        change = values[vertex] ^ value
        values[vertex] = value
        for index in (vertex + 1, tree.end[vertex] + 1):
            while index <= size:
                fenwick[index] ^= change
                index += index & -index

    def to_root(vertex: int) -> int:
        total = 0
        index = vertex + 1
        while index:
            total ^= fenwick[index]
            index &= index - 1
        return total

    for label, value in enumerate(initial, 1):
        assign(tree.position[label], value)
    answers = []
    for kind, label, argument in read_rows(numbers, operations, 3):
        u = tree.position[label]
        if kind == 1:
            assign(u, argument)
        else:
            v = tree.position[argument]
            answers.append(to_root(u) ^ to_root(v) ^ values[tree.lca(u, v)])
    print_lines(answers)


main()
