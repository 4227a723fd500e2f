from problems.common.trees import HeavyLight, read_numbers, read_rows


# A path marks +1 at its ends, and -1 at its LCA and just above. The marks in a subtree then add
# up to the number of paths through its top.
def main() -> None:
    numbers = read_numbers()
    size, paths = next(numbers), next(numbers)
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    load = [0] * size
    for first, second in read_rows(numbers, paths, 2):
        u, v = tree.position[first], tree.position[second]
        top = tree.lca(u, v)
        load[u] += 1
        load[v] += 1
        load[top] -= 1
        if top != 0:
            load[tree.parent[top]] -= 1
    for vertex in range(size - 1, 0, -1):
        load[tree.parent[vertex]] += load[vertex]
    print(max(load))


main()
