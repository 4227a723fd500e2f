"""An explanation as `judge grade --explain` gives it."""

import gzip
import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from textwrap import fill, indent

from judge.drawing.layout import edge_label
from judge.drawing.rooted import RootedTree
from judge.drawing.scene import Scene
from judge.explain.results import Crash, Example, Explanation, Growth
from judge.explain.wording import PACES, amount, difference, tried
from judge.text import printable

_WIDTH = 88
_MOST_LINES = 40


def whole(explanation: Explanation) -> Explanation:
    """With a large input written out in the counterexample, for output that is not stored."""
    if not (explanation.attachment and explanation.counterexample):
        return explanation
    text = gzip.decompress(explanation.attachment).decode()
    return replace(explanation, counterexample=replace(explanation.counterexample, input=text))


def save_input(explanation: Explanation, folder: Path) -> Path | None:
    """Write the failing input to a file, if it is too long to print."""
    example = whole(explanation).counterexample
    if not (example and example.input) or _fits(example.input):
        return None
    data = example.input.encode()
    path = folder / f"{hashlib.sha256(data).hexdigest()[:12]}.txt"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    return path


def describe(explanation: Explanation, saved: Path | str | None = None) -> str:
    """`saved` is where an input that is too long to print can be had."""
    cause, example = explanation.likely_cause, explanation.counterexample
    texts = [explanation.summary, cause.description if cause else "", explanation.advice]
    if explanation.line and not (example and example.crash and example.crash.line):
        texts.insert(1, f"Line {explanation.line} {explanation.line_note}.")
    parts = [fill(text, _WIDTH) for text in texts if text]
    if explanation.counterexample:
        parts += _example(explanation.counterexample, saved)
    if explanation.growth:
        parts.append("\n".join(_growth(explanation.growth)))
    if explanation.effort.runs:
        parts.append(tried(explanation.effort))
    return printable("\n\n".join(parts).encode(errors="replace"))


def _fits(text: str) -> bool:
    return text.count("\n") <= _MOST_LINES and all(len(line) < 400 for line in text.split("\n"))


def _example(example: Example, saved: Path | str | None) -> Iterator[str]:
    yield difference(example.mismatch) if example.mismatch else fill(example.message, _WIDTH)
    if saved and not (example.input and _fits(example.input)):
        yield f"The input is in {saved}"
    elif example.input:
        yield _block("Input", example.input)
    if _fits(example.expected or ""):
        yield _block("Expected", example.expected or "")
        yield _block("Your output", example.actual[:2000] if example.actual else "(nothing)")
    if example.tree:
        yield _block(example.tree.caption.removesuffix("."), "\n".join(_outline(example.tree)))
    if example.crash:
        yield from _crash(example.crash)


def _block(title: str, text: str) -> str:
    return f"{title}:\n" + indent(text.rstrip("\n"), "    ")


def _outline(scene: Scene) -> Iterator[str]:
    tree = RootedTree(scene.root, (edge.ends for edge in scene.edges))
    vertices = {vertex.number: vertex for vertex in scene.vertices}
    edges = {frozenset(edge.ends): edge_label(edge) for edge in scene.edges}

    def lines(number: int, lead: str, margin: str) -> Iterator[str]:
        vertex = vertices[number]
        colour = None if vertex.black is None else "black" if vertex.black else "white"
        note = vertex.value or colour
        yield f"{lead}{number}" + (f" [{note}]" if note else "") + " *" * vertex.marked
        for child in tree.children[number]:
            last = child == tree.children[number][-1]
            stroke = "═" if tree.is_heavy(number, child) else "─"
            label = edges[frozenset((number, child))]
            branch = (
                ("└" if last else "├") + stroke + (f"({label})" if label else "") + f"{stroke} "
            )
            below = (" " if last else "│").ljust(len(branch))
            yield from lines(child, margin + branch, margin + below)

    yield from lines(scene.root, "", "")
    yield "(═ heavy edge, [vertex’s value], (edge’s value), * covered by the operation)"


def _crash(crash: Crash) -> Iterator[str]:
    if crash.line:
        quoted = (
            f"{'>' if line.number == crash.line else ' '} {line.number:>4} | {line.text}"
            for line in crash.source
        )
        yield f"Line {crash.line} of the program: {crash.reason}\n" + "\n".join(quoted)
    yield _block("Report", crash.details)


def _growth(growth: Growth) -> Iterator[str]:
    heading = f"{'Shape':<15}{'Growth':<16}{'Vertices':>9}{'Yours':>25}"
    yield heading if growth.is_counted else f"{heading}{'Accepted':>13}"
    for series in growth.series:
        last = series.timings[-1]
        accepted = "".join(f"{amount(timing):>13}" for timing in series.accepted[-1:])
        pace = PACES[series.pace]
        yield f"{series.shape:<15}{pace:<16}{last.vertices:>9,}{amount(last):>25}{accepted}"
