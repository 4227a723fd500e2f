import sys

from problems.common.trees import Fenwick, HeavyLight, print_lines, read_rows


# A path marks +1 at its ends and -2 at its LCA. The marks below an edge then add up to its grass.
def main() -> None:
    numbers = map(int, sys.stdin.buffer.read().replace(b"P", b"1").replace(b"Q", b"0").split())
    size, operations = next(numbers), next(numbers)
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    marks = Fenwick([0] * size)
    answers = []
    for plants, first, second in read_rows(numbers, operations, 3):
        u, v = tree.position[first], tree.position[second]
        if plants:
            marks.add(u, 1)
            marks.add(v, 1)
            marks.add(tree.lca(u, v), -2)
        else:
            lower = max(u, v)
            answers.append(marks.sum_before(tree.end[lower]) - marks.sum_before(lower))
    print_lines(answers)


main()
