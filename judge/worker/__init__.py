"""A grader: thin Celery tasks that join the store to grading, and their upkeep."""
