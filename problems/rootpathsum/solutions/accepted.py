from problems.common.trees import Fenwick, HeavyLight, print_lines, read_numbers, read_rows


# A vertex's value is added to its whole subtree, so a prefix gives the sum up to the root.
def main() -> None:
    numbers = read_numbers()
    size, operations = next(numbers), next(numbers)
    initial = [next(numbers) for _ in range(size)]
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    values = [initial[label - 1] for label in tree.label]
    differences = [*values, 0]
    for value, end in zip(values, tree.end, strict=True):
        differences[end] -= value
    sums = Fenwick(differences)
    answers = []
    for kind, label in read_rows(numbers, operations, 2):
        vertex = tree.position[label]
        if kind == 1:
            change = next(numbers) - values[vertex]
            values[vertex] += change
            sums.add(vertex, change)
            sums.add(tree.end[vertex], -change)
        else:
            answers.append(sums.sum_before(vertex + 1))
    print_lines(answers)


main()
