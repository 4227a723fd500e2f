#include "../../common/trees.hpp"

int main() {
    int size = read_int();
    HeavyLight tree(read_edges(size, 1));
    LazySegmentTree<Sum<int64>> values(std::vector<int64>(size, 0));
    for (int operations = read_int(); operations--;) {
        int kind = read_int(), u = read_int() - 1, v = read_int() - 1;
        if (kind == 1) {
            int added = read_int();
            tree.for_vertices(u, v, [&](Run run) { values.apply(run.begin, run.end, added); });
        } else {
            int64 sum = 0;
            tree.for_vertices(u, v, [&](Run run) { sum += values.fold(run.begin, run.end); });
            print(sum);
        }
    }
}
