"""Random rows, drawn from the declarations, that are often valid and seldom sensible."""

import random

from fyke.resources import read_seed
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import Kind

SPECIES = ["walleye", "northern pike", "bluegill"]
DATES = [
    *(f"2024-04-{day:02}" for day in (1, 2, 3, 4, 6, 7, 30)),
    *("2024-02-29", "2024-06-15", "2024-12-31", "2025-01-04", "2025-04-02", "2026-04-02", "1999-01-01"),
]
# Mostly ordinary values, so that estimates are attempted, among the extremes that break formulas.
VALUES = {
    Kind.INTEGER: [0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 9, 40, 200],
    Kind.NUMBER: [0, 0.0001, 0.5, 1, 1, 1, 2, 3.5, 12, 24, 1440],
    Kind.REWARD: [0, 10],
    Kind.BOOLEAN: ["yes", "no"],
    Kind.DATE: DATES + DATES[:6] * 2,
    Kind.TIME: ["00:00", "07:00", "12:30", "23:59"],
    Kind.SPECIES: SPECIES + SPECIES[:1] * 3,
    Kind.SPECIES_LIST: ["all", "walleye", "walleye;bluegill"],
    Kind.LENGTH: [0, 0.1, 152.4, 300, 304.8, 381, 381, 400, 450, 520, 610, 700, 99_999],
    Kind.WEIGHT: [0, 0.001, 300, 500, 900, 2000, 1e9],
    Kind.AREA: [0, 0.001, 500, 1e9],
}
EXTREMES = {Kind.INTEGER: [2_000_000_000], Kind.NUMBER: [1e-30, 2e9]}
WORDS = ["a", "a", "a", "b", "all", "it's <b>=1;"]
IDS = {"effort_id": 8, "fish_id": 60, "tag": 25, "second_tag": 25, "replacement_tag": 25, "interview_id": 20}
ROWS = {"fish": 150, "ages": 40, "creel_counts": 30, "creel_interviews": 20, "creel_catch": 25, "efforts": 10}


def _value(rng, field, own):
    if field.name in own:
        return rng.choice(own[field.name])
    if field.name in IDS:
        return rng.randrange(IDS[field.name])
    if field.name == "year":
        return rng.choice([2019, 2020, 2021, 2022, 2023, 2024, 2025])
    if field.kind is Kind.CHOICE:
        return rng.choice(list(field.choices))
    if field.kind in EXTREMES and rng.random() < 0.01:
        return rng.choice(EXTREMES[field.kind])
    return rng.choice(VALUES.get(field.kind, WORDS))


def _setting(rng, known, own):
    numbers = [known["minimum"] or 0, known["maximum"] or 1000, 0.5, 1, 2, 5, 15]
    value = rng.choice(
        {"choice": known["choices"].split(";"), "boolean": ["yes", "no"]}.get(known["type"])
        or (WORDS if known["type"].startswith(("text", "label")) else numbers)
    )
    return {"name": known["name"], "value": value, "survey_id": rng.choice(own["survey_id"] + own["group_id"])}


def add_odd_lake(records, seed):
    """Three surveys, two of which look for the first one's marks. Load them with --skip-bad-rows."""
    rng, lake = random.Random(seed), f"odd-{seed}"
    first, *later = surveys = [f"{lake}-{name}" for name in "abc"]
    own = {"water_id": [lake], "survey_id": surveys + [first] * 3, "group_id": [f"{lake}-group"], "standard": [lake]}
    records.add("waters", water_id=lake, area_acres=rng.choice(VALUES[Kind.AREA]), region=rng.choice(WORDS))
    records.survey(first, "2024-04-01", lake, end_date=rng.choice([None, "2024-04-07"]))
    for survey in later:
        records.survey(survey, rng.choice(DATES), lake, marking_survey_id=rng.choice([first, first, survey, None]))
    for survey in surveys:
        for period, start, end in (("a", "2024-04-01", rng.choice(DATES[:7])), ("b", "2024-12-31", "2025-01-04")):
            hours = rng.choice([0.0001, 12, 24])
            records.add(
                "creel_periods", survey_id=survey, period=period, start_date=start, end_date=end, fishing_hours=hours
            )
    for table in INPUT_TABLES.values():
        if table.name in ("species", "waters", "surveys", "settings", "creel_periods"):
            continue
        # Real files leave whole columns out, and fill others only now and then.
        filled = {field.name: rng.choice([0, 0, 0.3, 0.9, 1, 1]) for field in table.fields}
        for _ in range(rng.randint(0, 2 * ROWS.get(table.name, 6))):
            records.add(
                table.name,
                {
                    field.name: _value(rng, field, own)
                    for field in table.fields
                    if field.required or field.name == "survey_id" or rng.random() < filled[field.name]
                },
            )
    for known in read_seed("default_settings"):
        if rng.random() < 0.2:
            records.add("settings", _setting(rng, known, own))
