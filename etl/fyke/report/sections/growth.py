"""Ageing and growth."""

from collections.abc import Iterator
from dataclasses import replace

from fyke.database import literal
from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures import ageing
from fyke.report.methods import GROWTH, SEXES, method_name
from fyke.report.numbers import (
    HUNDREDTHS,
    PERCENT,
    TENTHS,
    THOUSANDTHS,
    WHOLE,
    Format,
    cautions,
    caveat,
    p_value,
    plain,
)
from fyke.report.results import Row, Rows
from fyke.report.survey import Survey, preferred
from fyke.report.units import MM_PER_INCH
from fyke.report.wording import capital, length_kind, sexes

_FEWEST_WATERS = 3
_FEWEST_AGES_CHARTED = 3
_MEAN_OF_WATERS = "Mean of waters"


def growth_index(survey: Survey, species: str) -> Row | None:
    """Against the standard that fits the survey best."""
    rows = survey.rows("growth_index").where(species=species, sex="all").having("standard")
    return preferred(rows, "growth_index_mm", status=("ok",))


def standard_lengths(survey: Survey, species: str) -> Rows:
    """The rows of growth_standards behind that index."""
    if not (index := growth_index(survey, species)):
        return Rows()
    return survey.query(f"""select age, length_mm, is_bundled from growth_standards
        where standard = {literal(index["standard"])} and species = {literal(species)}
            and season is not distinct from {literal(index["standard_season"])}
            and structure is not distinct from {literal(index["standard_structure"])}
        order by age""")


def standard_name(lengths: Rows) -> str:
    """The bundled standards are one state's, which need not be the reader's."""
    return "Michigan average" if lengths.first(is_bundled=True) else "state average"


def _mean_of_waters(survey: Survey, species: str) -> dict[int, float]:
    """The warehouse's own average of like surveys, in millimetres by age."""
    rows = survey.standings.where(metric="mean_length_in", species=species).having("statewide_mean")
    return {
        row["age"]: row["statewide_mean"] * MM_PER_INCH for row in rows if row["statewide_n_waters"] >= _FEWEST_WATERS
    }


def _averages(survey: Survey, species: str, means: Rows) -> dict[str, dict[int, float]]:
    """What to compare with, by name, the fairest first."""
    if means[0]["length_type"] != "total":
        return {}
    standard, index = standard_lengths(survey, species), growth_index(survey, species)
    averages = [
        (capital(standard_name(standard)), {row["age"]: row["length_mm"] for row in standard}),
        (_MEAN_OF_WATERS, _mean_of_waters(survey, species)),
    ]
    if index and index["is_other_season"]:
        averages.reverse()
    oldest = max(means.values("age"))
    trimmed = {name: {age: mm for age, mm in by_age.items() if age <= oldest} for name, by_age in averages}
    return {name: by_age for name, by_age in trimmed.items() if by_age}


def _lengths(survey: Survey) -> dict[str, Rows]:
    rows = survey.of_aged("length_at_age").having("mean_length_mm").ascending("age").ordered("sex", SEXES)
    return Rows(row for row in rows if row["sex"] in SEXES).ordered("species", survey.species).by("species")


def _keys(survey: Survey) -> Figure:
    widths = {row["species"]: row["bin_width_mm"] for row in survey.rows("length_frequency")}
    keys = survey.rows("age_length_key").where(sex="all").having("age").by("species")
    charts = [
        ageing.age_length_key(key, widths.get(species, 0), survey.units)
        for species, key in keys.items()
        if species in survey.featured and species in widths and len(key.distinct("age")) >= _FEWEST_AGES_CHARTED
    ]
    caption = "Age-length keys, sexes together. A circle's area is the share of its length group that is of that age."
    return Figure(caption, charts)


def _curves(survey: Survey) -> Figure:
    charts, drawn = [], Rows()
    for species, means in _lengths(survey).items():
        if species not in survey.featured or len(means.distinct("age")) < _FEWEST_AGES_CHARTED:
            continue
        fits = survey.rows("growth").where(species=species, length_type=means[0]["length_type"]).having("linf_mm")
        curves = Rows(rows[0] for rows in fits.ordered("method", GROWTH).by("sex").values())
        average = next(iter(_averages(survey, species, means).items()), None)
        charts.append(ageing.growth(means, curves, average, survey.units))
        drawn += curves
    caption = "Mean length at age (points) and von Bertalanffy curves (lines), where one could be fitted."
    return Figure(caption + cautions(drawn), charts)


