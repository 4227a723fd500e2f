"""The database: models, migrations and the life of a submission."""
