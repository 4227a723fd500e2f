"""Class lists as schools' systems export them. The people are placeholders."""

import csv
import io

import openpyxl
import pytest

from judge.errors import RosterError
from judge.roster.headings import Role
from judge.roster.marks import MarkedStudent, mark_sheet
from judge.roster.matching import match
from judge.roster.students import read_students
from judge.roster.table import Choices, read_table, with_roles

NAMES = ["Première Élève", "Second O'Pupil"]
EXPORTS = {
    "Canvas": """\
Student,ID,SIS User ID,SIS Login ID,Section,Name (71),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,5.00,(read only)
"Élève, Première",9001,0071,s1,Trees A,4,80
"O'Pupil, Second",9002,0072,s2,Trees A,,
"Student, Test",9003,,0123456789abcdef0123456789abcdef01234567,Trees A,,
""",
    "Moodle": """\
First name(s),Surname,ID number,Institution,Email address,Course total (Real)
Première,Élève,0071,Our School,s1@school.example,-
Second,O'Pupil,0072,Our School,S2@School.example,-
""",
    "Google Classroom": """\
Last Name,First Name,Email Address,Quiz
Date,,,3 Mar
Points,,,10
Élève,Première,s1@school.example,
O'Pupil,Second,s2@school.example,7
""",
    "Blackboard": """\
Last Name,First Name,Username,Student ID,Last Access,Availability,Total [Total Pts: 0] |17
Élève,Première,s1,0071,2030-01-01 10:00:00,Yes,
O'Pupil,Second,s2,0072,,Yes,
""",
    "Brightspace": """\
OrgDefinedId,Username,Last Name,First Name,Email,Quiz Points Grade,End-of-Line Indicator
#0071,#s1,Élève,Première,s1@school.example,,#
#0072,#s2,O'Pupil,Second,s2@school.example,3,#
""",
}
HEADINGS = [
    "E-mail,Given names,Family name",
    "Student Email,Student First Name,Student Last Name",
    "E-Mail-Adresse,Vorname,Name",
    "Courriel,Prénom,Nom",
    "Correo electrónico,Nombre,Apellido(s)",
    "Usuario,Nombres,Apellidos",
    "Адрес электронной почты,Имя,Фамилия",
    "Sähköposti,Etunimi,Sukunimi",
    "E-posta,Adı,Soyadı",
    "邮箱 (Email),名 (Given name),姓 (Family name)",
    "Netfang,Eiginnafn,Kenninafn",
]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def cells(text):
    return list(csv.reader(io.StringIO(text)))


def roster_of(data, **choices):
    data = data.encode() if isinstance(data, str) else data
    return read_students(read_table(data, Choices(**choices)))


def made(data, **choices):
    matches = match(roster_of(data, **choices).students, [])
    return [(it.username, it.student.full_name) for it in matches]


@pytest.mark.parametrize("system", EXPORTS)
def test_each_systems_export_gives_the_class_however_it_is_saved(system):
    rows = cells(EXPORTS[system])
    tabbed = "\r\n".join("\t".join(f'"{cell}"' for cell in row) for row in rows)
    for data in (EXPORTS[system], tabbed.encode("utf-16"), workbook(Grades=rows)):
        assert made(data) == list(zip(["s1", "s2"], NAMES, strict=True))


@pytest.mark.parametrize("headings", HEADINGS)
def test_headings_are_known_loosely_or_else_guessed(headings):
    sheet = f"{headings}\ns1@school.example,Première,Élève\ns2@school.example,Second,O'Pupil\n"
    assert made(sheet) == list(zip(["s1", "s2"], NAMES, strict=True))


@pytest.mark.parametrize(
    ("sheet", "accounts"),
    [
        ("Name\nPremière Élève\nSecond O'Pupil", ["premiere.eleve", "second.opupil"]),
        ("ФИО\nУченик Один", ["uchenik.odin"]),
        ("姓名\n学生\n学生", ["xuesheng", "xuesheng2"]),
        ("email\na+b@one.example\nA.B@two.example", ["a.b", "a.b2"]),
        ("username,email\n,s1@school.example\ns1,other@school.example", ["s12", "s1"]),
        (f"email\n{'x' * 60}@school.example", ["x" * 28]),
        ("Student ID,email\n0071,s1@school.example", ["0071"]),
        ("学籍番号,氏名\n0071,学生 一", ["0071"]),
        ("identifier,github_username,name\ns1@school.example,,One", ["s1"]),
        ("Élèves;Né(e) le\nPUPIL First;01/02", ["pupil.first"]),
        (
            "Name,Email\nA,a@school.example\n\n2. Events\nName,Time,Email\nA,9,a@school.example",
            ["a"],
        ),
        ("name\n🌳", ["deciduous_tree"]),
        ("First Pupil,s1@school.example\nSecond Pupil,s2@school.example", ["s1", "s2"]),
    ],
)
def test_usernames_are_made_where_there_are_none(sheet, accounts):
    assert [username for username, _ in made(sheet)] == accounts


