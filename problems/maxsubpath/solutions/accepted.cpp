#include "../../common/trees.hpp"

struct BestStretch {
    // The best prefix, suffix and stretch may all be empty.
    struct Value {
        int sum, prefix, suffix, best;
    };
    using Update = int;
    static constexpr Value identity{0, 0, 0, 0};

    static Value join(Value left, Value right) {
        return {left.sum + right.sum, std::max(left.prefix, left.sum + right.prefix),
                std::max(right.suffix, left.suffix + right.sum),
                std::max({left.best, right.best, left.suffix + right.prefix})};
    }

    static Value apply(Update assigned, Value, int length) {
        int sum = assigned * length, best = std::max(sum, 0);
        return {sum, best, best, best};
    }

    static Update compose(Update, Update later) { return later; }
};

int main() {
    int size = read_int();
    std::vector<BestStretch::Value> initial;
    for (int value : read_ints(size)) initial.push_back(BestStretch::apply(value, {}, 1));
    HeavyLight tree(read_edges(size, 1));
    LazySegmentTree<BestStretch> values(tree.arrange<BestStretch::Value>(initial));
    for (int operations = read_int(); operations--;) {
        int kind = read_int(), u = read_int() - 1, v = read_int() - 1;
        if (kind == 2) {
            int assigned = read_int();
            tree.for_vertices(u, v, [&](Run run) { values.apply(run.begin, run.end, assigned); });
            continue;
        }
        // Both sides are read downwards, so they meet at their prefixes.
        BestStretch::Value to_u = BestStretch::identity, to_v = BestStretch::identity;
        tree.for_vertices(u, v, [&](Run run) {
            BestStretch::Value& side = run.rising ? to_u : to_v;
            side = BestStretch::join(values.fold(run.begin, run.end), side);
        });
        std::swap(to_u.prefix, to_u.suffix);
        print(BestStretch::join(to_u, to_v).best);
    }
}
