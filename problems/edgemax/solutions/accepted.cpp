#include "../../common/trees.hpp"

void solve_case() {
    int size = read_int();
    std::vector<Edge> edges = read_edges(size, 1, Weights::present);
    HeavyLight tree(edges);
    SegmentTree<Maximum> weights(size);
    for (const Edge& edge : edges) weights.set(tree.position[tree.lower_end(edge)], edge.weight);
    for (char kind = read_initial(); kind == 'C' || kind == 'Q'; kind = read_initial()) {
        if (kind == 'C') {
            const Edge& edge = edges[read_int() - 1];
            weights.set(tree.position[tree.lower_end(edge)], read_int());
        } else {
            int u = read_int() - 1, v = read_int() - 1, largest = 0;
            tree.for_edges(u, v, [&](Run run) {
                largest = std::max(largest, weights.fold(run.begin, run.end));
            });
            print(largest);
        }
    }
}

int main() {
    for (int cases = read_int(); cases--;) solve_case();
}
