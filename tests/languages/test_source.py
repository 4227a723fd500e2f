import codecs
import random
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from judge.languages.source import (
    MAX_SOURCE_BYTES,
    SourceRefused,
    decode_source,
    language_for_filename,
)
from judge.report import LanguageOffer

TEXT = "// Đường đi 木\nint main() {\n}\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_every_unicode_form_gives_the_same_text(encoding, newline):
    assert decode_source(TEXT.replace("\n", newline).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("comment", "encoding"),
    [
        ("подсчитываем размеры поддеревьев и выбираем тяжёлого сына", "cp1251"),
        ("部分木の大きさを求めて、重い辺を選ぶための表", "cp932"),
        ("计算每棵子树的大小，然后选择重儿子", "gbk"),  # noqa: RUF001
        ("Größe der Teilbäume", "cp1252"),
        ("café", "cp1252"),
    ],
)
def test_a_comment_in_a_legacy_code_page_is_read(comment, encoding):
    text = f"// {comment}\nint main() {{}}\n"
    assert decode_source(text.encode(encoding)) == text


def test_a_stray_byte_does_not_garble_the_rest_of_a_utf8_file():
    assert decode_source(TEXT.encode() + b"// \xe9") == TEXT + "// \ufffd"


def test_a_stray_nul_becomes_a_space():
    assert decode_source(b"int\0main() {}\n\x1a") == "int main() {}\n"


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" \r\n\t", "empty"),
        (b"x" * (MAX_SOURCE_BYTES + 1), "256 KiB"),
        (b"\x7fELF\2\1\1", "compiled program"),
        (b"PK\3\4 main.cpp", "zip"),
        (bytes(100), "binary"),
        (bytes(range(256)), "binary"),
        (random.Random(1).randbytes(2000), "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_give_the_reason(data, reason):
    with pytest.raises(SourceRefused, match=reason):
        decode_source(data)


def test_the_largest_source_is_accepted():
    assert len(decode_source(b"x" * MAX_SOURCE_BYTES)) == MAX_SOURCE_BYTES


@given(st.sampled_from([b"", codecs.BOM_UTF16_LE, b"# coding: cp932\n"]), st.binary(max_size=40))
def test_any_bytes_are_refused_or_give_text_that_can_be_stored(start, data):
    with suppress(SourceRefused):
        assert b"\0" not in decode_source(start + data).encode()


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("My Solution.CPP", "cpp"),
        ("a.cpp.py", "python"),
        ("C:\\work\\a.Py ", "python"),
        ("a.txt", None),
        ("py", None),
    ],
)
def test_the_extension_decides_the_language(name, language):
    offers = [
        LanguageOffer(identifier, "", "", (extension,), "", "", 1, "")
        for identifier, extension in (("cpp", ".cpp"), ("python", ".py"), ("pypy", ".py"))
    ]
    assert language_for_filename(name, offers) == language
