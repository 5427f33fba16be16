"""Checking staged settings against the seed of defaults, and writing their values in one form."""

from fyke.database import Connection, literal
from fyke.loading.problems import add_problems
from fyke.resources import PROJECT_ROOT

_NUMBER = "coalesce(read_number({0}, 'point'), read_number({0}, 'comma'))"
_IN_RANGE = "between coalesce(minimum, -1e9) and coalesce(maximum, 1e9)"
_ITEMS = "list_filter(list_transform(string_split(value, ';'), lambda item: trim(item)), lambda item: item != '')"
_SHORTEST = r"regexp_replace(({0})::varchar, '\.0$', '')"


def _numbers(items: str, whole: bool) -> str:
    number = _NUMBER.format("item")
    is_good = f"coalesce({number} {_IN_RANGE} and ({number} % 1 = 0 or not {whole}), false)"
    written = f"array_to_string(list_transform({items}, lambda item: {_SHORTEST.format(number)}), ';')"
    return f"if(list_bool_and(list_transform({items}, lambda item: {is_good})), {written}, null)"


# Type in the seed -> SQL for the value as stored (null if it is wrong), and what is expected.
_TYPES = {
    "length": (_numbers("[value]", whole=False), "a number"),
    "number": (_numbers("[value]", whole=False), "a number"),
    "integer": (_numbers("[value]", whole=True), "a whole number"),
    # 12,15 may be two numbers as well as one.
    "number_list": (
        f"if(value like '%,%' and value not like '%;%', null, {_numbers(_ITEMS, whole=False)})",
        "numbers separated by ;",
    ),
    "integer_list": (f"if(value like '%,%', null, {_numbers(_ITEMS, whole=True)})", "whole numbers separated by ;"),
    "text_list": (f"array_to_string({_ITEMS}, ';')", "names separated by ;"),
    "boolean": ("to_boolean(value)::varchar", "yes or no"),
    "choice": (
        "list_filter(string_split(choices, ';'), lambda item: name_key(item) = name_key(value))[1]",
        "one of ",
    ),
    "label": ("lower(value)", "text"),
    "text": ("value", "text"),
}


def check_settings(connection: Connection) -> None:
    seed = literal(PROJECT_ROOT / "seeds" / "default_settings.csv")
    stored = " ".join(f"when '{kind}' then {sql}" for kind, (sql, _) in _TYPES.items())
    wanted = " ".join(f"when '{kind}' then {literal(words)}" for kind, (_, words) in _TYPES.items())
    connection.execute(f"""
        create temporary table known_settings as
        select * replace (
            unnest(if(type = 'length', [left(name, -2) || 'in', left(name, -2) || 'mm'], [name])) as name,
            minimum::double as minimum, maximum::double as maximum, string_split(varies_by, ';') as varies_by
        )
        from read_csv({seed}, header = true, all_varchar = true, delim = ',');

        update staged.settings set name = replace(name_key(name), ' ', '_');

        create temporary table judged as
        select settings.*, type, varies_by, case type {stored} end as stored_value,
            concat(
                case type {wanted} end, replace(choices, ';', ', '),
                ', at least ' || {_SHORTEST.format("minimum")}, ', at most ' || {_SHORTEST.format("maximum")},
                ' for ', name
            ) as wanted
        from staged.settings left join known_settings using (name)
        where name is not null""")
    nearest = "(select arg_max(known.name, jaro_winkler_similarity(known.name, judged.name)) from known_settings known)"
    add_problems(
        connection,
        "judged where type is null",
        "name",
        "name",
        "'a known setting'",
        f"' Did you mean ' || {nearest} || '?'",
    )
    add_problems(
        connection,
        "judged where type is not null and value is not null and stored_value is null",
        "value",
        "value",
        "wanted",
    )
    for column, breakdown in {"survey_id": "survey", "species": "species", "sex": "sex"}.items():
        add_problems(
            connection,
            f"judged where {column} is not null and {column} != 'all' and '{breakdown}' not in varies_by",
            column,
            column,
            f"'a blank, since ' || name || ' does not vary by {breakdown}'",
        )
    add_problems(
        connection,
        """(from judged where type = 'length'
        qualify name != first(name) over (
            partition by left(name, -2), survey_id, species, sex order by source_id, row_id
        ))""",
        "name",
        "name",
        "'this setting in inches or in millimetres, not both'",
    )
    connection.execute("""
        update staged.settings
        set value = coalesce(stored_value, settings.value), sex = if('sex' in varies_by, settings.sex, null)
        from judged where settings.source_id = judged.source_id and settings.row_id = judged.row_id""")
