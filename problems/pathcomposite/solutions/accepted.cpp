#include "../../common/trees.hpp"

constexpr int MODULUS = 998244353;

struct Line {
    int slope, offset;

    int at(int x) const { return static_cast<int>((int64(slope) * x + offset) % MODULUS); }
    Line then(Line next) const {
        return {static_cast<int>(int64(next.slope) * slope % MODULUS), next.at(offset)};
    }
};

struct Downwards {
    using Value = Line;
    static constexpr Value identity{1, 0};
    static Value join(Value upper, Value lower) { return upper.then(lower); }
};

struct Upwards : Downwards {
    static Value join(Value upper, Value lower) { return lower.then(upper); }
};

int main() {
    int size = read_int(), operations = read_int();
    std::vector<Line> lines(size);
    for (Line& line : lines) line = {read_int(), read_int()};
    HeavyLight tree(read_edges(size, 0));
    SegmentTree<Upwards> upwards(tree.arrange<Line>(lines));
    SegmentTree<Downwards> downwards(tree.arrange<Line>(lines));
    while (operations--) {
        int kind = read_int(), u = read_int();
        if (kind == 0) {
            Line line{read_int(), read_int()};
            upwards.set(tree.position[u], line);
            downwards.set(tree.position[u], line);
        } else {
            int v = read_int(), x = read_int();
            Line descent = Downwards::identity;
            tree.for_vertices(u, v, [&](Run run) {
                if (run.rising) x = upwards.fold(run.begin, run.end).at(x);
                else descent = downwards.fold(run.begin, run.end).then(descent);
            });
            print(descent.at(x));
        }
    }
}