def _length_at_age(survey: Survey, species: str, means: Rows) -> Table:
    length, averages = survey.units.length_format, _averages(survey, species, means)
    rows = []
    for age, of_age in means.ascending("age").by("age").items():
        row: dict[str, Cell | str] = {"Age": plain(age)}
        for sex in SEXES:
            mean = of_age.first(sex=sex)
            row[sexes(sex)] = length.with_spread(mean, "mean_length_mm", "sd_length_mm")
            row[f"{sexes(sex)}, aged" if sex != "all" else "Number aged"] = (
                WHOLE.cell(mean["n_aged"]) if mean else Cell()
            )
        both = of_age.first(sex="all") or {}
        earlier = f"{both['previous_season']} {both['previous_year']}" if both.get("previous_year") else ""
        row |= {name: length.cell(by_age.get(age)) for name, by_age in averages.items()}
        row["Previous survey"] = length.cell(both.get("previous_mean_length_mm"), earlier)
        rows.append(row)
    structure = (means[0]["ageing_structure"] or "").replace(";", " and ")
    caption = (
        f"{capital(species)}: mean {length_kind(means[0]['length_type'])} ({survey.units.length}) at age"
        f"{f' from {structure} readings' if structure else ''}, with standard deviations."
    )
    if averages.keys() - {_MEAN_OF_WATERS} and (index := growth_index(survey, species)):
        about = ", ".join(filter(None, [index["standard"], index["standard_season"], index["standard_structure"]]))
        caption += f" The published average is: {about}."
    if _MEAN_OF_WATERS in averages:
        caption += " The mean of waters is over like surveys in this warehouse."
    return Table.of(caption, "length_at_age", rows)


def _parameters(survey: Survey) -> Table:
    length, rows = survey.units.length_format, []
    for fits in (
        survey.of_aged("growth").ordered("sex", SEXES).ordered("species", survey.species).by("species", "sex").values()
    ):
        fit = preferred(fits, "linf_mm", method=tuple(GROWTH))
        if fit and fit["sex"] in SEXES and fit["n_aged"]:
            is_total = fit["length_type"] in (None, "total")
            rows.append(
                {
                    "Species": capital(fit["species"]) + ("" if is_total else f" ({length_kind(fit['length_type'])})"),
                    "Sex": sexes(fit["sex"]),
                    f"L∞ ({survey.units.length})": length.estimate(fit, "linf_mm"),
                    "K (per year)": THOUSANDTHS.cell(fit["k"], THOUSANDTHS.limits(fit, "k")),
                    "t₀ (years)": HUNDREDTHS.cell(fit["t0"]),
                    "Number aged": WHOLE.cell(fit["n_aged"] or None),
                    "Fitted to": method_name(fit["method"]) if fit["linf_mm"] else None,
                }
            )
    return Table.of("Von Bertalanffy growth parameters, with 95% limits.", "growth", rows)


def _indices(survey: Survey) -> Table:
    length = survey.units.length_format
    indices = survey.of_aged("growth_index").where(sex="all")
    rows = [
        {
            "Species": capital(row["species"]),
            "Standard": row["standard"],
            f"Growth index ({survey.units.length})": replace(length, is_signed=True).cell(
                row["growth_index_mm"],
                length(row["growth_index_mm_se"]) if row["growth_index_mm_se"] else "",
                caveat(row),
            ),
            "Ages compared": WHOLE.cell(row["n_ages"] or None),
        }
        for row in indices
    ]
    caption = (
        "Growth index: mean length at age less the standard's, with its standard error. Negative is slower growth."
    )
    return Table.of(caption, "growth_index", rows if indices.having("standard") else [])


def _readers(survey: Survey) -> Iterator[Block]:
    rows = [
        {
            "Species": capital(row["species"]),
            "Structure": (row["structure"] or "").replace(";", " and "),
            "Between": row["comparison"],
            "Fish compared": WHOLE.cell(row["n_compared"]),
            "All agree": PERCENT.estimate(row, "agreement"),
            "First two agree": PERCENT.cell(row["first_two_agreement"]),
            "APE (%)": TENTHS.cell(row["ape_pct"]),
            "ACV (%)": TENTHS.cell(row["acv_pct"]),
            "Discarded": WHOLE.cell(row["n_discarded"]),
        }
        for row in survey.rows("ageing_precision")
        if row["n_compared"]
    ]
    caption = "Precision of ageing. APE is average percent error, and ACV the average coefficient of variation."
    yield Table.of(caption, "ageing_precision", rows)
    pairs = survey.rows("ageing_bias").descending("n_fish").ordered("species", survey.species)
    charts = []
    for bias, *_ in pairs.by("species", "comparison", "structure").values():
        keys = {name: bias[name] for name in ("species", "comparison", "structure", "first_source", "second_source")}
        if bias["species"] in survey.featured and (ages := survey.rows("age_agreement").where(**keys)):
            charts.append(ageing.reader_bias(ages, bias))
    caption = "Reader bias, for the pair that aged the most fish. Larger circles are more fish."
    yield Figure(caption, charts)
    rows = [
        {
            "Species": capital(row["species"]),
            "Structure": row["structure"],
            "First": row["first_source"],
            "Second": row["second_source"],
            "Fish": WHOLE.cell(row["n_fish"]),
            "Agree": PERCENT.cell(row["agreement"]),
            "Second less first (years)": Format(2, is_signed=True).cell(row["mean_difference"]),
            "P": p_value(row["evans_hoenig_p"], caveat(row)),
        }
        for row in pairs
    ]
    caption = (
        "Bias between readers or structures. A small P (Evans and Hoenig's test) says that one gives older ages. "
        "A reader who sees only disputed fish will seem to agree poorly."
    )
    yield Table.of(caption, "ageing_bias", rows)


def growth(survey: Survey) -> Iterator[Block]:
    yield _keys(survey)
    yield _curves(survey)
    for species, means in _lengths(survey).items():
        yield _length_at_age(survey, species, means)
    yield _parameters(survey)
    yield _indices(survey)
    yield from _readers(survey)
