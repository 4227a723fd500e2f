#include "../../common/trees.hpp"

int jump(const HeavyLight& tree, int from, int to, int steps) {
    int top = tree.lca(from, to);
    int up = tree.depth[from] - tree.depth[top], down = tree.depth[to] - tree.depth[top];
    if (steps > up + down) return -1;
    if (steps <= up) return tree.ancestor_at_depth(from, tree.depth[from] - steps);
    return tree.ancestor_at_depth(to, tree.depth[top] + (steps - up));
}

int main() {
    int size = read_int(), queries = read_int();
    HeavyLight tree(read_edges(size, 0));
    while (queries--) {
        int from = read_int(), to = read_int(), steps = read_int();
        print(jump(tree, from, to, steps));
    }
}
