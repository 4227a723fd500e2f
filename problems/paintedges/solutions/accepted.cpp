#include "../../common/trees.hpp"

int main() {
    int size = read_int(), operations = read_int();
    std::vector<Edge> edges = read_edges(size, 1);
    HeavyLight tree(edges);
    SegmentTree<Sum<int>> painted(size);
    while (operations--) {
        if (read_int() == 1) {
            const Edge& edge = edges[read_int() - 1];
            painted.set(tree.position[tree.lower_end(edge)], read_int());
        } else {
            int u = read_int() - 1, v = read_int() - 1, count = 0;
            tree.for_edges(u, v, [&](Run run) { count += painted.fold(run.begin, run.end); });
            print(count);
        }
    }
}
