"""Abundance, exploitation, tag returns, movement and planning in the Houghton and Peavy reports.

Three inputs are not printed, and are made up here to give a printed figure that others follow from: the daily
catches (the multiple-census estimate and its CV), the sublegal adults (the expansion factor), and the lengths in
the creel (the number of recruits). Those figures are not among the ones claimed.
"""

import json
from collections import defaultdict
from itertools import count

from support.cli import run_fyke
from support.published import cases, check_figures
from support.shared import HAS_SHARED, PUBLISHED, needs_shared, read_rows

pytestmark = needs_shared

NOT_COMPUTED = {
    "pea.area_share_of_1997_estimate.*": "It splits a consultant's earlier estimate between two reservoirs by area.",
}

LAKES = {
    "hou": {"report": "houghton-2001", "start": "2001-04-09", "end": "2001-05-01", "acres": 20075, "pike": 24},
    "pea": {"report": "peavy-2004", "start": "2004-04-15", "end": "2004-05-05", "acres": 2794, "pike": 18},
}
MAIN_SPECIES = ("walleye", "northern pike")
LEGAL_CATCH = 100_000  # large, so that whole fish give the expansion factor to its last digit
LONG, SHORT = 30, 10  # inches


def table(lake, name):
    return read_rows(PUBLISHED / LAKES[lake]["report"] / f"{name}.csv")


def tallies(lake, species):
    rows = (row for row in table(lake, "mark_recapture") if row["species"] == species)
    return defaultdict(int, {row["quantity"]: json.loads(row["value"]) for row in rows})


def limit(lake, species):
    return 15 if species == "walleye" else LAKES[lake]["pike"]


def add_surveys(records, lake, survey, acres=None):
    """The marking survey, and a creel survey known by its printed period estimates."""
    facts = LAKES[lake]
    records.survey(survey, facts["start"], end_date=facts["end"], area_acres=acres or facts["acres"])
    creel = f"{survey}-creel"
    records.survey(creel, facts["end"], water_id=survey, marking_survey_id=survey)
    for row in table(lake, "creel_periods"):
        dates = {name: row[name] for name in ("start_date", "end_date")}
        records.add("creel_periods", dates, survey_id=creel, period=row["season"] + row["period"], fishing_hours=12)
    for row in table(lake, "creel_estimates"):
        if row["species"] in MAIN_SPECIES:
            values = {name: row[name] for name in ("measure", "species", "estimate", "two_se")}
            records.add("creel_period_estimates", values, survey_id=creel, period=row["season"] + row["period"])
    for species in MAIN_SPECIES:
        records.setting(survey, "legal_length_in", limit(lake, species), species=species)
    records.setting(survey, "monthly_growth_in", 0.2)


def add_unmarked_creel(records, lake, survey, species, n_marked):
    n = tallies(lake, species)
    records.add(
        "creel_fish",
        {"count": n["examined_adjusted_c"] - n_marked, "length_in": LONG},
        {"count": n["recruits_removed"], "length_in": limit(lake, species)},
        survey_id=f"{survey}-creel",
        species=species,
        date=LAKES[lake]["start"][:4] + "-06-15",
    )


def moves(species, source):
    return [
        (row["tagging_location"], row["recapture_location"])
        for row in table("pea", "movement")
        if (row["species"], row["recapture_source"]) == (species, source)
        for _ in range(int(row["count"]))
    ]


def angler_returns(lake, species):
    """(is_reward, fate, date, tagging place, recapture place) of each return."""
    n = tallies(lake, species)
    if lake == "hou":
        kinds = [(True, "kept")] * n["reward_returns_by_anglers"] + [(False, "kept")] * n[
            "nonreward_returns_by_anglers"
        ]
        dates = ["2001-11-15"] * n["returns_october_to_december"] + ["2001-06-15"] * len(kinds)
        return [(*kind, day, None, None) for kind, day in zip(kinds, dates, strict=False)]
    kinds = [
        (kind == "reward", fate)
        for fate, word in [("kept", "harvested"), ("released", "released")]
        for kind in ("reward", "nonreward")
        for _ in range(n[f"{kind}_returns_{word}"])
    ]
    dates = [
        f"{row['year']}-{row['month']}-20"
        for row in table(lake, "tag_returns_by_month")
        if row["species"] == species
        for _ in range(int(row["returns"]))
    ]
    return [(*kind, day, *move) for kind, day, move in zip(kinds, dates, moves(species, "angler returns"), strict=True)]


