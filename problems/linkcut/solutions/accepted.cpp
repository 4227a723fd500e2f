#include "../../common/trees.hpp"

// The tree is split into paths, each held in a splay tree that is ordered by depth. The root of a
// splay tree points to the vertex above its path. Node 0 is none, so vertex v is node v + 1.
class LinkCutTree {
    struct Node {
        int parent = 0;
        std::array<int, 2> child{};
        bool flipped = false;  // The children are still to be swapped, all the way down.
        int64 value = 0, sum = 0;
    };
    std::vector<Node> nodes;

    int side(int node) const { return nodes[nodes[node].parent].child[1] == node; }
    bool is_top(int node) const { return nodes[nodes[node].parent].child[side(node)] != node; }

    void rejoin(int node) {
        auto [left, right] = nodes[node].child;
        nodes[node].sum = nodes[left].sum + nodes[node].value + nodes[right].sum;
    }

    void push(int node) {
        if (!std::exchange(nodes[node].flipped, false)) return;
        std::swap(nodes[node].child[0], nodes[node].child[1]);
        for (int child : nodes[node].child) nodes[child].flipped ^= true;
    }

    void attach(int parent, int at, int child) {
        nodes[parent].child[at] = child;
        if (child) nodes[child].parent = parent;
        rejoin(parent);
    }

    void rotate(int node) {
        int parent = nodes[node].parent, above = nodes[parent].parent, at = side(node);
        if (!is_top(parent)) nodes[above].child[side(parent)] = node;
        nodes[node].parent = above;
        attach(parent, at, nodes[node].child[!at]);
        attach(node, !at, parent);
    }

    void splay(int node) {
        push(node);
        while (!is_top(node)) {
            int parent = nodes[node].parent;
            if (!is_top(parent)) push(nodes[parent].parent);
            push(parent);
            push(node);
            if (!is_top(parent)) rotate(side(node) == side(parent) ? parent : node);
            rotate(node);
        }
    }

    // Makes one splay tree, with the node on top, of the path from the root to the node.
    void expose(int node) {
        for (int below = 0, at = node; at; below = at, at = nodes[at].parent) {
            splay(at);
            attach(at, 1, below);
        }
        splay(node);
    }

    void make_root(int node) {
        expose(node);
        nodes[node].flipped = true;
    }

public:
    LinkCutTree(const Tree& tree, const std::vector<int>& values) : nodes(tree.size + 1) {
        for (int vertex = 0; vertex < tree.size; ++vertex) {
            Node& node = nodes[vertex + 1];
            node.value = node.sum = values[vertex];
            if (vertex != 0) node.parent = tree.parent[vertex] + 1;
        }
    }

    void link(int u, int v) {
        make_root(u);
        nodes[u].parent = v;
    }

    void cut(int u, int v) {
        make_root(u);
        expose(v);
        nodes[u].parent = 0;
        attach(v, 0, 0);
    }

    void add(int node, int amount) {
        splay(node);
        nodes[node].value += amount;
        rejoin(node);
    }

    int64 path_sum(int u, int v) {
        make_root(u);
        expose(v);
        return nodes[v].sum;
    }
};

int main() {
    int size = read_int(), operations = read_int();
    std::vector<int> initial = read_ints(size);
    LinkCutTree tree(Tree(read_edges(size, 0)), initial);
    while (operations--) {
        int kind = read_int(), u = read_int() + 1;
        if (kind == 0) {
            tree.cut(u, read_int() + 1);
            int w = read_int() + 1;
            tree.link(w, read_int() + 1);
        } else if (kind == 1) {
            tree.add(u, read_int());
        } else {
            print(tree.path_sum(u, read_int() + 1));
        }
    }
}
