"""Mortality and recruitment."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.ageing import catch_curve
from fyke.report.methods import MORTALITY, SEXES, method_name
from fyke.report.numbers import HUNDREDTHS, TENTHS, THOUSANDTHS, WHOLE, Format, cautions, p_value, percent_for, plain
from fyke.report.results import Row, Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital, sexes

_SIGNED = Format(2, is_signed=True)


def age_range(fit: Row) -> str:
    if fit["min_age"] is None or fit["max_age"] is None or fit["min_age"] > fit["max_age"]:
        return ""
    less = f", less {fit['excluded_ages'].replace(';', ', ')}" if fit["excluded_ages"] else ""
    return WHOLE.span(fit["min_age"], fit["max_age"]) + less


def _fits(survey: Survey) -> Rows:
    rows = survey.of_aged("mortality").ordered("method", MORTALITY).ordered("sex", SEXES)
    return Rows(row for row in rows.ordered("species", survey.species) if row["sex"] in SEXES)


def _curves(survey: Survey) -> Figure:
    points = survey.rows("catch_curve").where(sex="all").having("log_catch").ascending("age").by("species")
    fits = Rows(
        fit
        for fit in _fits(survey).where(sex="all", method="catch_curve")
        if len(points.get(fit["species"], ())) > 2 and fit["species"] in survey.featured
    )
    caption = "Catch curves, sexes together. The line is fitted to the filled points." + cautions(fits.having("z"))
    return Figure(caption, [catch_curve(points[fit["species"]], fit) for fit in fits])


def _rates(survey: Survey) -> Table:
    rows = []
    for (species, sex), fits in _fits(survey).by("species", "sex").items():
        plain_curve = fits[0]
        if sex == "all" or plain_curve["n_aged"]:
            rows.append(
                {"Species": capital(species), "Sex": sexes(sex)}
                | {
                    method_name(fit["method"]): percent_for(plain_curve["annual_mortality"]).estimate(
                        fit, "annual_mortality"
                    )
                    for fit in fits
                }
            )
    caption = (
        "Total annual mortality by each method, with 95% limits. The plain catch curve matches past reports, but tends "
        "to be low where old fish are few. Only the key-adjusted limits allow for the age-length key."
    )
    return Table.of(caption, "mortality", rows)


def _regressions(survey: Survey) -> Table:
    rows = [
        {
            "Species": capital(fit["species"]),
            "Sex": sexes(fit["sex"]),
            "Ages used": age_range(fit),
            "First age chosen by": fit["min_age_rule"],
            "Aged fish": WHOLE.cell(fit["n_aged"]),
            "Z (per year)": THOUSANDTHS.estimate(fit, "z"),
            "R²": HUNDREDTHS.cell(fit["r_squared"]),
        }
        for fit in _fits(survey).where(method="catch_curve").having("z")
    ]
    caption = "The catch-curve regressions, with 95% limits. A lower R² means more variable recruitment."
    return Table.of(caption, "mortality", rows)


def _catch_at_age(survey: Survey) -> Iterator[Table]:
    catches = survey.rows("catch_at_age").where(sex="all").having("age").by("species")
    curves = survey.rows("catch_curve").where(sex="all").ascending("age")
    for species in dict.fromkeys(
        name for name in [*survey.featured, *survey.aged_species] if name in survey.aged_species
    ):
        points, by_key = curves.where(species=species), catches.get(species, Rows())
        fish = TENTHS if any(row["catch"] % 1 for row in (by_key or points).having("catch")) else WHOLE
        rows = []
        for row in by_key.ascending("age") or points:
            point = points.first(age=row["age"]) or {}
            rows.append(
                {
                    "Age": plain(row["age"]),
                    "Year class": plain(row["year_class"]),
                    "Number aged": WHOLE.cell(row["n_aged"]),
                    "Catch": fish.with_spread(row, "catch") if by_key else fish.cell(row["catch"]),
                    "Weighted by sex": TENTHS.cell(row.get("catch_sex_weighted") if _differs_by_sex(by_key) else None),
                    "Year-class strength": _SIGNED.cell(point["residual"] if point.get("is_used") else None),
                    "Stocked (thousands)": TENTHS.cell(point.get("thousands_stocked")),
                    "Left out of the curve": Cell(point.get("why_left_out") or ""),
                }
            )
        caption = f"{capital(species)}: catch at age{', with standard errors' * bool(by_key.having('catch_se'))}."
        if points.having("residual"):
            caption += " Year-class strength is the catch curve's residual: +0.69 is twice the number expected."
        if survey.is_group and (fit := _fits(survey).first(species=species)):
            caption += f" Ages are those reached in {fit['reference_year']}."
        yield Table.of(caption, "catch_at_age and catch_curve" if by_key else "catch_curve", rows)


def _differs_by_sex(catches: Rows) -> bool:
    return any(abs((row.get("catch_sex_weighted") or 0) - row["catch"]) > 0.05 for row in catches.having("catch"))


def _influences(survey: Survey) -> Iterator[Table]:
    rows = [
        {
            "Species": capital(row["species"]),
            "Year classes": WHOLE.cell(row["n_year_classes"]),
            "Change per 1,000 stocked": Format(4).estimate(row, "slope"),
            "R²": HUNDREDTHS.cell(row["r_squared"]),
            "P": p_value(row["p_value"]),
        }
        for row in survey.of_aged("stocking_regression").where(sex="all")
    ]
    yield Table.of("Year-class strength against the number stocked, with 95% limits.", "stocking_regression", rows)
    rows = [
        {
            "Species": capital(row["species"]),
            "Covariate": row["covariate"],
            "Year classes": WHOLE.cell(row["n_year_classes"]),
            "Correlation": _SIGNED.estimate(row, "correlation"),
            "P": p_value(row["p_value"]),
            "P, allowing for the other tests": p_value(row["adjusted_p_value"]),
        }
        for row in survey.of_aged("recruitment_correlations").where(sex="all")
    ]
    caption = (
        "Year-class strength against conditions in the year of hatching. With few year classes only strong links show."
    )
    yield Table.of(caption, "recruitment_correlations", rows)


def mortality(survey: Survey) -> Iterator[Block]:
    yield _curves(survey)
    yield _rates(survey)
    yield _regressions(survey)
    if survey.rows("catch_curve") or survey.rows("catch_at_age").having("age").having("catch"):
        yield from _catch_at_age(survey)
    yield from _influences(survey)
