"""Create the input tables, their history, and the record of loads."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

LENGTH = sa.Numeric(10, 4)

# A name that ends in ! is not null.
PROVENANCE: dict[str, Any] = {
    "load_id!": sa.Integer,
    "source_id!": sa.Integer,
    "source_file!": sa.Text,
    "source_sheet": sa.Text,
    "source_row": sa.Integer,
}

INPUT_TABLES: dict[str, dict[str, Any]] = {
    "species": {
        "species!": sa.Text,
        "scientific_name": sa.Text,
        "aliases": sa.Text,
        "feeding_guild": sa.Text,
        "max_length_mm": LENGTH,
    },
    "waters": {
        "water_id!": sa.Text,
        "name": sa.Text,
        "county": sa.Text,
        "region": sa.Text,
        "area_acres": sa.Double,
        "latitude": sa.Double,
        "longitude": sa.Double,
        "is_simulated": sa.Boolean,
    },
    "surveys": {
        "survey_id!": sa.Text,
        "water_id!": sa.Text,
        "start_date!": sa.Date,
        "end_date": sa.Date,
        "program": sa.Text,
        "marking_survey_id": sa.Text,
        "species_recorded": sa.Text,
    },
    "survey_groups": {
        "group_id!": sa.Text,
        "survey_id!": sa.Text,
    },
    "settings": {
        "name!": sa.Text,
        "value!": sa.Text,
        "survey_id": sa.Text,
        "species": sa.Text,
        "sex": sa.Text,
        "reason": sa.Text,
    },
    "efforts": {
        "survey_id!": sa.Text,
        "effort_id!": sa.Text,
        "gear!": sa.Text,
        "date": sa.Date,
        "effort": sa.Double,
        "effort_unit": sa.Text,
        "is_valid": sa.Boolean,
        "species_recorded": sa.Text,
        "station": sa.Text,
        "section": sa.Text,
        "latitude": sa.Double,
        "longitude": sa.Double,
        "pass": sa.Integer,
    },
    "fish": {
        "survey_id!": sa.Text,
        "species!": sa.Text,
        "effort_id": sa.Text,
        "fish_id": sa.Text,
        "date": sa.Date,
        "count": sa.Integer,
        "in_catch": sa.Boolean,
        "length_mm": LENGTH,
        "length_type": sa.Text,
        "weight_g": sa.Double,
        "sex": sa.Text,
        "is_mature": sa.Boolean,
        "age": sa.Integer,
        "structure": sa.Text,
        "checked_for_marks": sa.Boolean,
        "is_recapture": sa.Boolean,
        "tag": sa.Text,
        "tag_reward": sa.Double,
        "second_tag": sa.Text,
        "second_tag_reward": sa.Double,
        "is_clipped": sa.Boolean,
        "mark_station": sa.Text,
        "replacement_tag": sa.Text,
        "fate": sa.Text,
    },
    "ages": {
        "survey_id!": sa.Text,
        "age!": sa.Integer,
        "fish_id": sa.Text,
        "reader": sa.Text,
        "reading": sa.Integer,
        "is_final": sa.Boolean,
        "structure": sa.Text,
        "species": sa.Text,
        "length_mm": LENGTH,
        "length_type": sa.Text,
        "sex": sa.Text,
    },
    "tag_returns": {
        "date!": sa.Date,
        "tag": sa.Text,
        "fish_id": sa.Text,
        "second_tag": sa.Text,
        "survey_id": sa.Text,
        "fate": sa.Text,
        "reported_by": sa.Text,
        "water_id": sa.Text,
        "section": sa.Text,
        "species": sa.Text,
        "length_mm": LENGTH,
        "length_type": sa.Text,
    },
    "holidays": {
        "date!": sa.Date,
        "survey_id": sa.Text,
    },
    "creel_periods": {
        "survey_id!": sa.Text,
        "period!": sa.Text,
        "start_date!": sa.Date,
        "end_date!": sa.Date,
        "fishing_hours!": sa.Double,
        "season": sa.Text,
        "year": sa.Text,
        "releases_recorded": sa.Text,
        "shifts": sa.Text,
    },
    "creel_counts": {
        "survey_id!": sa.Text,
        "date!": sa.Date,
        "count!": sa.Double,
        "unit!": sa.Text,
        "time": sa.Time,
        "mode": sa.Text,
        "section": sa.Text,
        "site": sa.Text,
        "minutes": sa.Double,
        "day_type": sa.Text,
    },
    "creel_interviews": {
        "survey_id!": sa.Text,
        "interview_id!": sa.Text,
        "date!": sa.Date,
        "is_complete!": sa.Boolean,
        "hours": sa.Double,
        "start_time": sa.Time,
        "end_time": sa.Time,
        "anglers": sa.Integer,
        "party_size": sa.Integer,
        "mode": sa.Text,
        "section": sa.Text,
        "target_species": sa.Text,
        "day_type": sa.Text,
    },
    "creel_catch": {
        "survey_id!": sa.Text,
        "interview_id!": sa.Text,
        "species!": sa.Text,
        "harvested": sa.Integer,
        "released": sa.Integer,
    },
    "creel_fish": {
        "survey_id!": sa.Text,
        "date!": sa.Date,
        "species!": sa.Text,
        "count": sa.Integer,
        "length_mm": LENGTH,
        "checked_for_marks": sa.Boolean,
        "is_recapture": sa.Boolean,
        "tag": sa.Text,
        "is_clipped": sa.Boolean,
    },
    "creel_period_estimates": {
        "survey_id!": sa.Text,
        "period!": sa.Text,
        "measure!": sa.Text,
        "species": sa.Text,
        "estimate!": sa.Double,
        "se": sa.Double,
        "two_se": sa.Double,
    },
    "stocking": {
        "water_id!": sa.Text,
        "species!": sa.Text,
        "year!": sa.Integer,
        "count!": sa.Integer,
        "life_stage": sa.Text,
    },
    "covariates": {
        "water_id!": sa.Text,
        "year!": sa.Integer,
        "name!": sa.Text,
        "value!": sa.Double,
    },
    "growth_standards": {
        "standard!": sa.Text,
        "species!": sa.Text,
        "age!": sa.Integer,
        "length_mm!": LENGTH,
        "season": sa.Text,
        "structure": sa.Text,
    },
    "registered_harvest": {
        "water_id!": sa.Text,
        "species!": sa.Text,
        "year!": sa.Integer,
        "harvested!": sa.Integer,
    },
    "published_estimates": {
        "water_id!": sa.Text,
        "year!": sa.Integer,
        "metric!": sa.Text,
        "value!": sa.Double,
        "species": sa.Text,
        "value_se": sa.Double,
        "sample_size": sa.Integer,
        "is_reliable": sa.Boolean,
        "survey_id": sa.Text,
        "start_date": sa.Date,
        "end_date": sa.Date,
        "gear": sa.Text,
        "effort_unit": sa.Text,
        "program": sa.Text,
        "season": sa.Text,
        "ageing_structure": sa.Text,
        "method": sa.Text,
        "size_class": sa.Text,
        "legal_length_mm": LENGTH,
        "feeding_guild": sa.Text,
        "age": sa.Integer,
        "source": sa.Text,
        "note": sa.Text,
    },
}

OTHER_TABLES: dict[str, dict[str, Any]] = {
    "loads": {
        "load_id!": sa.Integer,
        "loaded_at!": sa.DateTime,
        "fyke_version!": sa.Text,
        "options!": sa.Text,
        "mapping": sa.Text,
        "unloaded_at": sa.DateTime,
    },
    "unloads": {
        "load_id!": sa.Integer,
        "after_load_id!": sa.Integer,
    },
    "load_sources": {
        "source_id!": sa.Integer,
        "load_id!": sa.Integer,
        "table_name!": sa.Text,
        "source_file!": sa.Text,
        "source_sheet": sa.Text,
        "sha256!": sa.Text,
        "fingerprint!": sa.Text,
        "columns_given!": sa.Text,
        "n_rows!": sa.Integer,
    },
    "replacements": {
        "load_id!": sa.Integer,
        "source_id!": sa.Integer,
        "scope": sa.Text,
    },
    "skipped_rows": {
        "table_name!": sa.Text,
        "scope": sa.Text,
        "reasons!": sa.Text,
        "row_values!": sa.Text,
        "load_id!": sa.Integer,
        "source_id!": sa.Integer,
        "source_file!": sa.Text,
        "source_sheet": sa.Text,
        "source_row": sa.Integer,
    },
}


def create(table: str, columns: dict[str, Any], schema: str | None = None) -> None:
    declared = [sa.Column(name.rstrip("!"), kind, nullable=not name.endswith("!")) for name, kind in columns.items()]
    op.create_table(table, *declared, schema=schema)


def upgrade() -> None:
    op.execute("create schema history")
    for table, columns in INPUT_TABLES.items():
        create(table, columns | PROVENANCE)
        create(table, columns | PROVENANCE, schema="history")
    for table, columns in OTHER_TABLES.items():
        create(table, columns)
