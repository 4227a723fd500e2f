from heapq import heappop, heappush

from problems.common.trees import HeavyLight, print_lines, read_numbers, read_rows


# A path from the root is made of prefixes of chains, so only a chain's highest black vertex
# matters. Each chain keeps a heap, whose top is always black.
def main() -> None:
    numbers = read_numbers()
    size, operations = next(numbers), next(numbers)
    tree = HeavyLight(size, read_rows(numbers, size - 1, 2), root=1)
    black = [False] * size
    heaps: dict[int, list[int]] = {head: [] for head in tree.head}

    def toggle(vertex: int) -> None:
        heap = heaps[tree.head[vertex]]
        black[vertex] = not black[vertex]
        heappush(heap, vertex)
        while heap and not black[heap[0]]:
            heappop(heap)

    def first_black(vertex: int) -> int:
        first = -1
        while True:
            head = tree.head[vertex]
            if (heap := heaps[head]) and heap[0] <= vertex:
                first = tree.label[heap[0]]
            if head == 0:
                return first
            vertex = tree.parent[head]

    answers = []
    for kind, label in read_rows(numbers, operations, 2):
        if kind == 0:
            toggle(tree.position[label])
        else:
            answers.append(first_black(tree.position[label]))
    print_lines(answers)


main()
