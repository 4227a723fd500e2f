import codecs
import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from judge.errors import RosterError
from judge.roster.delimited import CODE_PAGES
from judge.roster.students import read_students
from judge.roster.table import Choices, read_table

CLEAN = "username,name,password\nada,Zoé Müller,first pass\nstudent2,Second Student,\n"
ACCOUNTS = [("ada", "Zoé Müller", "first pass"), ("student2", "Second Student", None)]


def parse_roster(data, encoding=None):
    return read_students(read_table(data, Choices(encoding))).students


def accounts(data, encoding=None):
    data = data.encode() if isinstance(data, str) else data
    return [(each.username, each.full_name, each.password) for each in parse_roster(data, encoding)]


SAVED = {
    "clean": CLEAN,
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "combining accents": CLEAN.replace("é", "e\u0301"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no final line end": CLEAN.rstrip(),
    "DOS end mark": CLEAN + "\x1a",
    "semicolons": CLEAN.replace(",", ";"),
    "sep line": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "upper-case header": CLEAN.replace("username,name,password", "USERNAME,NAME,PASSWORD"),
    "synonyms": CLEAN.replace("username,name,password", "Login ID,Full_Name,Initial password"),
    "empty rows": "\n,,\n" + CLEAN.replace("\nstudent2", "\n\n , ,\nstudent2") + ",,\n\n",
    "title line": "Class 7B, autumn;;\n" + CLEAN.replace(",", ";"),
    "title with quotes": '"Trees" class\n' + CLEAN,
    "quoted cells": "\n".join(f'"{row}"'.replace(",", '";"') for row in CLEAN.splitlines()),
    "padded cells": CLEAN.replace(",", " , ").replace("Zoé Müller", '"Zoé\xa0 Müller"'),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "short row": CLEAN.replace("Student,", "Student"),
    "repeated header": CLEAN.replace("student2", "username,name,password\nstudent2"),
    "text formulas": CLEAN.replace("ada", '="ada"'),
    "other columns": "No.,Last name,First name,Password,Student ID,User\n"
    "1,Müller,Zoé,first pass,17,ada\n2,Student,Second,,18,student2\n",
    "name beside surname": "login,Name,Surname,password\n"
    "ada,Zoé,Müller,first pass\nstudent2,Second,Student,\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_every_way_of_saving_gives_the_same_accounts(form):
    assert accounts(SAVED[form]) == ACCOUNTS


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    data = b'sep=,\nTitle\n\nuser,name\nada,"Two\nLines"\n\nstudent2,\n'
    assert [(it.row, it.full_name) for it in parse_roster(data)] == [(4, "Two Lines"), (6, "")]


def test_one_column_is_enough():
    assert accounts("Username\nada\n") == [("ada", "", None)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \r\n", "the file is empty"),
        (b"PK\x03\x04rest", "this workbook cannot be read: it is damaged"),
        (b"<html><table>", "a web page"),
        (b"ada,Ada\n", "row 1: no column is headed “username”"),
        (b"Title\nusername,name\n", "row 2: there are no students"),
        (b"username\nada\nstudent2\nADA\n", "row 4: the user name 'ADA' is also in row 2"),
        (b"username,name\nada,Last, First\n", "row 2: there are more cells than the header"),
        (b'username,name\nada,A\nb,"B\nc,C\n', "row 3: a double quote is not closed"),
        (b"username,Password,password\nada,a,b\n", "row 1: two columns are headed 'Password'"),
        (b"username,name\nada,\x1b[2J\n", "row 2: .* control character"),
        (codecs.BOM_UTF8 + b"username\nada\n\xff\n", "row 3: the text is not valid utf-8"),
    ],
)
def test_a_fault_is_named_with_its_row(data, message):
    with pytest.raises(RosterError, match=message):
        parse_roster(data)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Muñoz", "windows-1252"),
        ("Łukasz", "windows-1250"),
        ("Dvořák", "windows-1250"),
        ("Иванова", "windows-1251"),
        ("Şahin", "windows-1254"),
        ("Bērziņš", "windows-1257"),
        ("王芳", "gbk"),
        ("佐藤", "cp932"),
        ("Zoé", "macintosh"),
        ("Müller", "cp850"),
    ],
)
def test_a_doubtful_code_page_is_asked_for_and_never_guessed(name, page):
    data = f"username,name\nada,Plain\nstudent2,{name}\n".encode(page)
    with pytest.raises(RosterError, match=r"row 3: .* Choose its encoding"):
        parse_roster(data)
    assert page in CODE_PAGES
    assert accounts(data, page)[1] == ("student2", name, None)


def test_the_code_page_does_not_matter_in_cells_that_are_not_used():
    assert accounts("Класс\nusername,note\nada,да\n".encode("cp1251")) == [("ada", "", None)]


def test_unicode_is_not_overruled_by_a_chosen_code_page():
    assert accounts(CLEAN, "windows-1251") == ACCOUNTS


@pytest.mark.parametrize("encoding", ["klingon", "hex", "a\0b"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(RosterError, match="not the name of a text encoding"):
        parse_roster(CLEAN.encode("cp1252"), encoding)


CELLS = st.text('ab ,;"|é', min_size=1).map(lambda text: " ".join(text.split())).filter(bool)


@given(st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=4), st.sampled_from(",;\t"))
def test_whatever_a_csv_writer_quotes_is_read_back(rows, separator):
    expected = [(f"student{number}", *row) for number, row in enumerate(rows)]
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("username", "name", "password"), *expected])
    assert accounts(text.getvalue()) == expected


@given(st.binary(max_size=60))
def test_any_bytes_give_entries_or_a_roster_error(tail):
    try:
        entries = parse_roster(b"username,name\nada,A\n" + tail)
    except RosterError as error:
        assert str(error).startswith("row ")
    else:
        assert (entries[0].row, entries[0].username, entries[0].full_name) == (2, "ada", "A")
