"""What a column of a class list holds, by its heading or else by its cells."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from enum import StrEnum

EMAIL = re.compile(r"[^@\s,;<>]{1,64}@[^@\s,;<>]{1,180}")


class Role(StrEnum):
    USERNAME = "username"
    EMAIL = "email"
    ID = "id"
    FULL_NAME = "name"
    FAMILY_GIVEN = "family-given"
    GIVEN_NAME = "given"
    MIDDLE_NAME = "middle"
    FAMILY_NAME = "family"
    PASSWORD = "password"
    GROUP = "group"
    KEPT = "keep"
    IGNORED = "ignore"

    @property
    def label(self) -> str:
        return _LABELS[self]


NAMES = (Role.FULL_NAME, Role.FAMILY_GIVEN, Role.GIVEN_NAME, Role.MIDDLE_NAME, Role.FAMILY_NAME)
IDENTIFIERS = (Role.USERNAME, Role.EMAIL, Role.ID)
SINGLE = (*IDENTIFIERS, Role.FULL_NAME, Role.FAMILY_GIVEN, Role.PASSWORD)
"""At most one column has each of these."""

_LABELS = {
    Role.USERNAME: "Username",
    Role.EMAIL: "E-mail address",
    Role.ID: "The school’s id",
    Role.FULL_NAME: "Full name",
    Role.FAMILY_GIVEN: "Family name, given name",
    Role.GIVEN_NAME: "Given name",
    Role.MIDDLE_NAME: "Middle name",
    Role.FAMILY_NAME: "Family name",
    Role.PASSWORD: "Password",
    Role.GROUP: "Group",
    Role.KEPT: "Kept for exports",
    Role.IGNORED: "Ignored",
}
# Of several headings for one role, the earliest wins.
_HEADINGS = {
    Role.USERNAME: "username login loginname loginid sisloginid user userid account accountname "
    "handle netid benutzername anmeldename usuario nombredeusuario identifiant nomdutilisateur "
    "nomeutente nomedeusuario gebruikersnaam kullanıcıadı nazwaużytkownika användarnamn brugernavn "
    "brukernavn käyttäjätunnus логин имяпользователя логін "
    "用户名 账号 帳號 ユーザー名 ユーザ名 아이디",
    Role.EMAIL: "email emailaddress mail emailid primaryemail emailadresse emailadres courriel "
    "adressedecourriel adresseemail adressemail correo correoelectrónico direccióndecorreo "
    "indirizzoemail endereçodeemail adresemail epost epostadress eposta epostaadresi sähköposti "
    "почта электроннаяпочта адресэлектроннойпочты електроннапошта 邮箱 电子邮件 电子邮箱 "
    "电子邮件地址 電子郵件 メール メールアドレス 이메일",
    Role.ID: "sisuserid orgdefinedid studentid studentnumber studentno idnumber sisid "
    "matrikelnummer idnummer studentnummer matricule matricola matrícula numérodidentification "
    "númerodeid rollno rollnumber 学号 學號 学籍番号 학번 "
    "stamnummer leerlingnummer mssv mãsv mãsinhviên รหัสนักศึกษา รหัสนักเรียน เลขประจำตัว sid id "
    "identifier",
    Role.FULL_NAME: "fullname name studentname displayname realname student nombre nom nome naam "
    "namn navn nimi nombrecompleto nombreyapellidos nomecompleto nomcomplet vollständigername "
    "sortablename pupil alumno estudiante aluno élève étudiant schüler imięinazwisko adsoyad "
    "adısoyadı họvàtên họtên фио піб ученик студент ονοματεπώνυμο 姓名 氏名 名前 이름 성명 الاسم "
    "ชื่อสกุล ชื่อนามสกุล ชื่อ",
    Role.GIVEN_NAME: "firstname firstnames givenname givennames forename forenames first fname "
    "vorname prénom prénoms nombres primeironome voornaam förnamn fornavn etunimi imię jméno ad "
    "adı tên имя ім’я όνομα 名 名字 roepnaam tênsv keresztnév",
    Role.MIDDLE_NAME: "middlename middlenames middle tussenvoegsel отчество побатькові",
    Role.FAMILY_NAME: "lastname lastnames familyname surname last lname nachname familienname "
    "nomdefamille apellido apellidos apellidopaterno apellidomaterno primerapellido "
    "segundoapellido sobrenome apelido cognome achternaam efternamn efternavn etternavn sukunimi "
    "nazwisko příjmení soyad soyadı họ фамилия прізвище επώνυμο 姓 姓氏 성 "
    "họlót họđệm họvàtênđệm vezetéknév นามสกุล สกุล",
    Role.PASSWORD: "password initialpassword temporarypassword passwd pass pwd passwort kennwort "
    "contraseña motdepasse senha wachtwoord hasło şifre пароль 密码 密碼 パスワード 비밀번호",
    Role.GROUP: "group groups section sections class gruppe gruppen klasse groupe groupes classe "
    "grupo grupos turma groep klasa группа группы класс 班级 クラス "
    "クラス名 klas lớp groupname classname",
    Role.KEPT: "endoflineindicator integrationid rootaccount",
}
_OWNERS = ("students", "student", "pupil", "school", "user", "legal", "your")
_OTHER_PEOPLE = re.compile("parent|guardian|teacher|tutor|contact|mother|father")


def plain(text: str) -> str:
    """Only its letters and digits, without capitals or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


