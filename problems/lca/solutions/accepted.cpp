#include "../../common/trees.hpp"

int main() {
    int size = read_int(), queries = read_int();
    HeavyLight tree(read_parents(size));
    while (queries--) {
        int u = read_int(), v = read_int();
        print(tree.lca(u, v));
    }
}
