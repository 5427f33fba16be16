"""tidycreel's estimates, from the same rows put through load and build."""

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

pytestmark = needs_shared

SPECIES = {"walleye": "walleye", "bass": "largemouth bass", "panfish": "bluegill"}


def add_survey(records, survey_id, estimator, counts, interviews, fishing_hours):
    records.survey(survey_id)
    records.setting(survey_id, "catch_rate_estimator", estimator)
    records.setting(survey_id, "min_interview_hours", 0)  # the peer drops no trip as too short
    period = {"period": "june", "start_date": "2024-06-01", "end_date": "2024-06-30"}
    records.add("creel_periods", period, survey_id=survey_id, fishing_hours=fishing_hours)
    records.add("creel_counts", *counts, survey_id=survey_id, unit="anglers")
    for row in interviews:
        records.add(
            "creel_interviews",
            survey_id=survey_id,
            interview_id=row["interview_id"],
            date=row["date"],
            is_complete=row["trip_status"] == "complete",
            hours=row["hours_fished"],
            anglers=row["n_anglers"],
        )


def add_catch(records, survey_id, interviews):
    for row in interviews:
        kept, caught = int(row["catch_kept"]), int(row["catch_total"])
        catch = {"interview_id": row["interview_id"], "harvested": kept, "released": caught - kept}
        records.add("creel_catch", catch, survey_id=survey_id, species="walleye")


def add_records(records):
    if not HAS_SHARED:
        return
    counts = [
        {"date": row["date"], "time": row["count_time"], "count": row["anglers"]}
        for row in read_rows(PEER_VALUES / "creel_simulated_counts.csv")
    ]
    interviews = read_rows(PEER_VALUES / "creel_simulated_interviews.csv")
    for survey_id, estimator in [("creel-peer-rom", "ratio_of_means"), ("creel-peer-mor", "mean_of_ratios")]:
        add_survey(records, survey_id, estimator, counts, interviews, 16)
        add_catch(records, survey_id, interviews)

    # The peer takes each day's effort as known. Two equal counts say the same: no error within the day.
    days = read_rows(PEER_VALUES / "creel_example_effort.csv")
    counts = [{"date": row["date"], "count": row["effort_hours"]} for row in days]
    interviews = read_rows(PEER_VALUES / "creel_example_interviews.csv")
    for survey_id, n_counts in [("creel-peer-totals", 2), ("creel-peer-one-count", 1)]:
        add_survey(records, survey_id, "ratio_of_means", counts * n_counts, interviews, 1)
        add_catch(records, survey_id, interviews)
    add_survey(records, "creel-peer-species", "ratio_of_means", counts * 2, interviews, 1)
    for row in read_rows(PEER_VALUES / "creel_example_catch.csv"):
        if row["catch_type"] == "harvested":
            catch = {"interview_id": row["interview_id"], "species": SPECIES[row["species"]], "harvested": row["count"]}
            records.add("creel_catch", catch, survey_id="creel-peer-species")

    # The peer's rates pool the day types, which Fyke never does, so these interviews are put in one stratum.
    pooled = [{**row, "date": "2024-06-03"} for row in interviews]
    complete = [row for row in pooled if row["trip_status"] == "complete"]
    for name, estimator, rows in [
        ("rom_complete", "ratio_of_means", complete),
        ("rom_all", "ratio_of_means", pooled),
        ("mor_all", "mean_of_ratios", pooled),
    ]:
        add_survey(records, f"creel-peer-{name}", estimator, counts, rows, 1)
        add_catch(records, f"creel-peer-{name}", rows)


def by_day_type(warehouse, table, survey_id, column):
    return {f"day_type={row['day_type']}": row[column] for row in warehouse.rows(table, survey_id=survey_id)}


def check_totals(warehouse, case, survey_id):
    for quantity, table, column in [
        ("effort", "creel_effort", "angler_hours"),
        ("harvest", "creel_harvest", "harvested"),
    ]:
        for suffix in ("", "_se"):
            found = by_day_type(warehouse, table, survey_id, column + suffix)
            found[""] = warehouse.one(f"{table}_totals", survey_id=survey_id, scope="survey")[column + suffix]
            expected = peer_values(case, quantity + suffix)
            assert found == {group: value for group, value in expected.items() if "species" not in group}


def test_instantaneous_counts_totals(warehouse):
    check_totals(warehouse, "creel_instantaneous_counts", "creel-peer-rom")


def test_instantaneous_counts_rates(warehouse):
    for quantity, survey_id, column in [
        ("harvest_rate_rom", "creel-peer-rom", "harvest_per_hour"),
        ("catch_rate_mor", "creel-peer-mor", "catch_per_hour"),
    ]:
        for suffix in ("", "_se"):
            found = by_day_type(warehouse, "creel_harvest", survey_id, column + suffix)
            assert found == peer_values("creel_instantaneous_counts", quantity + suffix)


def test_example_totals(warehouse):
    check_totals(warehouse, "creel_example_totals", "creel-peer-totals")


def test_example_totals_by_species(warehouse):
    for name, species in SPECIES.items():
        row = warehouse.one("creel_harvest_totals", survey_id="creel-peer-species", scope="survey", species=species)
        assert row["harvested"] == peer_values("creel_example_totals", "harvest")[f"species={name}"]
        assert row["harvested_se"] == peer_values("creel_example_totals", "harvest_se")[f"species={name}"]


def test_one_count_a_day_differs_from_the_peer_by_the_finite_population_correction(warehouse):
    for row in warehouse.rows("creel_effort", survey_id="creel-peer-one-count"):
        corrected = row["angler_hours_se"] * (1 - row["n_counts"] / row["n_days"]) ** 0.5
        assert corrected == peer_values("creel_example_totals", "effort_se")[f"day_type={row['day_type']}"]


def test_example_rates(warehouse):
    for name in ("rom_complete", "rom_all", "mor_all"):
        row = warehouse.one("creel_harvest", survey_id=f"creel-peer-{name}", day_type="weekday")
        assert row["catch_per_hour"] == peer_values("creel_example_rates", f"catch_rate_{name}")[""]
