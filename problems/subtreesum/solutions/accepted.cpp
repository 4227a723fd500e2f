#include "../../common/trees.hpp"

int main() {
    int size = read_int(), operations = read_int();
    std::vector<int> initial = read_ints(size);
    HeavyLight tree(read_parents(size));
    SegmentTree<Sum<int64>> values(tree.arrange<int64>(initial));
    while (operations--) {
        int kind = read_int(), vertex = read_int(), position = tree.position[vertex];
        if (kind == 0) values.set(position, values.get(position) + read_int());
        else print(values.fold(position, position + tree.subtree[vertex]));
    }
}
