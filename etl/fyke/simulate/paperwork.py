"""The tables that are filled in at the office: waters, surveys, settings, creel periods and lake history."""

from datetime import date, timedelta

import numpy as np
import pandas as pd

from fyke.simulate.batch import CREEL, SPRING, SUMMER, Batch
from fyke.simulate.draws import effects, happens, labels
from fyke.simulate.species import Species

_MEAN_SPRING_TEMP_C, _SPRING_TEMP_SD = 11.5, 1.6
_STOCKED_YEAR_SHARE, _STOCKING_CV = 0.4, 0.3


def add_waters(batch: Batch) -> None:
    regions = batch.program.regions
    band = (batch.program.latitude + 1 - batch.latitude) / 2 * len(regions)
    waters = {
        "water_id": batch.water_ids,
        "name": [" ".join(f"{batch.scenario.lake_name} {suffix} (simulated)".split()) for suffix in batch.suffixes],
        "region": labels(regions, band.astype(int).clip(0, len(regions) - 1)),
        "area_acres": batch.acres.astype(int),
        "latitude": batch.latitude.round(4),
        "longitude": batch.longitude.round(4),
        "is_simulated": True,
    }
    batch.inputs["waters"].append(pd.DataFrame(waters))


def add_survey(batch: Batch, survey: str, start: date, n_days: int, program: str) -> None:
    batch.add_input(
        "surveys",
        survey,
        batch.lakes,
        water_id=batch.water_id(batch.lakes),
        start_date=np.datetime64(start),
        end_date=np.datetime64(start + timedelta(n_days - 1)),
        program=f"{batch.program.name} {program}",
        marking_survey_id=batch.survey_id(SPRING, np.where(survey in (SUMMER, CREEL), batch.lakes, -1)),
    )


def add_size_limit(batch: Batch, survey: str, species: Species) -> None:
    if species.legal_length_in:
        _add_setting(batch, survey, species.name, "legal_length_in", species.legal_length_in, "Minimum size limit")


def _add_survey_and_settings(batch: Batch, survey: str, start: date, n_days: int, program: str) -> None:
    add_survey(batch, survey, start, n_days, program)
    for species in batch.species:
        add_size_limit(batch, survey, species)
        if species.catch_curve_min_age and survey == SPRING:
            reason = "Younger fish are not yet fully caught by the nets or open to harvest"
            _add_setting(batch, survey, species.name, "catch_curve_min_age", species.catch_curve_min_age, reason)
        if species.is_tagged and survey == SPRING and not batch.scenario.grows_during_year:
            _add_setting(batch, survey, species.name, "monthly_growth_in", 0, "These fish do not grow after marking")


def _add_setting(batch: Batch, survey: str, species: str, name: str, value: float, reason: str) -> None:
    batch.add_input("settings", survey, batch.lakes, species=species, name=name, value=f"{value:g}", reason=reason)


def _add_creel(batch: Batch) -> None:
    program = batch.program
    start, end = program.periods[0].start_date, program.periods[-1].end_date
    _add_survey_and_settings(batch, CREEL, start, (end - start).days + 1, "creel")
    for period in program.periods:
        batch.add_input(
            "creel_periods",
            CREEL,
            batch.lakes,
            period=period.name,
            start_date=np.datetime64(period.start_date),
            end_date=np.datetime64(period.end_date),
            fishing_hours=period.fishing_hours,
            season=period.season,
            year=program.netting_start.year,
        )
    for holiday in program.holidays:
        batch.add_input("holidays", CREEL, batch.lakes, date=np.datetime64(holiday))


def _add_history(batch: Batch) -> None:
    """Weather, which shaped the year classes, and stocking, which did not."""
    lake, years_ago = np.indices(batch.spring_warmth.shape).reshape(2, -1)
    years = pd.DataFrame({"water_id": batch.water_id(lake), "year": batch.program.netting_start.year - years_ago - 1})
    temperature = _MEAN_SPRING_TEMP_C + _SPRING_TEMP_SD * batch.spring_warmth.ravel()
    batch.inputs["covariates"].append(years.assign(name="may_air_temp_c", value=temperature.round(1)))
    for species in batch.species:
        if species.stocked_per_acre:
            count = species.stocked_per_acre * batch.acres[lake] * effects(batch.rng, _STOCKING_CV, len(lake))
            stocking = years.assign(species=species.name, count=count.astype(int), life_stage="fingerling")
            batch.inputs["stocking"].append(stocking[happens(batch.rng, _STOCKED_YEAR_SHARE, len(lake))])


def add_paperwork(batch: Batch) -> None:
    program, scenario = batch.program, batch.scenario
    add_waters(batch)
    _add_history(batch)
    _add_survey_and_settings(batch, SPRING, program.netting_start, scenario.netting_days, "spring netting")
    if batch.has_creel:
        _add_creel(batch)
        if scenario.summer_netting_days:
            _add_survey_and_settings(
                batch, SUMMER, program.summer_netting_start, scenario.summer_netting_days, "summer netting"
            )
