"""The JSON of each thing that the API returns. Fields may be added, but never changed."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime

from flask import url_for

from judge.contests.scoring import Cell
from judge.problem.model import Problem
from judge.report import FULL_SCORE, LanguageOffer, Verdict
from judge.store.accounts import Account
from judge.store.boards import Line
from judge.store.listings import SubmissionRow
from judge.store.models import Json
from judge.store.standings import Place, Standing, Tally
from judge.web.contest_view import ContestView
from judge.web.context import now
from judge.web.presentation import iso_time


def account(user: Account) -> Json:
    return {
        "username": user.username,
        "full_name": user.full_name,
        "admin": user.is_admin,
        "solved": user.solved,
    }


def problem_summary(
    problem: Problem, tally: Tally, standing: Standing | None, hidden: bool
) -> Json:
    return {
        "id": problem.id,
        "title": problem.title,
        "version": problem.version,
        "topics": problem.topics,
        "time_limit_ms": problem.limits.time_ms,
        "memory_limit_mib": problem.limits.memory_mib,
        "test_count": problem.test_count,
        "proven_languages": problem.proven_languages,
        "max_score": problem.scoring.max_score if problem.scoring else FULL_SCORE,
        "hidden": hidden,
        "solved": standing is not None and standing.solved,
        "submissions": tally.submissions,
        "accepted": tally.accepted,
        "solvers": tally.solvers,
    }


def problem_details(problem: Problem, fastest: Iterable[SubmissionRow]) -> Json:
    language = problem.statement.language if problem.translations else None
    pdf_url = url_for(
        "problems.statement_pdf", problem_id=problem.id, lang=language, _external=True
    )
    return {
        "statement": problem.statement.markdown,
        "statement_pdf_url": pdf_url if problem.statement.pdf else None,
        "samples": [
            {"input": sample.input, "answer": sample.answer}
            | ({"dialogue": sample.dialogue} if sample.dialogue else {})
            for sample in problem.samples
        ],
        "interactive": problem.protocol.interactor is not None,
        "attachments": {
            name: url_for("problems.attachment", problem_id=problem.id, name=name, _external=True)
            for name in problem.attachments
        },
        "editorial": problem.editorial,
        "fastest": [
            {
                "user": row.username,
                "language": row.language,
                "time_ms": row.time_ms,
                "memory_kib": row.memory_kib,
            }
            for row in fastest
        ],
    }


def language(offer: LanguageOffer) -> Json:
    return {
        "id": offer.id,
        "name": offer.name,
        "version": offer.version,
        "extensions": offer.extensions,
        "compile_command": offer.compile_command,
        "run_command": offer.run_command,
        "time_factor": offer.time_factor,
    }


def place(row: Place) -> Json:
    return {
        "rank": row.rank,
        "user": row.username,
        "solved": row.solved,
        "partial_points": row.partial_points,
        "last_solved_at": iso_time(row.last_solved_at),
    }


def submission_summary(row: SubmissionRow) -> Json:
    score = FULL_SCORE * (row.verdict is Verdict.AC) if row.score is None else row.score
    return {
        "id": row.id,
        "user": row.username,
        "problem": row.problem,
        "contest": row.contest,
        "language": row.language,
        "created_at": iso_time(row.created_at),
        "status": row.status,
        "verdict": row.verdict,
        "time_ms": row.time_ms,
        "memory_kib": row.memory_kib,
        "score": score if row.verdict else None,
        "max_score": (row.max_score or FULL_SCORE) if row.verdict else None,
        "url": submission_url(row.id),
    }


def submission_url(submission_id: int) -> str:
    return url_for("submissions.show", submission_id=submission_id, _external=True)


def contest(view: ContestView) -> Json:
    seat, fields = view.seat, asdict(view.contest)
    times = {name: iso_time(it) for name, it in fields.items() if isinstance(it, datetime)}
    return {
        **fields,
        **times,
        "problems": [slot.id for slot in view.slots if slot.is_named],
        "description": view.contest.description if view.shows_problems else "",
        "status": view.contest.span.phase(now()),
        "frozen": view.is_frozen,
        "joined": seat.joined_at is not None,
        "your_start": iso_time(seat.span.start),
        "your_end": iso_time(seat.span.deadline),
        "url": url_for("contests.show", contest_id=view.contest.id, _external=True),
    }


def board_line(view: ContestView, line: Line) -> Json:
    result = line.result
    return {
        "rank": line.rank,
        "user": line.username,
        "solved": result.solved,
        "penalty": result.penalty,
        "score": result.score,
        "problems": [
            {
                "label": slot.label,
                "problem": slot.id if slot.is_named else None,
                **asdict(result.cells.get(slot.id, Cell())),
            }
            for slot in view.slots
        ],
    }
