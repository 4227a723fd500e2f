from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows

# A path is made of prefixes of chains. Adding x to the first k vertices of a chain adds
# x * min(k, j) to the sum of its first j, so each chain keeps a Fenwick tree of x and of x * k.
# One integer holds both, with x in the low bits, which halves the work.
SHIFT = 40
HALF = 1 << SHIFT - 1


def main() -> None:
    numbers = read_numbers()
    size = next(numbers)
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    # Cell 0 of a chain's Fenwick tree holds the sum of every x.
    fenwicks = {head: [0] for head in tree.head}
    for head in tree.head:
        fenwicks[head].append(0)
    steps = [
        (fenwicks[head], vertex - head + 1, tree.parent[head])
        for vertex, head in enumerate(tree.head)
    ]

    def prefixes(u: int, v: int) -> tuple[list[tuple[list[int], int, int]], list[int], int]:
        """The prefixes that cover the path, and the one that they cover beyond it."""
        found = []
        at_u, at_v = steps[u], steps[v]
        while at_u[0] is not at_v[0]:
            if u > v:
                found.append(at_u)
                at_u = steps[u := at_u[2]]
            else:
                found.append(at_v)
                at_v = steps[v := at_v[2]]
        lower, upper = (at_u, at_v) if u > v else (at_v, at_u)
        found.append(lower)
        return found, upper[0], upper[1] - 1

    def add(found: list[tuple[list[int], int, int]], amount: int) -> None:
        shifted = amount << SHIFT
        for fenwick, count, _ in found:
            fenwick[0] += amount
            both = shifted * count + amount
            length = len(fenwick)
            while count < length:
                fenwick[count] += both
                count += count & -count

    def total(found: list[tuple[list[int], int, int]]) -> int:
        result = 0
        for fenwick, count, _ in found:
            both = 0
            index = count - 1
            while index:
                both += fenwick[index]
                index &= index - 1
            weighted = both + HALF >> SHIFT
            result += weighted + count * (fenwick[0] - both + (weighted << SHIFT))
        return result

    answers = []
    for kind, u, v in read_rows(numbers, next(numbers), 3):
        found, top_chain, beyond = prefixes(tree.position[u], tree.position[v])
        excess = [(top_chain, beyond, 0)] if beyond else []
        if kind == 1:
            amount = next(numbers)
            add(found, amount)
            add(excess, -amount)
        else:
            answers.append(total(found) - total(excess))
    print_lines(answers)


main()
