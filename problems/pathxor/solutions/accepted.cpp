#include "../../common/trees.hpp"

struct Xor {
    using Value = int;
    static constexpr Value identity = 0;
    static Value join(Value left, Value right) { return left ^ right; }
};

int main() {
    int size = read_int(), operations = read_int();
    std::vector<int> initial = read_ints(size);
    HeavyLight tree(read_edges(size, 1));
    SegmentTree<Xor> values(tree.arrange<int>(initial));
    while (operations--) {
        int kind = read_int(), u = read_int() - 1;
        if (kind == 1) {
            values.set(tree.position[u], read_int());
        } else {
            int v = read_int() - 1, answer = 0;
            tree.for_vertices(u, v, [&](Run run) { answer ^= values.fold(run.begin, run.end); });
            print(answer);
        }
    }
}
