"""Abundance."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.fishery import abundances
from fyke.report.methods import ABUNDANCE, ABUNDANCE_VARIANTS, SIZE_CLASSES, method_name, short_method_name
from fyke.report.numbers import HUNDREDTHS, PERCENT, WHOLE, caveat, fitting, plain
from fyke.report.results import Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital, size_class

_CHART_ORDER = ("chapman", "chapman_seber", "petersen", "schumacher_eschmeyer", "schumacher_eschmeyer_homing")


def _estimates(survey: Survey) -> Rows:
    rows = survey.rows("abundance").ordered("method", ABUNDANCE | ABUNDANCE_VARIANTS)
    return rows.ordered("size_class", SIZE_CLASSES).ordered("species", survey.species)


def _figures(survey: Survey, estimates: Rows) -> Iterator[Figure]:
    legend = ", with 95% limits. An open point has a caution in the tables below."
    charts = [
        abundances(alike, [short_method_name(method) for method in alike.values("method")])
        for species, rows in estimates.having("abundance").by("species").items()
        for alike in list(
            rows.ordered("method", _CHART_ORDER).ordered("size_class", SIZE_CLASSES).by("size_class").values()
        )[:2]
        if species in survey.featured and len(alike) > 1
    ]
    yield Figure(f"Abundance by method{legend}", charts)
    years = survey.rows("multi_year_abundance").having("abundance").by("species").values()
    charts = [abundances(rows, [str(year) for year in rows.values("year")]) for rows in years if len(rows) > 1]
    yield Figure(f"Abundance by year{legend}", charts)


def _main_methods(survey: Survey, species: str, estimates: Rows) -> Table:
    area = survey.units.area
    density = fitting(estimates.values(f"abundance_per_{area}"))
    rows = [
        {
            "Size": size_class(row["size_class"]),
            "Method": method_name(row["method"]),
            "Number of fish": WHOLE.estimate(row, "abundance"),
            f"Per {survey.units.area_word}": density.cell(row[f"abundance_per_{area}"]),
            "CV": HUNDREDTHS.cell(row["cv"]),
            "Marked": WHOLE.cell(row["n_marked"]),
            "Examined": WHOLE.cell(row["n_examined"]),
            "Recaptured": WHOLE.cell(row["n_recaptured"]),
        }
        for row in estimates
        if row["method"] not in ABUNDANCE_VARIANTS
    ]
    caption = f"{capital(species)}: abundance, with 95% limits."
    if limited := estimates.having("legal_length_mm").first():
        caption += f" Legal size is {survey.units.exact_length(limited['legal_length_mm'])} and over."
    if estimates.having("abundance").first(size_class="adult"):
        caption += (
            " Adults are legal fish and mature sublegal ones; their single census is expanded from the legal one."
        )
    if estimates.having("abundance").first(method="schumacher_eschmeyer"):
        caption += " A multiple census sees only the fish that come to the nets, and tends to be low."
    return Table.of(caption, "abundance", rows)


def _variants(estimates: Rows) -> Table:
    estimated = estimates.having("abundance").distinct("species")
    rows = [
        {"Species": capital(species), "Method": method_name(method)}
        | {size_class(row["size_class"]): WHOLE.estimate(row, "abundance") for row in alike}
        for (species, method), alike in estimates.by("species", "method").items()
        if method in ABUNDANCE_VARIANTS and species in estimated
    ]
    return Table.of("The same marks and recaptures by other estimators, with 95% limits.", "abundance", rows)


def _predictions(survey: Survey) -> Table:
    rows = [
        {
            "Species": capital(row["species"]),
            "Size": size_class(row["size_class"]),
            "Lakes of": row["region"],
            "Predicted number": WHOLE.estimate(row, "predicted_abundance"),
            "Single census over prediction": HUNDREDTHS.cell(row["single_census_ratio"]),
            "Source": row["citation"],
        }
        for row in survey.rows("abundance_predictions").where(is_current=True)
    ]
    caption = (
        "Abundance predicted from lake area by published regressions. One lake may hold a fifth to five times as many."
    )
    return Table.of(caption, "abundance_predictions", rows)


def _by_year(survey: Survey) -> Iterator[Table]:
    rows = [
        {
            "Species": capital(row["species"]),
            "Year": plain(row["year"]),
            "Size": size_class(row["size_class"]),
            "Marks at large": WHOLE.cell(row["n_marked"]),
            "Examined next year": WHOLE.cell(row["n_examined"]),
            "Recaptured": WHOLE.cell(row["n_recaptured"]),
            "Number of fish": WHOLE.estimate(row, "abundance"),
        }
        for row in survey.rows("multi_year_abundance")
    ]
    caption = (
        "Abundance from the marks of several years, with 95% limits that leave out the error of mortality and growth."
    )
    yield Table.of(caption, "multi_year_abundance", rows)
    rows = [
        {
            "Species": capital(row["species"]),
            "Year": Cell(str(row["year"]), note=caveat(row)),
            "Caught": WHOLE.cell(row["n_caught"]),
            "Recaptured": WHOLE.cell(row["n_recaptured"]),
            "Number of fish": WHOLE.cell(row["abundance"], WHOLE.limits(row, "abundance")),
            "Survival to next sample": PERCENT.cell(row["survival"], PERCENT.limits(row, "survival")),
            "Recruits": WHOLE.cell(row["recruits"], WHOLE.limits(row, "recruits")),
        }
        for row in survey.rows("jolly_seber")
    ]
    yield Table.of("Jolly-Seber estimates, with 95% limits. Fish that leave count as dead.", "jolly_seber", rows)


def _removals(survey: Survey) -> Table:
    estimates = Rows([*survey.rows("removal_estimates"), *survey.rows("depletion_estimates")])
    rows = [
        {
            "Site": site or "Whole water",
            "Species": capital(species),
            "Passes": WHOLE.cell(alike[0]["n_passes"]),
            "Catch": WHOLE.cell(alike[0]["total_catch"]),
        }
        | {short_method_name(row["method"]): WHOLE.estimate(row, "abundance") for row in alike}
        for (site, species), alike in estimates.by("site", "species").items()
    ]
    caption = "Fish at each site before the first pass, from the fall in catch, with 95% limits."
    return Table.of(caption, "removal_estimates and depletion_estimates", rows)


def _standing_crop(survey: Survey) -> Table:
    units = survey.units
    biomass, crops = f"biomass_{units.weight}_per_{units.area}", survey.rows("standing_crop").having("abundance")
    rows = [
        {
            "Species": Cell(capital(row["species"]), note=caveat(row)),
            "Number of fish": WHOLE.with_spread({**row, "status": "ok"}, "abundance"),
            f"Weight ({units.weight} per {units.area_word})": HUNDREDTHS.cell(row[biomass]),
            "Kept in a year": WHOLE.cell(row["annual_catch"]),
            "Catch over crop": HUNDREDTHS.cell(row["catch_to_crop"]),
        }
        for row in crops
    ]
    caption = (
        "Standing crop of legal fish (of all fish, where no limit is set), with its standard error. The year's catch "
        "includes fish that grew to legal size after the estimate, so catch over crop is not exploitation."
    )
    return Table.of(caption, "standing_crop", rows if crops.having(biomass) or crops.having("annual_catch") else [])


def abundance(survey: Survey) -> Iterator[Block]:
    estimates = _estimates(survey)
    yield from _figures(survey, estimates)
    for species, rows in estimates.by("species").items():
        yield _main_methods(survey, species, rows)
    yield _variants(estimates)
    yield _predictions(survey)
    yield from _by_year(survey)
    yield _removals(survey)
    yield _standing_crop(survey)
