"""Create the input tables, their history, and the record of loads."""

from alembic import op

from fyke.records.schema import metadata

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.execute("create schema history")
    metadata.create_all(op.get_bind(), checkfirst=False)
