#include "../../common/trees.hpp"

// For each colour, `hanging(v)` counts v and the vertices below it that it would reach if it had
// that colour. A component's size is then found at its highest vertex.
class Components {
    static constexpr int WHITE = 0, BLACK = 1;
    const HeavyLight& tree;
    std::vector<int> colour;
    std::vector<SegmentTree<Maximum>> positions_of;
    std::vector<SegmentTree<Sum<int>>> differences;

    void add(int of_colour, int position, int amount) {
        differences[of_colour].set(position, differences[of_colour].get(position) + amount);
    }

    int hanging(int vertex) const {
        int initial = colour[vertex] == BLACK ? tree.subtree[vertex] : 1;
        return initial + differences[colour[vertex]].fold(0, tree.position[vertex] + 1);
    }

    // The nearest ancestor of the other colour, or NONE.
    int blocker(int vertex) const {
        int nearest = NONE;
        tree.for_vertices(vertex, 0, [&](Run run) {
            if (nearest == NONE) nearest = positions_of[!colour[vertex]].fold(run.begin, run.end);
        });
        return nearest == NONE ? NONE : tree.vertex_at[nearest];
    }

    // Joins what hangs at the vertex to its ancestors, or with a sign of -1 takes it away.
    void attach(int vertex, int sign) {
        int position = tree.position[vertex];
        positions_of[colour[vertex]].set(position, sign > 0 ? position : NONE);
        if (vertex == 0) return;
        int amount = sign * hanging(vertex), highest = std::max(blocker(vertex), 0);
        tree.for_vertices(tree.parent[vertex], highest, [&](Run run) {
            add(colour[vertex], run.begin, amount);
            add(colour[vertex], run.end, -amount);
        });
    }

public:
    explicit Components(const HeavyLight& tree)
        : tree(tree), colour(tree.size, BLACK), positions_of(2, SegmentTree<Maximum>(tree.size)),
          differences(2, SegmentTree<Sum<int>>(tree.size + 1)) {
        positions_of[BLACK] = SegmentTree<Maximum>(tree.arrange<int>(tree.position));
    }

    void toggle(int vertex) {
        attach(vertex, -1);
        colour[vertex] = colour[vertex] == BLACK ? WHITE : BLACK;
        attach(vertex, +1);
    }

    int size_around(int vertex) const {
        int above = blocker(vertex);
        return hanging(above == NONE ? 0 : tree.ancestor_at_depth(vertex, tree.depth[above] + 1));
    }
};

int main() {
    HeavyLight tree(read_edges(read_int(), 1));
    Components components(tree);
    for (int operations = read_int(); operations--;) {
        int kind = read_int(), vertex = read_int() - 1;
        if (kind == 0) print(components.size_around(vertex));
        else components.toggle(vertex);
    }
}