@pytest.mark.parametrize(
    ("sheet", "name"),
    [
        ("Фамилия;Имя;Отчество\nТретий;Первый;Второй", "Первый Второй Третий"),
        ("Nombre,Apellido paterno,Apellido materno\nUno,Dos,Tres", "Uno Dos Tres"),
        ("Họ Lót,Tên SV\nMột Hai,Ba", "Một Hai Ba"),
        ("ชื่อ,นามสกุล\nหนึ่ง,สอง", "หนึ่ง สอง"),
        ("03 Student Last Name\t04 Student First Name\nPupil\tFirst", "First Pupil"),
        ("First name,Last name\nFirst Pupil,_", "First Pupil"),
        ('identifier,name\n"Pupil, First",fp\n"Pupil, Second",sp', "First Pupil"),
        ("姓,名\n山,川", "山川"),
        ("First name,Last name\nSame,Same", "Same Same"),
        ('Student,ID\n"Last, Jr., First",1', "First Last, Jr."),
        ("学号,姓名\n0071,学生".encode("gbk"), "学生"),
    ],
)
def test_every_part_of_a_name_is_kept(sheet, name):
    assert made(sheet)[0][1] == name


def test_whatever_is_not_used_is_said():
    rows = [
        ["Class list"],
        ["Name", "Email", "Class", "Nickname"],
        ["First Pupil", "family@school.example", "7A", "One"],
        ["Second Pupil", "family@school.example", "7A", "Two"],
        ["Third Pupil", "s3@school.example", "7A", "Three"],
        ["Third Pupil", "s3@school.example", "7B", "Three"],
        ["Fourth Pupil", "none", "", "Four"],
        ["", "", "7B", "Five"],
    ]
    data = workbook(Notes=[["Bring a pen"]], Class=rows)
    roster = roster_of(data)
    assert roster.remarks == (
        "The sheet “Notes” is not read.",
        "Row 1 is left out, as it is above the headings: Class list",
        "Row 8 is left out, as it has no name, username or e-mail address: 7B, Five",
        "Row 6 lists the student of row 5 again.",
        "Row 3 gets no e-mail address, as “family@school.example” is in several rows.",
        "Row 4 gets no e-mail address, as “family@school.example” is in several rows.",
        "Row 7 gets no e-mail address, as “none” is no address.",
    )
    assert [it.groups for it in roster.students] == [("7A",), ("7A",), ("7A", "7B"), ()]
    assert [it.heading for it in read_table(data, Choices()).columns if it.drops_names] == [
        "Nickname"
    ]
    assert "No column is read as a name" in roster_of("username\ns1").remarks[0]
    with pytest.raises(RosterError, match="no sheet 'Other'; there are: Notes, Class"):
        roster_of(data, sheet="Other")


def test_a_parents_address_is_never_the_students():
    (student,) = roster_of("Name,Parent e-mail\nFirst Pupil,parent@home.example").students
    assert student.email == ""


def test_the_coach_can_say_what_a_list_without_headings_holds():
    table = read_table(b"Pupil,First,7\nPupil,Second,8", Choices(heading_row=0))
    roles = (Role.FAMILY_NAME, Role.GIVEN_NAME)
    students = read_students(with_roles(table, roles)).students
    assert [it.full_name for it in students] == ["First Pupil", "Second Pupil"]
    with pytest.raises(RosterError, match="has 3 columns, not 4"):
        with_roles(table, roles * 2)


def test_a_workbooks_numbers_are_read_as_they_are_shown():
    (student,) = roster_of(workbook(A=[["ID", "Name"], [20301234567, "First Pupil"]])).students
    assert student.school_id == "20301234567"


@pytest.mark.parametrize("corner", ["Z50000", "CC1000000", "XFD1048576"])
def test_a_stray_cell_in_a_workbooks_far_corner_is_refused(corner):
    book = openpyxl.Workbook()
    book.active["A1"], book.active[corner] = "name", "stray"
    book.save(file := io.BytesIO())
    with pytest.raises(RosterError, match="a cell far outside the list"):
        roster_of(file.getvalue())


@pytest.mark.parametrize(
    ("system", "sheet"),
    [
        (
            "Canvas",
            "Student,ID,SIS User ID,SIS Login ID,Section,username,Week 1\n"
            '"Élève, Première",9001,0071,s1,Trees A,s1,80',
        ),
        (
            "Brightspace",
            "OrgDefinedId,Username,Last Name,First Name,Email,judge username,"
            "Week 1 Points Grade,End-of-Line Indicator\n"
            "#0071,#s1,Élève,Première,s1@school.example,s1,80,#",
        ),
    ],
)
def test_marks_go_back_under_the_schools_own_columns(system, sheet):
    student = roster_of(EXPORTS[system]).students[0]
    marked = MarkedStudent(student.columns, "s1", student.full_name, "", "", ["80"])
    assert list(mark_sheet(["Week 1"], [marked])) == cells(sheet)
