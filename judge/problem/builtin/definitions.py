"""Finds the built-in problems: every folder of `problems/` that has a `problem.py`."""

import importlib
import math
import os
from pathlib import Path

import problems
from judge.errors import JudgeError
from judge.problem.model import UnknownProblem
from problems.kit.definition import Definition


def problem_ids() -> list[str]:
    """In course order, and last any whose definition cannot be loaded."""

    def place(name: str) -> tuple[float, str]:
        try:
            return definition(name).rank, name
        except JudgeError:
            return math.inf, name

    return sorted(_folder_names(), key=place)


def definition(problem_id: str) -> Definition:
    if not _has_folder(problem_id):
        known = ", ".join(problem_ids())
        raise UnknownProblem(f"there is no built-in problem {problem_id!r}; they are: {known}")
    try:
        found: Definition = importlib.import_module(f"problems.{problem_id}.problem").PROBLEM
    except Exception as error:
        raise JudgeError(f"cannot load problems/{problem_id}/problem.py: {error!r}") from error
    if found.id != problem_id:
        raise JudgeError(f"problems/{problem_id}/problem.py must pass `package=__package__`")
    return found


def _folder_names() -> list[str]:
    folders = (folder for root in problems.__path__ for folder in Path(root).iterdir())
    return [folder.name for folder in folders if _has_folder(folder.name)]


def _has_folder(name: str) -> bool:
    """`isfile`, unlike `Path.is_file`, answers for a name that is too long for a file."""
    files = (Path(root, name, "problem.py") for root in problems.__path__)
    return "/" not in name and any(map(os.path.isfile, files))
