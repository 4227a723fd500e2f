#include "../../common/trees.hpp"

int main() {
    int size = read_int(), queries = read_int();
    HeavyLight tree(read_edges(size, 1));
    auto sort_without_repeats = [&](std::vector<int>& vertices) {
        std::ranges::sort(vertices, {}, [&](int vertex) { return tree.position[vertex]; });
        vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    };
    while (queries--) {
        std::vector<int> chosen = read_ints(read_int());
        for (int& vertex : chosen) --vertex;
        sort_without_repeats(chosen);
        // A round trip in this order meets every LCA, and crosses each spanned edge once upwards.
        std::vector<int> kept = chosen;
        int spanned = 0, previous = chosen.back();
        for (int vertex : chosen) {
            int top = tree.lca(previous, vertex);
            kept.push_back(top);
            spanned += tree.depth[previous] - tree.depth[top];
            previous = vertex;
        }
        sort_without_repeats(kept);
        print(std::ssize(kept), ' ');
        print(spanned);
    }
}
