"""What a biologist would write without Fyke: read the files once, then loop over surveys with pandas and SciPy.

It shares no code with Fyke, and follows the definitions in docs/methods with their default settings. It knows only
the layout that `fyke simulate` writes, and checks nothing.

Usage: per_survey.py CSV_FOLDER OUTPUT_FOLDER
"""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import pandas as pd
from per_survey_creel import creel_totals
from per_survey_netting import age_structure, catch_curve, cpue, final_ages, growth, schumacher_eschmeyer

TEXT = dict.fromkeys(("survey_id", "effort_id", "fish_id", "interview_id", "tag", "replacement_tag"), "str")
FLAGS = dict.fromkeys(("is_recapture", "is_clipped", "is_mature"), "boolean")

Result = tuple[str, dict]  # a table's name and one of its rows


def read(folder: Path, table: str, *dates: str) -> Callable[[str], pd.DataFrame]:
    """Returns a function that gives one survey's rows."""
    rows = pd.read_csv(folder / f"{table}.csv", dtype=TEXT | FLAGS, parse_dates=list(dates), low_memory=False)
    positions = rows.groupby("survey_id").indices
    return lambda survey_id: rows.iloc[positions.get(survey_id, [])]


def netting_results(
    efforts: pd.DataFrame, fish: pd.DataFrame, readings: pd.DataFrame, settings: pd.DataFrame
) -> Iterator[Result]:
    fish = fish.merge(efforts[["effort_id", "gear", "date"]], on="effort_id", how="left")
    fish["is_recapture"] = fish.is_recapture.fillna(False).astype(bool)
    fish["age"] = fish.fish_id.map(final_ages(readings))
    min_ages = settings[settings.name == "catch_curve_min_age"].set_index("species").value

    for row in cpue(efforts, fish):
        yield "cpue", row
    for species, caught in fish.groupby("species"):
        if estimate := schumacher_eschmeyer(caught):
            yield "abundance", {"species": species, **estimate}
        first_captures = caught[~caught.is_recapture]
        if first_captures.age.isna().all():
            continue
        for sex in ("all", "male", "female"):
            sample = first_captures if sex == "all" else first_captures[first_captures.sex == sex]
            if sample.age.isna().all():
                continue
            population = {"species": species, "sex": sex}
            catches = age_structure(sample)
            for age, catch in catches.items():
                yield "catch_at_age", {**population, "age": age, "catch": catch}
            if estimate := catch_curve(catches, min_ages.get(species)):
                yield "mortality", {**population, **estimate}
            if estimate := growth(sample.dropna(subset=["age", "length_in"])):
                yield "growth", {**population, **estimate}


def main(folder: Path, output: Path) -> None:
    efforts, fish = read(folder, "efforts", "date"), read(folder, "fish")
    readings, settings = read(folder, "ages"), read(folder, "settings")
    periods, holidays = read(folder, "creel_periods", "start_date", "end_date"), read(folder, "holidays", "date")
    counts, interviews = read(folder, "creel_counts", "date"), read(folder, "creel_interviews", "date")
    catches = read(folder, "creel_catch")

    tables = defaultdict(list)
    for survey in pd.read_csv(folder / "surveys.csv", dtype=TEXT).survey_id:
        if len(efforts(survey)):
            for table, row in netting_results(efforts(survey), fish(survey), readings(survey), settings(survey)):
                tables[table].append({"survey_id": survey, **row})
        if len(periods(survey)):
            hours, harvest = creel_totals(
                periods(survey), holidays(survey), counts(survey), interviews(survey), catches(survey)
            )
            tables["creel_effort_totals"].append({"survey_id": survey, "angler_hours": hours})
            tables["creel_harvest_totals"] += [
                {"survey_id": survey, "species": species, **row} for species, row in harvest.iterrows()
            ]

    output.mkdir(parents=True, exist_ok=True)
    for table, rows in tables.items():
        pd.DataFrame(rows).to_csv(output / f"{table}.csv", index=False)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
