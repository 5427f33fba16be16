import re
from collections import defaultdict

from support.shared import PUBLISHED, REPOSITORY, needs_shared, read_rows

SPECIES = {row["species"]: row for row in read_rows(REPOSITORY / "seeds" / "known_species.csv")}


def names_of(row):
    common = row["species"]
    written = [common, f"{common}s", f"{common}es", row["scientific_name"], *row["aliases"].split(";")]
    return {" ".join(re.findall(r"\w+", name.lower())) for name in written if name}


def test_no_name_belongs_to_two_species():
    owners = defaultdict(set)
    for species, row in SPECIES.items():
        for name in names_of(row):
            owners[name].add(species)
    assert len(SPECIES) >= 150
    assert {name: found for name, found in owners.items() if len(found) > 1} == {}


@needs_shared
def test_the_reports_names_and_guilds_are_known():
    for printed in read_rows(PUBLISHED / "reference" / "species.csv"):
        row = SPECIES[printed["species"]]
        assert row["feeding_guild"] == printed["feeding_guild"]
        assert printed["scientific_name"].lower().rstrip(".") in names_of(row)
