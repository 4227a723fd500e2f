#include <bits/stdc++.h>

// What the known C++ solutions share. It has no code in common with the Python reference, so
// that each is a check on the other. Vertices count from 0, and ranges leave out their end.

using int64 = long long;
constexpr int NONE = -1;

// ---- Input and output ----

inline int read_visible() {
    int letter = getchar_unlocked();
    while (letter != EOF && letter <= ' ') letter = getchar_unlocked();
    return letter;
}

inline int read_int() {
    int letter = read_visible(), sign = 1, value = 0;
    if (letter == '-') sign = -1, letter = getchar_unlocked();
    for (; letter >= '0'; letter = getchar_unlocked()) value = value * 10 + (letter - '0');
    return sign * value;
}

// Reads a word and returns its first letter.
inline char read_initial() {
    int initial = read_visible();
    while (getchar_unlocked() > ' ') continue;
    return static_cast<char>(initial);
}

inline std::vector<int> read_ints(int count) {
    std::vector<int> values(count);
    for (int& value : values) value = read_int();
    return values;
}

inline void print(long long number, char after = '\n') { std::printf("%lld%c", number, after); }

struct Edge {
    int u, v, weight = 0;
};

enum class Weights { absent, present };

inline std::vector<Edge> read_edges(int size, int first_label, Weights weights = Weights::absent) {
    std::vector<Edge> edges(size - 1);
    for (Edge& edge : edges) {
        edge.u = read_int() - first_label;
        edge.v = read_int() - first_label;
        if (weights == Weights::present) edge.weight = read_int();
    }
    return edges;
}

inline std::vector<Edge> read_parents(int size) {
    std::vector<Edge> edges;
    for (int child = 1; child < size; ++child) edges.push_back({read_int(), child});
    return edges;
}

// ---- Trees ----

// The root is its own parent. `order` lists every parent before its children.
struct Tree {
    int size;
    std::vector<std::vector<int>> children;
    std::vector<int> parent, depth, subtree, order;

    explicit Tree(const std::vector<Edge>& edges, int root = 0)
        : size(static_cast<int>(edges.size()) + 1), children(size), parent(size, root),
          depth(size), subtree(size, 1), order{root} {
        for (const Edge& edge : edges) {
            children[edge.u].push_back(edge.v);
            children[edge.v].push_back(edge.u);
        }
        for (int done = 0; done < size; ++done) {
            int vertex = order[done];
            std::erase(children[vertex], parent[vertex]);
            for (int child : children[vertex]) {
                parent[child] = vertex;
                depth[child] = depth[vertex] + 1;
                order.push_back(child);
            }
        }
        for (int index = size - 1; index > 0; --index) {
            int vertex = order[index];
            subtree[parent[vertex]] += subtree[vertex];
        }
    }

    // An edge's value is kept at this end, since no two edges share it.
    int lower_end(const Edge& edge) const { return parent[edge.u] == edge.v ? edge.u : edge.v; }
};

// Consecutive positions of one chain. A path crosses a rising run from its end to its beginning.
struct Run {
    int begin, end;
    bool rising;
};

// Gives consecutive positions to each subtree, and to each heavy chain from its head down.
// A path then falls into O(log N) runs.
struct HeavyLight : Tree {
    std::vector<int> head, position, vertex_at;

    explicit HeavyLight(const std::vector<Edge>& edges)
        : Tree(edges), head(size), position(size), vertex_at(size) {
        for (int vertex : order) {
            vertex_at[position[vertex]] = vertex;
            if (children[vertex].empty()) continue;
            int heavy = children[vertex].front();
            for (int child : children[vertex])
                if (subtree[child] > subtree[heavy]) heavy = child;
            head[heavy] = head[vertex];
            position[heavy] = position[vertex] + 1;
            int next = position[heavy] + subtree[heavy];
            for (int child : children[vertex]) {
                if (child == heavy) continue;
                head[child] = child;
                position[child] = next;
                next += subtree[child];
            }
        }
    }

    // Visits the path from u to v without its highest vertex, the LCA, and returns that vertex.
    // The runs on either side of it come lowest first.
    template <class Visit>
    int for_edges(int u, int v, Visit visit) const {
        bool rising = true;
        while (head[u] != head[v]) {
            if (depth[head[u]] < depth[head[v]]) std::swap(u, v), rising = !rising;
            visit(Run{position[head[u]], position[u] + 1, rising});
            u = parent[head[u]];
        }
        if (depth[u] < depth[v]) std::swap(u, v), rising = !rising;
        if (u != v) visit(Run{position[v] + 1, position[u] + 1, rising});
        return v;
    }

    template <class Visit>
    void for_vertices(int u, int v, Visit visit) const {
        int top = position[for_edges(u, v, visit)];
        visit(Run{top, top + 1, true});
    }

    int lca(int u, int v) const {
        return for_edges(u, v, [](Run) {});
    }

