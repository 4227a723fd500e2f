#include "../../common/trees.hpp"

int main() {
    int size = read_int(), operations = read_int();
    std::vector<int> initial = read_ints(size);
    HeavyLight tree(read_edges(size, 1));
    SegmentTree<Sum<int64>> values(tree.arrange<int64>(initial));
    while (operations--) {
        int kind = read_int(), vertex = read_int() - 1;
        if (kind == 1) {
            values.set(tree.position[vertex], read_int());
        } else {
            int64 sum = 0;
            tree.for_vertices(vertex, 0, [&](Run run) { sum += values.fold(run.begin, run.end); });
            print(sum);
        }
    }
}
