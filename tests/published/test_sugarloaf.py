"""Cooper's trap netting of Sugarloaf Lake: homing, net efficiency, netting cycles and standing crop."""

from collections import Counter
from itertools import cycle, islice

import pytest

from support import published
from support.shared import HAS_SHARED, PUBLISHED, needs_shared, read_rows

REPORT = "sugarloaf-1951"
NETTING, CYCLES, YEARS = "cooper-netting", "cooper-cycles", "cooper-1948-1951"
DAYS = range(1, 9)
# Cooper pools some species in Table X.
SPECIES = {"bullheads": "bullhead", "bowfin and gar": "bowfin"}

NOT_COMPUTED = {
    "sug.yates_chi_square.yellow_bullhead.home_station": "Cooper cut the expected count to one decimal. Fyke does not.",
    "sug.yates_chi_square.bowfin.home_station": "Cooper cut the expected count to one decimal. Fyke does not.",
    "sug.difference_in_standard_errors.*": "The daily catches of the odd and even stations are not printed.",
}


def table(name):
    return read_rows(PUBLISHED / REPORT / f"{name}.csv")


def add_netting(records):
    """Tables I, V, VI and VII. The daily catches are unreadable, so marks are spread evenly over eight days."""
    records.survey(NETTING, "1951-05-01")
    records.setting(NETTING, "homing_gears", "6-foot")
    records.setting(NETTING, "assumed_homing_correction", 4, species="warmouth")
    for station in range(1, 41):
        place = {"gear": "3-foot" if station <= 20 else "6-foot", "section": ("west", "east")[(station - 1) // 10 % 2]}
        lifts = ({"effort_id": f"{station}-{day}", "date": f"1951-05-0{day}"} for day in DAYS)
        records.add("efforts", *lifts, survey_id=NETTING, station=station, effort=1, **place)
    fish = Counter()
    for row in table("markings_by_station_group"):
        first = int(row["stations"].split("-")[0])
        for number in range(int(row["marked"] or row["implied_marked"])):
            fish[row["species"], first + number // 8 % 10, DAYS[number % 8], True, None] += 1
    halves = {row["species"]: row for row in table("homing_half")}
    stations = {row["species"]: row for row in table("homing_station")}
    in_small_nets = 44
    for row in table("trap_net_summary"):
        species = row["species"]
        fish[species, 21, DAYS[-1], False, None] += int(row["first_captures"]) - int(row["marked_released"])
        if species not in halves:
            fish[species, 21, DAYS[0], True, None] += int(row["marked_released"])
            continue
        at_home, elsewhere = int(stations[species]["home_station"]), int(stations[species]["other_station"])
        # Recaptures rise with the marks at large.
        days = cycle(day for start in DAYS[1:] for day in range(start, 9))
        for number, day in enumerate(islice(days, int(row["recaptured"]))):
            marked_at, caught_at = 21, 22 if number < int(halves[species]["home_half"]) else 32
            if number < at_home:
                caught_at = 21
            elif number >= at_home + elsewhere:
                marked_at, caught_at = (21, caught_at - 20) if in_small_nets > 0 else (1, caught_at)
                in_small_nets -= 1
            fish[species, caught_at, day, True, marked_at] += 1
    for (species, station, day, is_clipped, marked_at), count in fish.items():
        marks = {"is_clipped": is_clipped, "is_recapture": marked_at is not None, "mark_station": marked_at}
        records.add("fish", marks, survey_id=NETTING, species=species, effort_id=f"{station}-{day}", count=count)


def add_cycles(records):
    """Table IV."""
    records.survey(CYCLES, "1951-05-06")
    for number, date in (("1", "1951-05-06"), ("2", "1951-05-26")):
        records.add("efforts", survey_id=CYCLES, effort_id=number, gear="trap net", station=1, date=date)
    for row in table("netting_cycles"):
        marked = {"count": row["marked"] or row["implied_marked"], "is_recapture": False}
        recaptured = {"count": row["recaptured"], "is_recapture": True}
        records.add(
            "fish",
            marked,
            recaptured,
            survey_id=CYCLES,
            species=row["species"],
            effort_id=row["cycle"],
            is_clipped=True,
        )


def crop_survey(name):
    return f"cooper-{name.replace(' ', '-')}"


def add_crops(records):
    """Table X, whose estimates and catches come from other reports."""
    records.add("waters", water_id="cooper-sugarloaf", area_acres=180)
    for name in dict.fromkeys(row["survey"] for row in table("standing_crop")):
        records.survey(crop_survey(name), f"{name[-4:]}-05-01", "cooper-sugarloaf")
        records.add("survey_groups", group_id=YEARS, survey_id=crop_survey(name))
    for row in table("standing_crop"):
        species = SPECIES.get(row["species"], row["species"])
        records.setting(crop_survey(row["survey"]), "assumed_abundance", row["estimate"], species=species)
    for row in table("angler_catch"):
        species = SPECIES.get(row["species"], row["species"])
        records.setting(YEARS, "assumed_annual_catch", row["mean_annual_catch_1946_1950"], species=species)
    # Several species' weights are not printed, only that 18,610 fish weighed 7,570 pounds.
    records.setting(crop_survey("spring 1951"), "assumed_mean_weight_g", 7570 / 18610 * 453.59237)


def add_records(records):
    if HAS_SHARED:
        add_netting(records)
        add_cycles(records)
        add_crops(records)


def netting_figure(warehouse, quantity, species, group):
    def homing(scale):
        if species == "all":
            return warehouse.one("homing_totals", survey_id=NETTING, scale=scale)
        return warehouse.one("homing", survey_id=NETTING, scale=scale, species=species)

    def abundance(method):
        row = warehouse.one("abundance", survey_id=NETTING, species=species, size_class="all", method=method)
        return row["abundance"]

    scale = "section" if group == "home half" else "station"
    match quantity:
        case "recaptured_pct":
            query = """select 100 * sum(n_recaptured) / sum(n_marked) from marking_days
                where survey_id = ? and size_class = 'all' and ? in (species, 'all')"""
            return warehouse.value(query, NETTING, species)
        case "net_efficiency_ratio":
            return warehouse.one("net_efficiency", survey_id=NETTING, gear="6-foot")["relative_efficiency"]
        case "mean_marked_at_large" | "catchability_weighted_marks":
            row = warehouse.one("netting_cycles", survey_id=CYCLES, species=species, cycle=int(group[-1]))
            return row[quantity.removeprefix("catchability_")]
        case "yates_chi_square" | "summed_chi_square" | "corrected_recaptures":
            return homing(scale)[quantity.removeprefix("yates_")]
        case "chi_square_p":
            return homing(scale)["p_value"]
        case "home_half_excess":
            return homing("section")["excess"]
        case "home_half_excess_pct":
            return 100 * homing("section")["excess_share"]
        case "home_half_excess_lower_pct":
            return 100 * homing("section")["cooper_lower_limit"]
        case "homing_correction":
            return homing("station")["excess"]
        case "expected_home_recaptures":
            return homing("station")["expected_home" if group == "of all recaptures" else "expected_home_from_away"]
        case "homing_correction_effect_pct":
            return 100 * (abundance("schumacher_eschmeyer_homing") / abundance("schumacher_eschmeyer") - 1)


def crop_figure(warehouse, quantity, species, group):
    match quantity:
        case "mean_standing_crop" if species != "all":
            row = warehouse.one("standing_crop", survey_id=YEARS, species=SPECIES.get(species, species))
            return row["abundance_over_all_surveys"]
        case "mean_standing_crop" | "mean_annual_catch":
            column = "annual_catch" if quantity == "mean_annual_catch" else "abundance_over_all_surveys"
            perch = warehouse.one("standing_crop", survey_id=YEARS, species="yellow perch")[column]
            return warehouse.one("standing_crop_totals", survey_id=YEARS)[column] - perch * ("without perch" in group)
        case "standing_crop":
            return warehouse.one("standing_crop_totals", survey_id=crop_survey(group))["abundance"]
        case "species_with_catch_above_crop":
            query = """select count(*) from standing_crop
                where survey_id = ? and catch_to_crop > 1 and species != 'yellow perch'"""
            return warehouse.value(query, YEARS)
        case "fish_per_acre" | "pounds_per_acre":
            row = warehouse.one("standing_crop_totals", survey_id=crop_survey("spring 1951"))
            return row["abundance_per_acre" if quantity == "fish_per_acre" else "biomass_lb_per_acre"]


def figures(warehouse):
    found = {}
    for case in published.testable(*{case["quantity"] for case in published.cases().values()}, report=REPORT):
        if case["case_id"] in NOT_COMPUTED or case["quantity"] == "difference_in_standard_errors":
            continue
        asked = (warehouse, case["quantity"], case["species"], case["group"])
        figure = netting_figure(*asked)
        found[case["case_id"]] = crop_figure(*asked) if figure is None else figure
    return found


@needs_shared
def test_published_figures(warehouse):
    published.check_figures(figures(warehouse))


@needs_shared
@pytest.mark.parametrize(("species", "uncut"), [("yellow bullhead", 26.8), ("bowfin", 1.7)])
def test_station_tests_with_the_expected_count_uncut(warehouse, species, uncut):
    row = warehouse.one("homing", survey_id=NETTING, species=species, scale="station")
    assert row["chi_square"] == pytest.approx(uncut, abs=0.05)


@needs_shared
def test_the_lower_limit_of_homing_rests_on_277_of_453(warehouse):
    row = warehouse.one("homing_totals", survey_id=NETTING, scale="section")
    assert row["excess_share_lower"] == pytest.approx(0.13, abs=0.005)
