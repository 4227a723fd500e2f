"""Files that the site hands out, in forms that a browser or a spreadsheet will not run."""

import io
from collections.abc import Iterable, Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from flask import Response, abort, send_file

from judge.roster.spreadsheet import spreadsheet

_IMAGE_TYPES = {
    ".gif": "image/gif",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".webp": "image/webp",
}
# An SVG may hold scripts. Opened by itself under this policy it has no origin, and runs none.
_IMAGE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"
# The site's own policy would stop the browser's PDF viewer, which is isolated from us anyway.
_PDF_POLICY = "frame-ancestors 'none'"


def text_download(text: str | bytes, filename: str, mimetype: str = "text/plain") -> Response:
    response = Response(text, mimetype=mimetype)
    response.headers.set("Content-Disposition", "attachment", filename=filename)
    return response


def file_download(path: Path, filename: str) -> Response:
    response = send_file(
        path, "application/octet-stream", as_attachment=True, download_name=filename, max_age=0
    )
    response.headers["Cache-Control"] = "private, no-cache"
    return response


def statement_image(path: Path) -> Response:
    if path.suffix.lower() not in _IMAGE_TYPES:
        abort(404)
    return _untrusted_file(path, _IMAGE_TYPES[path.suffix.lower()], _IMAGE_POLICY)


def statement_document(path: Path) -> Response:
    return _untrusted_file(path, "application/pdf", _PDF_POLICY)


def zip_download(files: Mapping[str, str], filename: str) -> Response:
    archive = io.BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        for name, text in files.items():
            zipped.writestr(name, text)
    return text_download(archive.getvalue(), filename, "application/zip")


def csv_download(rows: Iterable[Iterable[str | float]], filename: str) -> Response:
    return text_download(spreadsheet(rows), filename, "text/csv")


def _untrusted_file(path: Path, mimetype: str, policy: str) -> Response:
    response = send_file(path, mimetype=mimetype, max_age=0)
    response.headers["Cache-Control"] = "private, no-cache"
    response.headers["Content-Security-Policy"] = policy
    return response
