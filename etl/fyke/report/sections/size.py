"""Size structure and condition."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.catch import length_frequency
from fyke.report.numbers import THOUSANDTHS, WHOLE, caveat
from fyke.report.results import Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital, length_kind


def _histograms(survey: Survey, bins: Rows) -> Figure:
    limits = {row["species"]: row["legal_length_mm"] for row in survey.rows("percent_legal").having("legal_pct")}
    charts = [
        length_frequency(rows, limits.get(species), survey.units)
        for species, rows in bins.by("species").items()
        if species in survey.featured
    ]
    return Figure("Lengths of first captures in all gears, with the size limit where one is set.", charts)


def _indices(survey: Survey, measured: list[str]) -> Table:
    rows = []
    for species in measured:
        psd = survey.rows("psd").first(species=species)
        legal = survey.rows("percent_legal").having("legal_length_mm").first(species=species)
        rows.append(
            {
                "Species": capital(species),
                f"Size limit ({survey.units.length})": Cell(
                    survey.units.bare_length(legal["legal_length_mm"]) if legal else "", is_number=True
                ),
                "Percent legal": WHOLE.estimate(legal, "legal_pct"),
                "Fish of stock length": WHOLE.cell(psd["n_stock"] if psd else None),
                "PSD": WHOLE.estimate(psd, "psd"),
                "PSD-P": WHOLE.estimate(psd, "psd_p"),
            }
        )
    caption = (
        "Size indices, with 95% limits. PSD is the percent of stock-length fish that reach quality length, "
        "and PSD-P the percent that reach preferred length."
    )
    return Table.of(caption, "percent_legal and psd", rows)


def _length_groups(survey: Survey, bins: Rows) -> Iterator[Table]:
    units = survey.units
    for (width_mm, length_type), alike in bins.by("bin_width_mm", "length_type").items():
        species = alike.distinct("species")
        rows = [
            {f"Length from ({units.length})": Cell(units.bare_length(edge))}
            | {capital(name): Cell() for name in species}
            | {capital(row["species"]): WHOLE.cell(row["n_fish"]) for row in group}
            for edge, group in alike.ascending("length_bin_mm").by("length_bin_mm").items()
        ]
        caption = (
            f"Number of first captures by {length_kind(length_type)}, in groups of {units.exact_length(width_mm)}."
        )
        yield from Table.of(caption, "length_frequency", rows).in_parts(10)


def _condition(survey: Survey) -> Table:
    rows = []
    for line in survey.rows("length_weight"):
        condition = survey.rows("relative_weight").first(species=line["species"])
        if line["n_fish"] or (condition and condition["n_fish"]):
            is_total = line["length_type"] in (None, "total")
            rows.append(
                {
                    "Species": capital(line["species"])
                    + ("" if is_total else f" ({length_kind(line['length_type'])})"),
                    "Fish weighed": WHOLE.cell(line["n_fish"]),
                    "Relative weight": WHOLE.estimate(condition, "relative_weight"),
                    "a": THOUSANDTHS.cell(line["log10_a"]),
                    "b": THOUSANDTHS.cell(line["b"], THOUSANDTHS.limits(line, "b"), caveat(line)),
                    "R²": THOUSANDTHS.cell(line["r_squared"]),
                }
            )
    caption = (
        "Condition and the length-weight line, with 95% limits. A relative weight of 100 is the standard. "
        "The line is log10(grams) = a + b log10(millimetres)."
    )
    return Table.of(caption, "relative_weight and length_weight", rows)


def size(survey: Survey) -> Iterator[Block]:
    bins = survey.rows("length_frequency").where(sex="all")
    yield _histograms(survey, bins)
    yield _indices(survey, bins.distinct("species"))
    if not survey.lead:
        yield from _length_groups(survey, bins)
        yield _condition(survey)
