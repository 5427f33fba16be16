"""Homing, and estimates from part of the nets."""

import pytest

SPECIES = "bluegill"

# day, station, newly marked, and recaptures by the station that marked them
CATCHES = [
    (1, 1, 50, {}),
    (1, 2, 40, {}),
    (2, 1, 42, {1: 6, 2: 2}),
    (2, 2, 30, {2: 4, 1: 1}),
    (3, 1, 38, {1: 9, 2: 3}),
    (3, 2, 20, {2: 8, 1: 2}),
]


def add_lifts(records, survey_id):
    records.survey(survey_id, "2024-05-01")
    for day, station, *_ in CATCHES:
        lift = {"effort_id": f"{day}-{station}", "date": f"2024-05-0{day}", "station": station}
        records.add("efforts", lift, survey_id=survey_id, gear="trap net", effort=1)


def add_records(records):
    for survey_id in ("stations-clips", "stations-tags", "stations-by-catch"):
        add_lifts(records, survey_id)
        for day, station, marked, recaptures in CATCHES:
            where = {"survey_id": survey_id, "species": SPECIES, "effort_id": f"{day}-{station}"}
            if survey_id == "stations-tags":
                where["length_mm"] = 200
                records.add("fish", *({"tag": f"{day}-{station}-{n}"} for n in range(marked)), **where)
                again = [
                    {"tag": f"1-{home}-{10 * day + n}"} for home, count in recaptures.items() for n in range(count)
                ]
            else:
                records.add("fish", count=marked, is_clipped=True, **where)
                again = [
                    {"mark_station": home, "count": count, "is_clipped": True} for home, count in recaptures.items()
                ]
            for row in again:
                records.add("fish", row, is_recapture=True, **where)
    records.setting("stations-tags", "legal_length_mm", 150)
    small = {"survey_id": "stations-tags", "species": SPECIES, "length_mm": 100, "is_clipped": True}
    records.add(
        "fish", {"effort_id": "1-1", "count": 60}, {"effort_id": "2-1", "count": 9, "is_recapture": True}, **small
    )
    records.setting("stations-clips", "station_subset", "1")
    records.setting("stations-by-catch", "homing_expectation", "catch")

    add_lifts(records, "stations-deaths")
    where = {"survey_id": "stations-deaths", "species": SPECIES, "is_clipped": True}
    records.add("fish", effort_id="1-1", count=100, **where)
    for lift, count, fate in (("2-2", 20, "dead"), ("3-1", 8, "released")):
        records.add("fish", effort_id=lift, count=count, fate=fate, is_recapture=True, mark_station=1, **where)
    records.add("fish", effort_id="3-1", count=32, **where)


def schumacher(days):
    """Cooper's formulae, from each day's catch, recaptures and marks at large."""
    weighted = sum(r * m for _, r, m in days)
    estimate = sum(c * m**2 for c, _, m in days) / weighted
    variance = (sum(r**2 / c for c, r, _ in days) - weighted / estimate) / (len(days) - 1)
    return pytest.approx((estimate, estimate * (estimate * variance / weighted) ** 0.5))


@pytest.mark.parametrize("survey_id", ["stations-clips", "stations-tags"])
def test_a_batch_mark_or_a_tag_names_the_home_station(warehouse, survey_id):
    row = warehouse.one("homing", survey_id=survey_id)
    assert (row["n_home"], row["n_away"], row["expected_home"], row["correction"]) == (27, 8, 17.5, 19)
    assert row["chi_square"] == pytest.approx(2 * 9**2 / 17.5)


def test_homing_may_be_judged_against_each_stations_catch(warehouse):
    row = warehouse.one("homing", survey_id="stations-by-catch")
    assert row["expected_home"] == pytest.approx(18 * 130 / 220 + 17 * 90 / 220)


def test_the_whole_estimate_has_coopers_standard_error(warehouse):
    row = warehouse.one("abundance", survey_id="stations-clips", size_class="all", method="schumacher_eschmeyer")
    assert (row["abundance"], row["abundance_se"]) == schumacher([(90, 0, 0), (85, 13, 90), (80, 22, 162)])


def test_homing_fish_leave_the_catch_and_the_recaptures(warehouse):
    row = warehouse.one("abundance", survey_id="stations-clips", size_class="all", method="schumacher_eschmeyer_homing")
    kept = 16 / 35
    days = [(90, 0, 0), (72 + 13 * kept, 13 * kept, 90), (58 + 22 * kept, 22 * kept, 162)]
    assert (row["abundance"], row["abundance_se"]) == schumacher(days)


@pytest.mark.parametrize(
    ("survey_id", "subset"), [("stations-clips", "odd"), ("stations-clips", "listed"), ("stations-tags", "odd")]
)
def test_a_subset_counts_only_its_own_marks(warehouse, survey_id, subset):
    size_class = "legal" if survey_id == "stations-tags" else "all"
    row = warehouse.one("abundance_by_subset", survey_id=survey_id, subset=subset, size_class=size_class)
    assert (row["abundance"], row["abundance_se"]) == schumacher([(50, 0, 0), (50, 6, 50), (50, 9, 92)])


def test_clips_that_name_no_place_leave_no_subset_estimate(warehouse):
    row = warehouse.one("abundance_by_subset", survey_id="stations-tags", subset="odd", size_class="all")
    assert (row["n_unplaced"], row["abundance"]) == (9, None)


def test_two_subsets_are_compared_in_standard_errors(warehouse):
    odd, even = (warehouse.one("abundance_by_subset", survey_id="stations-clips", subset=s) for s in ("odd", "even"))
    assert (even["abundance"], even["abundance_se"]) == schumacher([(40, 0, 0), (35, 4, 40), (30, 8, 70)])
    difference = (odd["abundance"] - even["abundance"]) / (odd["abundance_se"] ** 2 + even["abundance_se"] ** 2) ** 0.5
    assert odd["standard_errors_from_other"] == pytest.approx(difference)


def test_a_marked_fish_that_dies_anywhere_leaves_its_subset(warehouse):
    row = warehouse.one("abundance_by_subset", survey_id="stations-deaths", subset="odd")
    assert row["abundance"] == pytest.approx(40 * 80 / 8)