    int ancestor_at_depth(int vertex, int wanted) const {
        while (depth[head[vertex]] > wanted) vertex = parent[head[vertex]];
        return vertex_at[position[vertex] - (depth[vertex] - wanted)];
    }

    // Puts values that are indexed by vertex into the order of positions.
    template <class Value, class Given>
    std::vector<Value> arrange(const std::vector<Given>& values) const {
        std::vector<Value> arranged;
        for (int vertex : vertex_at) arranged.push_back(Value(values[vertex]));
        return arranged;
    }
};

// ---- Sequences ----

// Rules give `Value`, `identity` and an associative `join(left, right)`.
template <class Rules>
class SegmentTree {
    using Value = typename Rules::Value;
    int size;
    std::vector<Value> nodes;

    void rejoin(int node) { nodes[node] = Rules::join(nodes[2 * node], nodes[2 * node + 1]); }

public:
    explicit SegmentTree(int count) : size(count), nodes(2 * size, Rules::identity) {}

    explicit SegmentTree(const std::vector<Value>& values)
        : SegmentTree(static_cast<int>(values.size())) {
        std::copy(values.begin(), values.end(), nodes.begin() + size);
        for (int node = size - 1; node > 0; --node) rejoin(node);
    }

    Value get(int index) const { return nodes[size + index]; }

    void set(int index, Value value) {
        nodes[size + index] = value;
        for (int node = (size + index) / 2; node > 0; node /= 2) rejoin(node);
    }

    Value fold(int begin, int end) const {
        Value left = Rules::identity, right = Rules::identity;
        for (begin += size, end += size; begin < end; begin /= 2, end /= 2) {
            if (begin % 2) left = Rules::join(left, nodes[begin++]);
            if (end % 2) right = Rules::join(nodes[--end], right);
        }
        return Rules::join(left, right);
    }
};

// Rules also give `Update`, `apply(update, value, length)` and `compose(earlier, later)`.
template <class Rules>
class LazySegmentTree {
    using Value = typename Rules::Value;
    using Update = typename Rules::Update;

    struct Node {
        Value value = Rules::identity;
        std::optional<Update> pending;  // Applied to this node, and not yet to its children.
    };

    struct Span {
        int node, begin, end;
        Span left() const { return {2 * node, begin, (begin + end) / 2}; }
        Span right() const { return {2 * node + 1, (begin + end) / 2, end}; }
    };

    Span whole;
    std::vector<Node> nodes;

    void rejoin(Span span) {
        nodes[span.node].value =
            Rules::join(nodes[span.left().node].value, nodes[span.right().node].value);
    }

    void build(Span span, const std::vector<Value>& values) {
        if (span.end - span.begin == 1) {
            nodes[span.node].value = values[span.begin];
            return;
        }
        build(span.left(), values);
        build(span.right(), values);
        rejoin(span);
    }

    void cover(Span span, Update update) {
        Node& node = nodes[span.node];
        node.value = Rules::apply(update, node.value, span.end - span.begin);
        node.pending = node.pending ? Rules::compose(*node.pending, update) : update;
    }

    void push(Span span) {
        std::optional<Update>& pending = nodes[span.node].pending;
        if (!pending) return;
        cover(span.left(), *pending);
        cover(span.right(), *pending);
        pending.reset();
    }

    void apply(Span span, int begin, int end, Update update) {
        if (begin <= span.begin && span.end <= end) return cover(span, update);
        push(span);  // Or an older update would land on top of this one.
        if (begin < span.left().end) apply(span.left(), begin, end, update);
        if (end > span.left().end) apply(span.right(), begin, end, update);
        rejoin(span);
    }

    Value fold(Span span, int begin, int end) {
        if (begin <= span.begin && span.end <= end) return nodes[span.node].value;
        push(span);  // Or the children would be out of date.
        if (end <= span.left().end) return fold(span.left(), begin, end);
        if (begin >= span.left().end) return fold(span.right(), begin, end);
        return Rules::join(fold(span.left(), begin, end), fold(span.right(), begin, end));
    }

public:
    explicit LazySegmentTree(const std::vector<Value>& values)
        : whole{1, 0, static_cast<int>(values.size())}, nodes(2 * std::bit_ceil(values.size())) {
        build(whole, values);
    }

    void apply(int begin, int end, Update update) { apply(whole, begin, end, update); }
    Value fold(int begin, int end) { return fold(whole, begin, end); }
};

// ---- Rules that several problems use ----

template <class Number>
struct Sum {
    using Value = Number;
    using Update = Number;
    static constexpr Value identity = 0;
    static Value join(Value left, Value right) { return left + right; }
    static Value apply(Update added, Value sum, int length) { return sum + added * length; }
    static Update compose(Update earlier, Update later) { return earlier + later; }
};

struct Maximum {
    using Value = int;
    static constexpr Value identity = NONE;
    static Value join(Value left, Value right) { return std::max(left, right); }
};
