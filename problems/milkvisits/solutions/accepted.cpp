#include "../../common/trees.hpp"

int main() {
    int size = read_int(), queries = read_int();
    std::vector<int> types = read_ints(size);
    HeavyLight tree(read_edges(size, 1));
    std::vector<std::vector<int>> positions_of(size + 1);
    for (int position = 0; position < size; ++position)
        positions_of[types[tree.vertex_at[position]]].push_back(position);

    auto holds = [&](Run run, int type) {
        auto next = std::ranges::lower_bound(positions_of[type], run.begin);
        return next != positions_of[type].end() && *next < run.end;
    };
    std::string answers;
    while (queries--) {
        int u = read_int() - 1, v = read_int() - 1, type = read_int();
        bool found = false;
        tree.for_vertices(u, v, [&](Run run) { found |= holds(run, type); });
        answers += found ? '1' : '0';
    }
    std::puts(answers.c_str());
}
