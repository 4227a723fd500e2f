from problems.common.trees import Fenwick, HeavyLight, print_lines, read_numbers, read_rows


def main() -> None:
    numbers = read_numbers()
    size, operations = next(numbers), next(numbers)
    initial = [next(numbers) for _ in range(size)]
    tree = HeavyLight(size, ((next(numbers), child) for child in range(1, size)), root=0)
    values = Fenwick([initial[label] for label in tree.label])
    answers = []
    for kind, label in read_rows(numbers, operations, 2):
        vertex = tree.position[label]
        if kind == 0:
            values.add(vertex, next(numbers))
        else:
            answers.append(values.sum_before(tree.end[vertex]) - values.sum_before(vertex))
    print_lines(answers)


main()
