#include "../../common/trees.hpp"

int main() {
    int size = read_int(), operations = read_int();
    HeavyLight tree(read_edges(size, 1));
    LazySegmentTree<Sum<int64>> grass(std::vector<int64>(size, 0));
    while (operations--) {
        char kind = read_initial();
        int u = read_int() - 1, v = read_int() - 1;
        if (kind == 'P') {
            tree.for_edges(u, v, [&](Run run) { grass.apply(run.begin, run.end, 1); });
        } else {
            int edge = tree.position[tree.lower_end({u, v})];
            print(grass.fold(edge, edge + 1));
        }
    }
}
