"""The names by which a species may be written."""

from fyke.database import Connection, literal
from fyke.resources import PROJECT_ROOT


def index_species_names(connection: Connection) -> None:
    """Makes `species_names` from the bundled list and the agency's `species`, whose names win."""
    bundled = literal(PROJECT_ROOT / "seeds" / "known_species.csv")
    connection.execute(f"""
        create or replace temporary table species_names as
        with known as (
            select species, scientific_name, aliases, 0 as origin
            from read_csv({bundled}, header = true, all_varchar = true, delim = ',')
            union all
            select species, scientific_name, aliases, 10 from species
        ),
        written as (
            select species, origin + 2 as rank, species as name from known
            union all
            select species, origin + 1, unnest(string_split(aliases, ';')) from known
            union all
            select species, origin, unnest([
                scientific_name, species || 's', species || 'es', regexp_replace(species, 'y$', 'ies')
            ]) from known
        ),
        best as (
            select name_key(name) as name, species from written
            where name_key(name) != ''
            qualify rank = max(rank) over (partition by name_key(name))
        )
        -- A name that two species share settles nothing.
        select name, if(count(distinct species) = 1, min(species), null) as species,
            string_agg(distinct species, ' or ' order by species) as candidates
        from best group by name""")


def species_hint(name: str) -> str:
    """SQL for the advice on a name that did not resolve."""
    return f"""(
        select ' Did you mean ' || arg_max(candidates, likeness order by name) || '?'
        from (select *, jaro_winkler_similarity(name, name_key({name})) as likeness from species_names)
        where likeness > 0.8
    )"""


def species_list_hint(names: str) -> str:
    """The same for a name that did not resolve in a list."""
    return species_hint(f"""(
        select min(item) from unnest(string_split({names}, ';')) as items (item)
        where name_key(item) != '' and name_key(item) not in (select name from species_names where species is not null)
    )""")
