"""The reference pages of docs/ follow the declarations, the seed of settings and the warehouse's comments."""

from fyke.resources import read_seed
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import Kind
from support.generated import check_current, markdown_table, page

INPUT_RULES = """
A file or sheet is matched to a table by its name (`fish.csv`, `Fish 2024.xlsx`, sheet `Creel counts`), or else by its
columns. [Loading a season](loading.md) covers formats and corrections; [mappings](mappings.md) cover other layouts.

- **Bold** columns are required. Ids and tags are text, so leading zeros count.
- A unit is never guessed: a bare `length` column is refused. A file may have several unit columns; where a row fills
  two, they must agree to within rounding.
- Lists are separated by `;`. Yes/no columns take true/false, yes/no, y/n and 1/0.
- Species are accepted by common name, plural, scientific name or alias, and come out as the lower-case common name.
"""

SETTINGS_RULES = """
A biologist's choices are rows of the `settings` table, loaded like any other file:

```csv
name,value,survey_id,species,sex,reason
legal_length_in,15,,walleye,,Statewide limit
catch_curve_min_age,5,long-lake-2024,walleye,female,Younger females were not all mature
```

A blank survey, species or sex means all. The row that names the most wins; between equals, survey beats species and
species beats sex. Sex `all` is the estimate for the sexes together. A later row for the same name, survey, species
and sex takes the place of the earlier one. A setting that ends in `_in` may be given as `_mm` instead. A blank
default means that Fyke chooses, or does without. The `survey_settings` table shows what applies to each survey.
"""

RESULT_RULES = """
Every table is in the default schema of `warehouse.duckdb`, with the descriptions below as its comments.

- An estimate `x` comes with `x_se` and, where they apply, 95% limits `x_lower` and `x_upper`.
- What cannot be estimated is null, and `status` says why. An estimate with a status other than `ok` needs care.
- Rates and shares are fractions. Sex `all` is an estimate of its own, so never add it to the sexes.
- A survey group's pooled estimates have the group's id as their `survey_id`.
"""


def describe_field(field):
    names = " or ".join(f"**{header}**" if field.required else header for header in field.headers)
    kind = ", ".join(f"`{choice}`" for choice in field.choices) if field.kind is Kind.CHOICE else field.kind.value
    default = (
        {True: "yes", False: "no"}[field.default]
        if field.kind is Kind.BOOLEAN and field.default is not None
        else field.default
    )
    return names, kind, default, field.description


def contents(names):
    return " · ".join(f"[{name}](#{name})" for name in names)


def test_input_tables_page_is_current():
    sections = [
        f"## {table.name}\n\nOne row per {table.grain}. "
        + (f"Loaded again by `{table.scope}`." if table.scope else f"Updates by `{'`, `'.join(table.key.columns)}`.")
        + "\n\n"
        + markdown_table(["Column", "Holds", "Default", "Meaning"], map(describe_field, table.fields))
        for table in INPUT_TABLES.values()
    ]
    check_current("docs/input-tables.md", page("Input tables", INPUT_RULES, contents(INPUT_TABLES), *sections))


def test_settings_page_is_current():
    rows = [
        (
            f"`{row['name']}`",
            row["choices"].replace(";", ", ") or row["type"].replace("_", " "),
            row["default_value"],
            row["varies_by"].replace(";", ", "),
            row["description"],
        )
        for row in read_seed("default_settings")
    ]
    table = markdown_table(["Setting", "Takes", "Default", "May vary by", "Meaning"], rows)
    check_current("docs/settings.md", page("Settings", SETTINGS_RULES, table))


def described_tables(warehouse):
    return warehouse.query("""
        select tables.table_name, tables.comment,
            list([column_name, lower(data_type), columns.comment] order by column_index) as columns
        from duckdb_tables() as tables join duckdb_columns() as columns using (table_oid)
        group by all order by all""")


def test_every_table_and_column_has_a_comment(warehouse):
    tables = described_tables(warehouse)
    assert [table["table_name"] for table in tables if not table["comment"]] == []
    assert [f"{table['table_name']}.{name}" for table in tables for name, _, text in table["columns"] if not text] == []


def test_result_tables_page_is_current(warehouse):
    tables = described_tables(warehouse)
    sections = [
        f"## {table['table_name']}\n\n{table['comment']}\n\n"
        + markdown_table(["Column", "Type", "Meaning"], table["columns"])
        for table in tables
    ]
    names = contents(table["table_name"] for table in tables)
    check_current("docs/result-tables.md", page("Result tables", RESULT_RULES, names, *sections))
