#include "../../common/trees.hpp"

struct Extremes {
    struct Value {
        int smallest, largest;
    };
    static constexpr Value identity{std::numeric_limits<int>::max(), 0};
    static Value join(Value left, Value right) {
        return {std::min(left.smallest, right.smallest), std::max(left.largest, right.largest)};
    }
};

int main() {
    int size = read_int();
    std::vector<Edge> edges = read_edges(size, 1, Weights::present);
    HeavyLight tree(edges);
    SegmentTree<Extremes> weights(size);
    for (const Edge& edge : edges)
        weights.set(tree.position[tree.lower_end(edge)], {edge.weight, edge.weight});
    for (int queries = read_int(); queries--;) {
        int u = read_int() - 1, v = read_int() - 1;
        Extremes::Value found = Extremes::identity;
        tree.for_edges(u, v, [&](Run run) {
            found = Extremes::join(found, weights.fold(run.begin, run.end));
        });
        print(found.smallest, ' ');
        print(found.largest);
    }
}
