"""Adds the school's names for a student, groups, contests, and what a worker has to build."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    _people()
    _contests()
    _taking_part()
    op.add_column("workers", sa.Column("unbuilt", sa.JSON, nullable=False, server_default="[]"))


def _people() -> None:
    op.add_column("users", sa.Column("email", sa.Text))
    op.create_index("ix_users_email", "users", ["email"], unique=True)
    op.add_column("users", sa.Column("school_id", sa.Text, nullable=False, server_default=""))
    op.add_column("users", sa.Column("school_columns", sa.JSON(none_as_null=True)))
    # Nothing tells who made an earlier account, so a roster asks about each once.
    op.add_column(
        "users", sa.Column("vouched", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.create_table(
        "student_groups",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("name_key", sa.Text, nullable=False),
        sa.Column("join_code", sa.Text),
        sa.UniqueConstraint("name_key", name="uq_student_groups_name_key"),
        sa.UniqueConstraint("join_code", name="uq_student_groups_join_code"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "memberships",
        sa.Column("group_id", sa.Integer, sa.ForeignKey("student_groups.id"), primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), primary_key=True, index=True),
    )


def _contests() -> None:
    op.create_table(
        "contests",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("description", sa.Text, nullable=False),
        sa.Column("kind", sa.String(16), nullable=False),
        sa.Column("scoring", sa.String(16), nullable=False),
        sa.Column("best", sa.String(16), nullable=False),
        sa.Column("problems", sa.JSON, nullable=False),
        sa.Column("group_id", sa.Integer, sa.ForeignKey("student_groups.id")),
        sa.Column("start", sa.DateTime, nullable=False),
        sa.Column("end", sa.DateTime, nullable=False),
        sa.Column("penalty_minutes", sa.Integer, nullable=False),
        sa.Column("freeze_minutes", sa.Integer),
        sa.Column("revealed", sa.Boolean, nullable=False),
        sa.Column("window_minutes", sa.Integer),
        sa.Column("late_end", sa.DateTime),
        sa.Column("late_deduction", sa.Integer, nullable=False),
    )
    # On SQLite, Alembic would copy the whole table to add this reference.
    op.execute(
        "ALTER TABLE submissions ADD COLUMN contest_id TEXT "
        "CONSTRAINT fk_submissions_contest_id REFERENCES contests (id)"
    )
    op.create_index(
        "ix_submissions_contest_id_user_id_id", "submissions", ["contest_id", "user_id", "id"]
    )


def _taking_part() -> None:
    op.create_table(
        "participations",
        sa.Column("contest_id", sa.Text, sa.ForeignKey("contests.id"), primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), primary_key=True, index=True),
        sa.Column("joined_at", sa.DateTime, nullable=False),
        sa.Column("extension", sa.DateTime),
    )
    op.create_table(
        "board_rows",
        sa.Column("contest_id", sa.Text, sa.ForeignKey("contests.id"), primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), primary_key=True),
        sa.Column("frozen", sa.Boolean, primary_key=True),
        sa.Column("score", sa.Double, nullable=False),
        sa.Column("solved", sa.Integer, nullable=False),
        sa.Column("penalty", sa.Integer, nullable=False),
        sa.Column("last_solve", sa.Integer, nullable=False),
        sa.Column("cells", sa.JSON(none_as_null=True), nullable=False),
    )
    op.create_index(
        "ix_board_rows_order",
        "board_rows",
        ["contest_id", "frozen", sa.text("score DESC"), "penalty", "last_solve", "user_id"],
    )
    op.create_table(
        "messages",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("contest_id", sa.Text, sa.ForeignKey("contests.id"), nullable=False, index=True),
        sa.Column("asker_id", sa.Integer, sa.ForeignKey("users.id")),
        sa.Column("problem_id", sa.Text),
        sa.Column("question", sa.Text),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("answer", sa.Text),
        sa.Column("answered_at", sa.DateTime, index=True),
        sa.Column("public", sa.Boolean, nullable=False),
        sqlite_autoincrement=True,
    )