def add_marking_catch(records, lake, survey, species):
    """The untagged fish that give the adult expansion factor and, for Peavy's pike, the legal share of the catch."""
    n = tallies(lake, species)
    adults = round(LEGAL_CATCH * n["adult_expansion_factor"])
    rows = [{"count": LEGAL_CATCH - n["tagged"], "length_in": LONG}, {"count": adults - LEGAL_CATCH, "sex": "male"}]
    if (lake, species) == ("pea", "northern pike"):
        groups = [row for row in table(lake, "length_frequency") if row["species"] == species]
        legal = sum(int(row["count"]) for row in groups if int(row["inch_group"]) >= limit(lake, species))
        rows.append({"count": round(LEGAL_CATCH * sum(int(row["count"]) for row in groups) / legal) - adults})
    records.add("fish", *rows, survey_id=survey, species=species, date=LAKES[lake]["start"], length_in=SHORT)


def add_tagging(records, lake, survey, species):
    n, facts, numbers = tallies(lake, species), LAKES[lake], count()
    unused = {True: n["reward_tags"], False: n["nonreward_tags"]}
    fish = {"survey_id": survey, "species": species, "length_in": LONG, "is_clipped": True}
    seen_again = {**fish, "is_recapture": True, "date": facts["end"]}
    in_creel = {**seen_again, "survey_id": f"{survey}-creel", "date": facts["start"][:4] + "-06-15"}

    def tag(is_reward=None, section=None):
        is_reward = unused[True] > unused[False] if is_reward is None else is_reward
        unused[is_reward] -= 1
        number = f"{species} {next(numbers)}"
        records.add("fish", fish, tag=number, tag_reward=10 * is_reward, effort_id=section, date=facts["start"])
        return number

    clerk_only = [
        tag(kind == "reward") for kind in ("reward", "nonreward") for _ in range(n[f"{kind}_tags_seen_by_clerk_only"])
    ]
    reported = []
    for is_reward, fate, day, origin, place in angler_returns(lake, species):
        reported.append(tag(is_reward, origin))
        records.add("tag_returns", survey_id=survey, tag=reported[-1], fate=fate, date=day, section=place)
    n_lost = n["recaptured_with_lost_tag"]
    seen = (clerk_only + reported)[: n["recaptured_r"] - n_lost]
    records.add("creel_fish", *({"tag": number} for number in seen), {"count": n_lost}, **in_creel)
    add_unmarked_creel(records, lake, survey, species, n["recaptured_r"])

    if lake == "pea":
        for _ in range(n["died_during_netting"]):
            records.add("fish", seen_again, tag=tag(True), fate="dead")
        lost_rewards = n["reward_tags"] - n["effective_reward_tags"] - n["died_during_netting"]
        records.add("fish", seen_again, count=lost_rewards, tag_reward=10)
        records.add("fish", seen_again, count=n["tags_lost_during_netting"] - lost_rewards, tag_reward=0)
        for origin, place in moves(species, "spring survey"):
            records.add("fish", seen_again, tag=tag(section=origin), effort_id=place)
    while any(unused.values()):
        tag()
    add_marking_catch(records, lake, survey, species)


