"""Michigan's Status and Trends files and Oklahoma's statewide ages, through to the statewide tables."""

import pandas as pd
import pytest
from scipy.stats import percentileofscore

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared


def add_records(records):
    if HAS_SHARED:
        for name in ("mi-status-trends", "ok-ssp-netting"):
            records.load(FIELD_DATA / name, "--mapping", name)


@pytest.fixture(scope="module")
def gill_netting():
    """Walleye per lift in each survey, worked from the files."""
    efforts = pd.read_csv(FIELD_DATA / "mi-status-trends" / "snt_effort_data.csv", dtype={"NEW_KEY": str})
    catches = pd.read_csv(FIELD_DATA / "mi-status-trends" / "snt_catch_data_mar2021.csv")
    walleye = catches.query("SPECIES == 'WAE' and GEAR == 'IGNET'").groupby("Survey_Number").FISH_COUNT.sum()
    surveys = efforts.query("GEAR == 'IGNET'").set_index("Survey_Number")
    return surveys.assign(cpue=walleye.reindex(surveys.index, fill_value=0) / surveys.EFFORT)


def test_walleye_per_gill_net_lift(warehouse, gill_netting):
    row = warehouse.one("statewide_cpue", gear="ignet", species="walleye")
    assert (row["n_surveys"], row["n_surveys_where_found"]) == (463, 167)
    assert row["mean_of_surveys"] == pytest.approx(0.630293, abs=5e-7)
    assert row["mean_of_surveys_where_found"] == pytest.approx(1.747458, abs=5e-7)
    assert row["mean_of_waters"] == pytest.approx(gill_netting.groupby("NEW_KEY").cpue.mean().mean())


def test_species_that_were_not_exported_get_no_zeros(warehouse):
    assert len(warehouse.rows("statewide_cpue", gear="ignet")) == 8


def test_every_percentile_agrees_with_scipy(warehouse, gill_netting):
    rows = warehouse.query(
        "from survey_percentiles where metric = 'cpue' and species = 'walleye' and comparison like 'ignet%spring%'"
    )
    like = gill_netting.loc[[int(row["survey_id"]) for row in rows]]
    lakes = like.groupby("NEW_KEY").cpue.mean().round(10)
    expected = [
        percentileofscore([*lakes.drop(lake), cpue], cpue, kind="mean")
        for lake, cpue in zip(like.NEW_KEY, like.cpue.round(10), strict=True)
    ]
    assert len(rows) > 200
    assert [row["statewide_percentile"] for row in rows] == pytest.approx(expected)


def test_michigan_bluegill_lengths_add_up_to_the_check_figure(warehouse):
    query = """
        select sum(value * sample_size) / sum(sample_size) from survey_metrics
        where metric = 'mean_length_in' and species = 'bluegill' and age = 4
            and survey_id in (select survey_id from ages where source_file like '%snt_blg_ages%')"""
    assert warehouse.value(query) == pytest.approx(5.870318, abs=5e-7)


def test_oklahoma_ages_all_reach_the_long_table(warehouse):
    query = """
        select sum(sample_size) from survey_metrics
        where metric = 'mean_length_in'
            and survey_id in (select survey_id from ages where source_file like '%compiledagedata%')"""
    assert warehouse.value(query) == 69_407


def test_oklahoma_regional_length_at_age(warehouse):
    """Fall saugeye have no netted catch to weight them, so each survey's mean is the plain one."""
    folder = FIELD_DATA / "ok-ssp-netting"
    ages = pd.read_csv(folder / "compiledagedata.csv", na_values=".")
    regions = pd.read_csv(folder / "lakeinfo.csv").set_index("Lake.Code")["ODWC.Region"]
    code = pd.read_csv(folder / "speciesinfo.csv").set_index("Species Name")["Species Code"]["Saugeye"]
    rows = warehouse.query(
        """select region, mean_length_mm from regional_length_at_age
        where species = 'saugeye' and age = 2 and season = 'fall' and n_waters > 0"""
    )
    starts = ages[ages.Month > 6].groupby(["Lake.Code", "Year"]).Month.min()
    surveys = ages[(ages["Species.Code"] == int(code)) & (ages.Month > 6) & (ages.Age == 2)]
    surveys = surveys.groupby(["Lake.Code", "Year"]).TLmm.agg(["mean", "size"]).assign(month=starts)
    lakes = surveys.query("size >= 5 and 9 <= month <= 11").groupby("Lake.Code")["mean"].mean()
    expected = lakes.groupby(regions).mean().to_dict()
    assert len(expected) > 3
    assert {row["region"]: row["mean_length_mm"] for row in rows} == pytest.approx(expected)
