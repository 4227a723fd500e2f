"""Builds SVG and HTML elements. Whatever is not already markup is escaped."""

from markupsafe import Markup, escape


def element(name: str, *children: str, **attributes: str | float) -> Markup:
    """`class_` stands for `class`, and any other underscore in an attribute for a hyphen."""
    written = Markup().join(
        Markup(' {}="{}"').format(key.rstrip("_").replace("_", "-"), _spelled(value))
        for key, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, Markup().join(map(escape, children)))


def classes(*always: str, **wanted: bool) -> str:
    return " ".join([*always, *(name for name, present in wanted.items() if present)])


def _spelled(value: str | float) -> str:
    return value if isinstance(value, str) else f"{round(value, 1):g}"
