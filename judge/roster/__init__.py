"""Class lists: `table` reads a file, `students` its rows, and `matching` finds their accounts."""
