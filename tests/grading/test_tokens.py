"""The default output validator, against the package format's specification."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from judge.errors import JudgeError
from judge.grading.tokens import compare, validate_flags


def check(answer, output, flags=""):
    return compare(answer, output, validate_flags(flags.split()))


@pytest.mark.parametrize(
    ("answer", "output", "flags", "accepted"),
    [
        (b"1 2\n", b"\t1\x0b\x0c2 \r\n\n", "", True),
        (b"1 2", b"1\xa02", "", False),
        (b"", b" \n", "", True),
        (b"Yes", b"yES", "", True),
        (b"Yes", b"yES", "case_sensitive", False),
        ("é".encode(), "É".encode(), "", False),
        (b"1", b"1.0", "", False),
        (b"a b\n", b"A B\n", "space_change_sensitive", True),
        (b"a b\n", b"a b", "space_change_sensitive", False),
        (b"a b\n", b"a\tb\n", "space_change_sensitive", False),
        (b"a\n", b" a\n", "space_change_sensitive", False),
        (b"200", b"2.0e2", "float_tolerance 0", True),
        (b"1.0", b"1.1", "float_absolute_tolerance 0.1", True),
        (b"1.0", b"1.1001", "float_absolute_tolerance 0.1", False),
        (b"-1000", b"-1001", "float_relative_tolerance 1e-3", True),
        (b"-1000", b"-1001", "float_absolute_tolerance 1e-3", False),
        (b"0", b"1e-9", "float_relative_tolerance 1e-3", False),
        (b"0", b"+.1e-8", "float_tolerance 1e-3", True),
        (b"9", b"10", "float_relative_tolerance 0 float_absolute_tolerance 1", True),
        (b"1", b"nan", "float_tolerance 1e9", False),
        (b"1", b"1_0", "float_tolerance 1e9", False),
        (b"1", b"1e999999999", "float_tolerance 1e9", False),
        (b"inf x", b"INF X", "float_tolerance 1", True),
        (b"1 2", b"1", "float_tolerance 9", False),
    ],
)
def test_flags(answer, output, flags, accepted):
    assert check(answer, output, flags).accepted is accepted


@pytest.mark.parametrize(
    ("answer", "output", "message"),
    [
        (b"1 2 5", b"1 2 4", "answer 3: expected 5, got 4"),
        (b"1 2", b"1", "answer 2: expected 2, but the output ended"),
        (b"1", b"1 2", "answer 2: expected the end of the output, got 2"),
        (b"1", b"x" * 999, f"answer 1: expected 1, got {'x' * 32}…"),
        (b"0" * 99 + b"1", b"0" * 100, "answer 1, from character 100: expected 1, got 0"),
        (b"0" * 99 + b"1", b"0" * 99, "answer 1, from character 100: expected 1, got its end"),
    ],
)
def test_messages(answer, output, message):
    assert check(answer, output).message == message


def test_a_spacing_fault_is_named():
    message = check(b"1 2\n", b"1  2\n", "space_change_sensitive").message
    assert message.startswith("before answer 2: the spaces")


@pytest.mark.parametrize(
    "flags",
    [
        "ignore_case",
        "float_tolerance",
        "float_tolerance tiny",
        "float_tolerance -1",
        "float_tolerance 1 float_absolute_tolerance 1",
    ],
)
def test_bad_flags_are_refused_by_name(flags):
    with pytest.raises(JudgeError, match=r"ignore_case|float_\w*tolerance"):
        validate_flags(flags.split())


TEXTS = st.text("ab \n", max_size=8).map(str.encode)


@given(TEXTS, TEXTS, st.integers(65_528, 65_538))
def test_it_agrees_with_splitting_whole_texts_at_the_edge_of_a_chunk(answer, output, padding):
    assert check(b" " * padding + answer, output).accepted is (answer.split() == output.split())
    assert check(b" " * padding + answer, answer).accepted


def test_memory_stays_small_beside_the_output():
    answer, output = b"10\n" * 300_000, b"10 " * 300_000
    tracemalloc.start()
    try:
        assert check(answer, output).accepted
        assert tracemalloc.get_traced_memory()[1] < 4 << 20
    finally:
        tracemalloc.stop()