def add_multiple_census(records, lake, survey, species):
    """1,000 marks, then two like days with 1,000 recaptures between them, so that N is their catch."""
    n, facts = tallies(lake, species), LAKES[lake]
    fish = {"survey_id": survey, "species": species, "length_in": LONG}
    records.add("fish", fish, count=1000, is_clipped=True, date=facts["start"])
    # On 2 degrees of freedom, the CV is the difference in recaptures over their sum and the root of 2.
    recaptures = 1000
    gap = round(n["multiple_census_legal_cv"] * 2**0.5 * recaptures / 2) or 1
    legal, adult = n["multiple_census_legal_estimate"], n["multiple_census_adult_estimate"]
    for day, sign in [(facts["start"][:8] + "20", 1), (facts["start"][:8] + "21", -1)]:
        caught, recaptured = (legal + (sign > 0)) // 2, recaptures // 2 + sign * gap
        records.add(
            "fish",
            {"count": caught - recaptured},
            {"count": recaptured, "is_recapture": True},
            {"count": (adult - legal) // 2, "length_in": SHORT, "sex": "male"},
            date=day,
            **fish,
        )
    add_unmarked_creel(records, lake, survey, species, 0)


def add_records(records):
    if not HAS_SHARED:
        return
    for lake, survey, acres in [("hou", "tags-hou", None), ("pea", "tags-pea", None), ("pea", "tags-pea-atlas", 2347)]:
        add_surveys(records, lake, survey, acres)
        if lake == "pea":
            for section in {row["tagging_location"]: None for row in table(lake, "movement")}:
                records.add("efforts", survey_id=survey, effort_id=section, section=section, gear="fyke net")
        for species in MAIN_SPECIES:
            add_tagging(records, lake, survey, species)
    for survey in ("tags-hou", "tags-pea-atlas"):
        records.setting(survey, "single_census_limits", "symmetric")
    for lake in LAKES:
        add_surveys(records, lake, f"tags-{lake}-daily")
        for species in MAIN_SPECIES:
            add_multiple_census(records, lake, f"tags-{lake}-daily", species)

    records.setting("tags-pea", "assumed_tag_loss", 0.05, species="smallmouth bass")
    for species, reward, prefix in [("smallmouth bass", 10, "reward_"), ("muskellunge", 0, "")]:
        n = tallies("pea", species)
        tags = [{"tag": f"{species} {number}"} for number in range(n["reward_tags"] + n["tagged"])]
        records.add("fish", *tags, survey_id="tags-pea", species=species, tag_reward=reward, date="2004-04-15")
        fates = ["kept"] * n[f"{prefix}returns_harvested"] + ["released"] * n[f"{prefix}returns_released"]
        for row, fate in zip(tags, fates, strict=False):
            records.add("tag_returns", row, survey_id="tags-pea", fate=fate, date="2004-07-01")


def slug(text):
    return text.lower().replace(".", "").replace(" ", "_")


def abundance_figures(warehouse, lake, species):
    def row(size_class, survey=f"tags-{lake}", method="chapman"):
        return warehouse.one("abundance", survey_id=survey, species=species, size_class=size_class, method=method)

    for size_class in ("legal", "adult"):
        single, multiple = row(size_class), row(size_class, f"tags-{lake}-daily", "schumacher_eschmeyer")
        for side in ("lower", "upper"):
            yield f"chapman_{side}", size_class, single[f"abundance_{side}"]
        yield "density_per_acre", f"{size_class}_single_census", single["abundance_per_acre"]
        yield "density_per_acre", f"{size_class}_multiple_census", multiple["abundance_per_acre"]
        yield "multiple_census_shortfall_pct", size_class, 100 * (1 - multiple["abundance"] / single["abundance"])
    legal = row("legal")
    yield "chapman_estimate", "legal", legal["abundance"]
    yield "chapman_cv", "legal", legal["cv"]
    yield "chapman_half_width_pct", "legal", 100 * (legal["abundance_upper"] / legal["abundance"] - 1)
    yield "fraction_marked_pct", "legal", 100 * legal["n_marked"] / legal["abundance"]
    if lake == "pea":
        for side in ("lower", "upper"):
            yield f"chapman_symmetric_{side}", "legal", row("legal", "tags-pea-atlas")[f"abundance_{side}"]


def exploitation_figures(warehouse, lake, species):
    def row(name, survey=f"tags-{lake}", **where):
        return warehouse.one(name, survey_id=survey, species=species, **where)

    tags, single = (row("exploitation", method=method) for method in ("reward_tags", "harvest_over_single_census"))
    multiple = row("exploitation", f"tags-{lake}-daily", method="harvest_over_multiple_census")
    yield "exploitation_reward_tags_pct", "", 100 * tags["exploitation"]
    yield "instantaneous_f", "reward_tags", tags["f_discrete"]
    yield "instantaneous_f", "harvest_over_abundance", single["f_discrete"]
    for group, estimate in [("single_census", single), ("multiple_census", multiple)]:
        for part in ("", "_lower", "_upper"):
            yield f"exploitation_harvest_over_abundance{part}_pct", group, 100 * estimate[f"exploitation{part}"]

    rates, harvest = row("tag_return_rates"), row("harvest_after_marking")
    for name in ("reward_return_rate", "nonreward_return_rate", "reporting_rate", "release_rate"):
        yield f"{name}_pct", "", 100 * rates[name]
    yield "total_tag_returns", "", rates["n_returns"]
    yield "total_tag_returns", "as_quoted_in_results", rates["n_returns"]
    yield "expected_tag_returns", "", rates["expected_returns"]
    yield "tag_loss_pct", "", 100 * row("tag_loss", stage="year")["tag_loss"]
    yield "recruits_removed_pct", "", 100 * (1 - harvest["share_legal_at_marking"])
    yield "unsurveyed_return_share_pct", "", 100 * harvest["unsurveyed_return_share"]
    yield "harvest_with_unsurveyed_months", "annual", harvest["harvest_with_unsurveyed_months"]
    if (lake, species) == ("pea", "northern pike"):
        for group, method in [("tag_returns", "reward_tags"), ("creel", "harvest_over_single_census")]:
            scenario = row("hooking_scenarios", method=method, hooking_mortality=0.33)
            yield "hooking_scenario_exploitation_pct", group, 100 * scenario["exploitation_with_hooking"]


def return_figures(warehouse, lake, species):
    where = {"survey_id": f"tags-{lake}", "species": species}
    months = {row["month"]: 100 * row["proportion"] for row in warehouse.rows("tag_returns_by_month", **where)}
    for month, share in months.items():
        yield "tag_return_share_pct", f"month_{month}", share
    yield "open_water_return_share_pct", "", sum(months[month] for month in range(5, 11))
    for source, name in [("marking", "spring_survey"), ("angler", "angler_returns")]:
        for row in warehouse.rows("movement", recapture_source=source, **where):
            if row["proportion"]:
                group = slug(f"{name} {row['tagging_place']} to {row['recapture_place']}")
                yield "movement_pct", group, 100 * row["proportion"]
    returns = warehouse.rows("movement", recapture_source="angler", **where)
    in_pond = sum(row["n_recaptures"] for row in returns if row["recapture_place"] == "Peavy Pond")
    yield "returns_from_peavy_pond_pct", "", 100 * in_pond / sum(row["n_recaptures"] for row in returns)


def regression_figures(warehouse):
    def row(survey, model_id):
        return warehouse.one("abundance_predictions", survey_id=survey, model_id=model_id)

    houghton = row("tags-hou", "wisconsin-2001")
    found = {
        "hou.area_regression_prediction.walleye.wisconsin_2001": houghton["predicted_abundance"],
        "hou.area_regression_prediction.walleye.wisconsin_2001_as_quoted_in_discussion": houghton[
            "predicted_abundance"
        ],
        "hou.density_per_acre.walleye.area_regression": houghton["predicted_per_acre"],
    }
    for model in ("michigan-adult-2011", "wisconsin-2006", "michigan-legal-2011"):
        for group, survey in [("at_2794_acres", ""), ("at_2347_acres", "-atlas"), ("table_4_at_the_adopted_area", "")]:
            case = f"pea.area_regression_prediction.walleye.{model.replace('-', '_')}_{group}"
            found[case] = row(f"tags-pea{survey}", model)["predicted_abundance"]
    legal, adult, wisconsin = (
        row("tags-pea-atlas", model)["single_census_ratio"]
        for model in ("michigan-legal-2011", "michigan-adult-2011", "wisconsin-2006")
    )
    ratios = {
        ("hou", "adult_single_census"): houghton["single_census_ratio"],
        ("hou", "adult_multiple_census"): row("tags-hou-daily", "wisconsin-2001")["multiple_census_ratio"],
        ("pea", "legal_single_census_over_michigan_model"): legal,
        ("pea", "adult_single_census_over_wisconsin_model"): wisconsin,
        ("pea", "michigan_model_over_adult_single_census"): 1 / adult,
        ("pea", "wisconsin_model_over_adult_single_census"): 1 / wisconsin,
    }
    return found | {
        f"{lake}.difference_from_regression_pct.walleye.{group}": 100 * (ratio - 1)
        for (lake, group), ratio in ratios.items()
    }


def planning_figures():
    def plan(options):
        return json.loads(run_fyke("plan", *options.split(), "--format", "json").stdout)["planned"]

    thirty_percent = plan("--population 58854 --fraction 0.3 --marked-per-crew 772")
    return {
        "hou.tagging_goal.walleye": plan("--acres 20075 --regression wisconsin-2001")["fish_to_mark"],
        "hou.fish_to_mark.walleye.30_of_population": thirty_percent["fish_to_mark"],
        "hou.crews_needed.walleye.30_of_population": thirty_percent["crews"],
        "pea.tagging_goal.walleye.adult": plan("--acres 2794 --regression wisconsin-2006")["fish_to_mark"],
        "pea.robson_regier_sample_size.walleye": plan("--population 4000 --marked 1097")["fish_to_examine"],
        "pea.robson_regier_sample_size.northern_pike": plan("--population 4000 --marked 1180")["fish_to_examine"],
    }


def figures(warehouse):
    found = {
        ".".join(filter(None, [lake, quantity, slug(species), group])): value
        for lake in LAKES
        for species in MAIN_SPECIES
        for source in (abundance_figures, exploitation_figures, return_figures)
        for quantity, group, value in source(warehouse, lake, species)
    }
    for case, species, method in [
        ("pea.exploitation_reward_tags_pct.smallmouth_bass", "smallmouth bass", "reward_tags"),
        ("pea.exploitation_tags_pct.muskellunge", "muskellunge", "all_tags"),
    ]:
        row = warehouse.one("exploitation", survey_id="tags-pea", species=species, method=method)
        found[case] = 100 * row["exploitation"]
    printed = {case: value for case, value in found.items() if cases().get(case, {}).get("abs_tolerance")}
    return printed | regression_figures(warehouse) | planning_figures()


def test_published_figures(warehouse):
    check_figures(figures(warehouse))


def test_no_case_of_these_quantities_is_passed_over(warehouse):
    found = figures(warehouse)
    quantities = {cases()[case_id]["quantity"] for case_id in found}
    wanted = {
        case_id
        for case_id, case in cases().items()
        if case_id[:3] in LAKES and case["quantity"] in quantities and case["status"] != "not-reproducible"
    }
    assert wanted == found.keys()
