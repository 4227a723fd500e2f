#include "../../common/trees.hpp"

struct Route {
    int64 length;
    std::vector<int> vertices;  // From the far end back to the start.
};

Route farthest_from(const std::vector<Edge>& edges, int start) {
    Tree tree(edges, start);
    std::vector<int64> distance(tree.size);
    for (const Edge& edge : edges) distance[tree.lower_end(edge)] = edge.weight;
    for (int vertex : tree.order) distance[vertex] += distance[tree.parent[vertex]];
    int end = static_cast<int>(std::ranges::max_element(distance) - distance.begin());
    Route route{distance[end], {end}};
    while (end != start) route.vertices.push_back(end = tree.parent[end]);
    return route;
}

int main() {
    std::vector<Edge> edges = read_edges(read_int(), 0, Weights::present);
    // The vertex farthest from any other is an end of some longest path.
    Route longest = farthest_from(edges, 0);
    longest = farthest_from(edges, longest.vertices.front());
    print(longest.length, ' ');
    print(std::ssize(longest.vertices));
    for (int vertex : longest.vertices)
        print(vertex, vertex == longest.vertices.back() ? '\n' : ' ');
}
