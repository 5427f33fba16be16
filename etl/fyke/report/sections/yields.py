"""Yield per recruit."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.fishery import isopleths
from fyke.report.numbers import FINE_PERCENT, PERCENT, TENTHS, THOUSANDTHS, WHOLE, Format, cautions, fitting
from fyke.report.results import Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital, spaced


def _figure(survey: Survey, grids: dict[str, Rows]) -> Figure:
    weight, charts = survey.units.weight, []
    for species, grid in grids.items():
        if len(grid.distinct("f")) > 1 and len(grid.distinct("entry_age")) > 1 and grid.total(f"yield_{weight}"):
            today = survey.rows("current_yield").first(species=species)
            charts.append(isopleths(grid, f"yield_{weight}", WHOLE, f"yield ({weight} per 1,000 recruits)", today))
            if spawning := grid.having("spawning_ratio"):
                charts.append(isopleths(spawning, "spawning_ratio", PERCENT, "spawning biomass (% of unfished)", today))
    caption = (
        "Yield isopleths and the spawning biomass left. Recruitment is held constant, so the highest yield may leave "
        "too few spawners."
    )
    return Figure(caption + cautions(survey.rows("current_yield")), charts)


def _today(survey: Survey) -> Table:
    units = survey.units
    rows = [
        {
            "Species": capital(row["species"]),
            "Age at entry": TENTHS.cell(row["entry_age"]),
            f"Length at entry ({units.length})": units.length_format.cell(row["length_at_entry_mm"]),
            "F": THOUSANDTHS.cell(row["f"]),
            f"Yield ({units.weight})": WHOLE.estimate(row, f"yield_{units.weight}"),
            "Fish kept": WHOLE.cell(row["harvested"]),
            "Spawning biomass left": PERCENT.cell(row["spawning_ratio"]),
            "Age of most yield": WHOLE.cell(row["best_entry_age"]),
        }
        for row in survey.rows("current_yield")
    ]
    caption = (
        "Long-run yield from 1,000 recruits under today's rule and fishing rate. No input's error is carried into it."
    )
    return Table.of(caption, "current_yield", rows)


def _best_ages(survey: Survey, species: str, grid: Rows) -> Table:
    units = survey.units
    pounds = fitting(grid.values(f"yield_{units.weight}"))
    rows = [
        {
            "F": Cell(THOUSANDTHS(row["f"])),
            "Exploitation": FINE_PERCENT.cell(row["exploitation"]),
            "Age of most yield": WHOLE.cell(row["entry_age"]),
            f"Length at that age ({units.length})": units.length_format.cell(row["length_at_entry_mm"]),
            f"Yield ({units.weight})": pounds.estimate(row, f"yield_{units.weight}"),
            "Spawning biomass left": PERCENT.cell(row["spawning_ratio"]),
        }
        for row in grid.where(is_best_entry_age=True).ascending("f")
        if row["f"]
    ]
    caption = f"{capital(species)}: the age at entry that gives most yield from 1,000 recruits at each fishing rate."
    return Table.of(caption, "yield_per_recruit", rows)


def _inputs(survey: Survey) -> Table:
    units = survey.units
    inputs = (
        (f"L∞ ({units.length})", "linf_mm", units.length_format, "growth_source"),
        ("K (per year)", "k", Format(4), "growth_source"),
        ("Length-weight exponent", "weight_b", THOUSANDTHS, "weight_source"),
        ("Total mortality, Z", "z", THOUSANDTHS, "z_source"),
        ("Fishing mortality, F", "f", THOUSANDTHS, "f_source"),
        ("Natural mortality, M", "m", THOUSANDTHS, "m_source"),
        ("Age of recruits", "recruit_age", WHOLE, ""),
        ("Age at maturity", "maturity_age", WHOLE, ""),
    )
    modelled = survey.rows("current_yield").values("species")
    populations = [row for row in survey.rows("yield_parameters") if row["species"] in modelled]
    rows = [
        {"Input": name}
        | {capital(row["species"]): shown.cell(row[column], spaced(row.get(source) or "")) for row in populations}
        for name, column, shown, source in inputs
    ]
    caption = (
        "What the yield model ran on, and where each input came from. Its Z and M may differ from those above."
        + cautions(populations)
    )
    return Table.of(caption, "yield_parameters", rows if populations else [])


def yields(survey: Survey) -> Iterator[Block]:
    grids = survey.rows("yield_per_recruit").having(f"yield_{survey.units.weight}").by("species")
    yield _figure(survey, grids)
    yield _today(survey)
    for species, grid in grids.items():
        yield _best_ages(survey, species, grid)
    yield _inputs(survey)
