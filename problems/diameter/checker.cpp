#include <algorithm>
#include <cctype>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <utility>
#include <vector>

// Accepts any longest path. Run as an ICPC output validator:
//     checker INPUT ANSWER FEEDBACK_FOLDER < OUTPUT
// The output is untrusted, so no number in it sizes or indexes anything before it is checked.

namespace {

constexpr int ACCEPTED = 42, WRONG_ANSWER = 43, BROKEN = 1;
constexpr std::size_t MOST_DIGITS = 18;

struct Rejection {
    std::string reason;
};

using Weights = std::map<std::pair<long long, long long>, long long>;

int skip_spaces() {
    int letter = std::getchar();
    while (std::isspace(letter)) letter = std::getchar();
    return letter;
}

long long read_number(const std::string& what) {
    int letter = skip_spaces();
    if (letter == EOF) throw Rejection{"the output ends before " + what};
    long long number = 0;
    for (std::size_t digits = 0; letter != EOF && !std::isspace(letter); ++digits) {
        if (!std::isdigit(letter)) throw Rejection{what + " is not a whole number of 0 or more"};
        if (digits == MOST_DIGITS) throw Rejection{what + " has too many digits"};
        number = number * 10 + (letter - '0');
        letter = std::getchar();
    }
    return number;
}

// Returns the length of the path in the output, having checked that it is one.
long long read_path(long long size, const Weights& weights) {
    using std::to_string;
    long long claimed = read_number("the length"), count = read_number("the number of vertices");
    if (count < 1 || count > size)
        throw Rejection{"a path cannot have " + to_string(count) + " vertices in this tree"};

    std::vector<bool> visited(size);
    long long length = 0, previous = 0;
    for (long long index = 0; index < count; ++index) {
        long long vertex = read_number("entry " + to_string(index + 1) + " of the path");
        if (vertex >= size) throw Rejection{"there is no vertex " + to_string(vertex)};
        if (visited[vertex]) throw Rejection{"the path visits " + to_string(vertex) + " twice"};
        visited[vertex] = true;
        if (index > 0) {
            auto edge = weights.find(std::minmax(previous, vertex));
            if (edge == weights.end())
                throw Rejection{"no edge joins " + to_string(previous) + " and " +
                                to_string(vertex)};
            length += edge->second;
        }
        previous = vertex;
    }
    if (skip_spaces() != EOF) throw Rejection{"the output goes on after the path"};
    if (length != claimed)
        throw Rejection{"the path has length " + to_string(length) + ", not " + to_string(claimed)};
    return length;
}

}  // namespace

int main(int argc, char** argv) {
    if (argc < 4) {
        std::cerr << "usage: checker INPUT ANSWER FEEDBACK_FOLDER < OUTPUT\n";
        return BROKEN;
    }
    auto conclude = [&](int status, const std::string& message) {
        std::ofstream(std::string(argv[3]) + "/judgemessage.txt") << message << '\n';
        if (status == BROKEN) std::cerr << message << '\n';
        return status;
    };

    std::ifstream input(argv[1]), answer(argv[2]);
    long long size = 0, longest = 0;
    input >> size;
    Weights weights;
    for (long long u, v, weight; input >> u >> v >> weight;) weights[std::minmax(u, v)] = weight;
    if (static_cast<long long>(weights.size()) != size - 1 || !(answer >> longest))
        return conclude(BROKEN, "the test's input or answer cannot be read");

    try {
        long long length = read_path(size, weights);
        if (length > longest) return conclude(BROKEN, "the output beats the test's answer");
        if (length < longest)
            throw Rejection{"the path has length " + std::to_string(length) +
                            ", but the longest has " + std::to_string(longest)};
        return ACCEPTED;
    } catch (const Rejection& rejection) {
        return conclude(WRONG_ANSWER, rejection.reason);
    }
}
