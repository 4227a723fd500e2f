"""Finds the run of standard headers with which a C++ program begins.

The run ends at the first line that is not a comment, such a header or a pragma that sets options.
So it holds nothing of the student's own, and reading it twice is the same as reading it once.
"""

import re

from judge.languages.layout import Layout

_MOST_LINES = 100
_STANDARD = """
    algorithm any array atomic bit bitset charconv chrono compare complex concepts deque exception
    forward_list fstream functional future initializer_list iomanip ios iosfwd iostream istream
    iterator limits list locale map memory mutex new numbers numeric optional ostream queue random
    ranges ratio regex set span sstream stack stdexcept streambuf string string_view thread tuple
    type_traits typeinfo unordered_map unordered_set utility valarray variant vector
    bits/stdc++.h bits/extc++.h ext/algorithm ext/numeric ext/rope immintrin.h x86intrin.h
    ext/pb_ds/assoc_container.hpp ext/pb_ds/hash_policy.hpp ext/pb_ds/priority_queue.hpp
    ext/pb_ds/tree_policy.hpp ext/pb_ds/trie_policy.hpp
    memory.h unistd.h sys/mman.h sys/resource.h sys/stat.h sys/time.h
"""
_FROM_C = """
    assert ctype errno fenv float inttypes limits locale math signal stdarg stddef stdint stdio
    stdlib string time wchar wctype
"""
_HEADERS = {*_STANDARD.split(), *(it for c in _FROM_C.split() for it in (f"c{c}", f"{c}.h"))}

# A comment that ends in a backslash swallows the next line, so none with a backslash is skipped.
_GAP = rb"(?:\s|//[^\n\\]*\n|/\*[^\\]*?\*/)*+"
_FIRST_INCLUDE = re.compile(_GAP + rb"#[ \t]*include[ \t]*[<\"]([^>\"\n]+)[>\"]")
_LINE = re.compile(
    _GAP
    + rb"#[ \t]*(?:include[ \t]*<(?P<header>[\w./+]+)>"
    + rb'|pragma[ \t]+GCC[ \t]+(?P<option>(?:optimize|target)[ \t]*\([\w \t",.=-]{1,300}\)))'
    + rb"(?=[ \t]*(?://[^\n\\]*)?\n)"
)


def begins_with_header(layout: Layout, header: str) -> bool:
    """Only then is it certain that a precompiled header leaves the program's meaning alone."""
    if not header or len(layout.sources) != 1 or header in layout.files:
        return False
    match = _FIRST_INCLUDE.match(layout.files[layout.sources[0]])
    return match is not None and match[1] == header.encode()


def opening_of(layout: Layout) -> str:
    """A line for each of its directives, up to the last header. Empty if there is none."""
    if len(layout.sources) != 1:
        return ""
    source, position = layout.files[layout.sources[0]], 0
    lines: list[str] = []
    while len(lines) < _MOST_LINES and (match := _LINE.match(source, position)):
        if match["option"]:
            lines.append(f"#pragma GCC {match['option'].decode()}\n")
        elif (header := match["header"].decode()) in _HEADERS:
            lines.append(f"#include <{header}>\n")
        else:
            break
        position = match.end()
    while lines and lines[-1].startswith("#pragma"):
        lines.pop()
    return "".join(lines)