_KNOWN = {
    plain(word): (role, place)
    for role, words in _HEADINGS.items()
    for place, word in enumerate(words.split())
}
_EITHER_HALF = {
    plain(it) for it in ("name", "nombre", "nom", "nome", "naam", "namn", "navn", "이름", "ชื่อ")
}
_FAMILY_FIRST = {plain(it) for it in ("họ", "họlót", "họđệm", "họvàtênđệm", "vezetéknév")}
_ENDINGS = [
    word
    for word, (role, _) in _KNOWN.items()
    if role in (*NAMES, Role.USERNAME, Role.EMAIL)
    and word.endswith(("name", "mail"))
    and len(word) > 4
]
"""These are known whatever stands before them, as in "03 Student Last Name"."""
_AS_USERNAME = {"studentid", "studentnumber"}


def count_known(cells: Sequence[str]) -> int:
    """How many are headings that we know. 0 unless the row could head a list of people."""
    if any(map(EMAIL.fullmatch, cells)):  # A student may be named like a heading.
        return 0
    roles = [role for role in by_headings(cells) if role is not Role.IGNORED]
    return len(roles) if {*IDENTIFIERS, *NAMES}.intersection(roles) else 0


def by_headings(headings: Sequence[str]) -> list[Role]:
    found = sorted(
        (match[1:], index, match[0])
        for index, heading in enumerate(headings)
        if (match := next(_matches(heading), None))
    )
    roles = [Role.IGNORED] * len(headings)
    first: dict[Role, str] = {}
    for (_, _, word), index, role in found:
        heading = first.setdefault(role, headings[index].casefold())
        is_spare = heading != headings[index].casefold()
        if is_spare and role in IDENTIFIERS:
            roles[index] = Role.KEPT
        elif not is_spare or (role is Role.FAMILY_NAME and "apellido" in word):
            roles[index] = role
    words = {role: word for (_, _, word), _, role in reversed(found)}
    halves = {Role.GIVEN_NAME, Role.FAMILY_NAME}
    if words.get(Role.FULL_NAME) in _EITHER_HALF and len(missing := halves - set(roles)) == 1:
        roles[roles.index(Role.FULL_NAME)] = missing.pop()
    if Role.USERNAME not in roles and words.get(Role.ID) in _AS_USERNAME:
        roles[roles.index(Role.ID)] = Role.USERNAME
    return roles


def _matches(heading: str) -> Iterator[tuple[Role, int, int, str]]:
    """The role, how loosely it matches, and the word with its place among that role's."""
    parts = [heading, *re.split(r"[(\[/\n\uff08]", heading)]
    if _OTHER_PEOPLE.search(plain(heading)):
        return
    for looseness, part in enumerate(map(plain, parts)):
        endings = filter(part.endswith, _ENDINGS)
        for word in (part, part.removesuffix("s"), *map(part.removeprefix, _OWNERS), *endings):
            if word in _KNOWN:
                role, place = _KNOWN[word]
                yield role, looseness + (word != part), place, word


def with_guesses(
    roles: Sequence[Role], headings: Sequence[str], columns: Sequence[Sequence[str]]
) -> list[Role]:
    """Looks among the ignored columns for addresses and names that no heading has announced."""
    roles = list(roles)
    for index, cells in enumerate(columns):
        filled = [cell for cell in cells if cell]
        is_sortable = plain(headings[index]) in ("student", "studentname", "sortablename")
        has_commas = 2 * sum(", " in cell for cell in filled) > len(filled)
        if roles[index] is Role.FULL_NAME and is_sortable and has_commas:
            roles[index] = Role.FAMILY_GIVEN
        elif roles[index] is Role.ID and has_commas and looks_like_names(cells):
            # GitHub Classroom's "identifier" is the school's name, and its "name" a profile's.
            if Role.FULL_NAME in roles:
                roles[roles.index(Role.FULL_NAME)] = Role.IGNORED
            roles[index] = Role.FAMILY_GIVEN
        elif roles[index] is Role.ID and Role.EMAIL not in roles and _are_addresses(filled):
            roles[index] = Role.EMAIL
        elif roles[index] is not Role.IGNORED or _OTHER_PEOPLE.search(plain(headings[index])):
            continue
        elif _are_addresses(filled):
            roles[index] = Role.IGNORED if Role.EMAIL in roles else Role.EMAIL
        elif looks_like_names(cells):
            roles[index] = _missing_name(roles, index, filled)
    return roles


def _are_addresses(cells: Sequence[str]) -> bool:
    return bool(cells) and all(map(EMAIL.fullmatch, cells))


def puts_family_first(heading: str) -> bool:
    """Whether this heading of a family name is Vietnamese or Hungarian."""
    return plain(heading) in _FAMILY_FIRST


def looks_like_names(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return (
        len(set(filled)) > max(1, len(cells) // 2)
        and all(unicodedata.category(it)[0] in "LM" or it in " .,'’·-" for it in "".join(filled))
        and all(2 <= len(cell) <= 80 for cell in filled)
        and 2 * sum(not cell.islower() for cell in filled) > len(filled)
    )


def _missing_name(roles: Sequence[Role], index: int, cells: Sequence[str]) -> Role:
    named = {role for role in roles if role in NAMES}
    beside = set(roles[max(0, index - 1) : index + 2])
    if not named:
        is_whole = 2 * sum(" " in cell or is_ideographic(cell) for cell in cells) > len(cells)
        return Role.FULL_NAME if is_whole else Role.GIVEN_NAME
    if named == {Role.GIVEN_NAME} and named <= beside:
        return Role.FAMILY_NAME
    return Role.GIVEN_NAME if named == {Role.FAMILY_NAME} and named <= beside else Role.IGNORED


def is_ideographic(name: str) -> bool:
    """Chinese, Japanese or Korean, where the family name comes first."""
    return bool(name) and all(unicodedata.east_asian_width(letter) == "W" for letter in name)
