"""A statement as a page shows it: in the reader's language, in pieces around its samples."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

from flask import abort, request, url_for
from markupsafe import Markup

from judge.problem.model import Problem, Statement
from judge.store.models import Revision
from judge.web.access import is_admin
from judge.web.context import site
from judge.web.markup import render_markdown
from judge.web.visibility import visible_problem

_LANGUAGE_NAMES = {
    "ar": "العربية", "da": "Dansk", "de": "Deutsch", "en": "English", "es": "Español",
    "fi": "Suomi", "fr": "Français", "is": "Íslenska", "it": "Italiano", "ja": "日本語",
    "ko": "한국어", "nb": "Norsk", "nl": "Nederlands", "no": "Norsk", "pl": "Polski",
    "pt": "Português", "ru": "Русский", "sv": "Svenska", "uk": "Українська", "vi": "Tiếng Việt",
    "zh": "中文",
}  # fmt: skip
_SPEAKERS = {"<": "Judge", ">": "You"}


@dataclass(frozen=True)
class StatementView:
    problem: Problem
    revision_id: int | None = None
    """Set in the coach's preview, whose files may not be those of the current revision."""

    @classmethod
    def requested(cls, problem_id: str) -> "StatementView":
        """For a request for one of the statement's files."""
        number = request.args.get("revision", "")
        if not (is_admin() and number.isdecimal() and len(number) < 10):
            return cls(site().catalog.with_files(visible_problem(problem_id)))
        with site().database.read() as session:
            revision = session.get(Revision, int(number)) or abort(404)
        return cls(site().catalog.with_files(site().catalog.load(revision.problem_id, revision.id)))

    @cached_property
    def statement(self) -> Statement:
        """In the language that the address names, or else in the one that the browser prefers."""
        known = {it.language: it for it in (self.problem.statement, *self.problem.translations)}
        chosen = request.args.get("lang", "")
        if chosen not in known:
            # The browser's own order decides, even if it names its first language with a region.
            wanted = (code for tag in request.accept_languages.values() for code in (tag, tag[:2]))
            chosen = next((code for code in wanted if code in known), "")
        return known.get(chosen, self.problem.statement)

    @property
    def title(self) -> str:
        return self.statement.title or self.problem.title

    @property
    def languages(self) -> dict[str, str]:
        """Each code with its name. Empty if there is no choice."""
        problem = self.problem
        codes = [it.language for it in (problem.statement, *problem.translations)]
        return {code: _LANGUAGE_NAMES.get(code, code) for code in codes if problem.translations}

    @cached_property
    def texts(self) -> list[Markup]:
        """One piece before each sample, and one after the last."""
        text, count = self.statement.markdown, len(self.problem.samples)
        places = (*self.statement.sample_places, *[len(text)] * count)[:count]
        return [self.rendered(text[start:end]) for start, end in pairwise((0, *places, None))]

    def rendered(self, markdown: str) -> Markup:
        return render_markdown(
            markdown, {it: self.url("image", name=it) for it in self.statement.images}
        )

    def url(self, view: str, **values: Any) -> str:
        language = self.statement.language if self.problem.translations else None
        return url_for(
            f"problems.{view}",
            problem_id=self.problem.id,
            revision=self.revision_id,
            lang=language,
            **values,
        )

    @staticmethod
    def turns(dialogue: str) -> list[tuple[str, str]]:
        """Who speaks, and what they say. Nobody speaks where a new pass starts."""
        runs = groupby(dialogue.splitlines(), lambda line: _SPEAKERS.get(line[:1], ""))
        turns = [(speaker, "\n".join(line[1:] for line in lines)) for speaker, lines in runs]
        return [(speaker, text) for speaker, text in turns if speaker or "--" in text]
