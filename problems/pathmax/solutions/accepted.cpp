#include "../../common/trees.hpp"

int main() {
    int size = read_int(), operations = read_int();
    std::vector<int> initial = read_ints(size);
    HeavyLight tree(read_edges(size, 1));
    SegmentTree<Maximum> values(tree.arrange<int>(initial));
    while (operations--) {
        int kind = read_int(), u = read_int() - 1;
        if (kind == 1) {
            values.set(tree.position[u], read_int());
        } else {
            int v = read_int() - 1, largest = 0;
            tree.for_vertices(u, v, [&](Run run) {
                largest = std::max(largest, values.fold(run.begin, run.end));
            });
            print(largest);
        }
    }
}
