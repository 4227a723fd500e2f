"""The built-in languages together with the operator's."""

import codecs
import tomllib
from pathlib import Path

from pydantic import ValidationError

from judge.errors import JudgeError
from judge.languages.builtin import LANGUAGES, SCRIPT
from judge.languages.model import Language


def load_languages(file: Path | None) -> tuple[Language, ...]:
    """A table of the file adds a language, or changes the fields it names of a built-in one."""
    languages = {language.id: language for language in LANGUAGES}
    for identifier, table in (_read(file) if file else {}).items():
        where = f"{file}: [{identifier}]"
        if not isinstance(table, dict):
            raise JudgeError(f"{file}: {identifier} must be inside a table, such as [ruby]")
        if identifier == SCRIPT.id:
            raise JudgeError(f"{where}: that id is reserved")
        enabled = table.pop("enabled", True)
        if not isinstance(enabled, bool):
            raise JudgeError(f"{where} enabled: must be true or false")
        if not enabled:
            languages.pop(identifier, None)
            continue
        known = languages[identifier].model_dump() if identifier in languages else {}
        try:
            languages[identifier] = Language.model_validate({**known, **table, "id": identifier})
        except ValidationError as error:
            faults = (f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors())
            raise JudgeError(f"{where} {'; '.join(faults)}") from None
    return tuple(languages.values())


def _read(file: Path) -> dict[str, object]:
    try:
        data = file.read_bytes()
        is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return tomllib.loads(data.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except OSError as error:
        raise JudgeError(f"cannot read JUDGE_LANGUAGES_FILE {file}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise JudgeError(f"{file}: line {line} is not UTF-8. Save the file as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise JudgeError(f"{file} is not valid TOML: {error}") from None
