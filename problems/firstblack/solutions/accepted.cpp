#include "../../common/trees.hpp"

// Positions grow away from the root, so the first black vertex has the smallest one.
struct Earliest {
    using Value = int;
    static constexpr Value identity = std::numeric_limits<int>::max();
    static Value join(Value left, Value right) { return std::min(left, right); }
};

int main() {
    constexpr int WHITE = Earliest::identity;
    int size = read_int(), operations = read_int();
    HeavyLight tree(read_edges(size, 1));
    SegmentTree<Earliest> black(size);
    while (operations--) {
        int kind = read_int(), vertex = read_int() - 1;
        if (kind == 0) {
            int position = tree.position[vertex];
            black.set(position, black.get(position) == WHITE ? position : WHITE);
        } else {
            int first = WHITE;
            tree.for_vertices(vertex, 0, [&](Run run) {
                first = std::min(first, black.fold(run.begin, run.end));
            });
            print(first == WHITE ? -1 : tree.vertex_at[first] + 1);
        }
    }
}
