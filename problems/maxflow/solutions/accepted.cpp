#include "../../common/trees.hpp"

int main() {
    int size = read_int(), paths = read_int();
    HeavyLight tree(read_edges(size, 1));
    std::vector<int> differences(size + 1);
    while (paths--) {
        int u = read_int() - 1, v = read_int() - 1;
        tree.for_vertices(u, v, [&](Run run) { ++differences[run.begin], --differences[run.end]; });
    }
    int load = 0, heaviest = 0;
    for (int difference : differences) {
        load += difference;
        heaviest = std::max(heaviest, load);
    }
    print(heaviest);
}
