"""Alembic's entry point. Fyke passes a connection; plain `alembic` uses the current workspace."""

from alembic import context
from sqlalchemy import Connection

from fyke.records.migrating import engine_for
from fyke.records.schema import metadata
from fyke.workspace import Workspace


def migrate(connection: Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata, include_schemas=True)
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    migrate(given)
else:
    with engine_for(Workspace.at().records).begin() as opened:
        migrate(opened)
