"""Effort, catch and community."""

from collections.abc import Iterator

from fyke.database import literal
from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.catch import net_sites
from fyke.report.numbers import HUNDREDTHS, TENTHS, WHOLE, caveat
from fyke.report.results import Row, one_of
from fyke.report.survey import Survey
from fyke.report.wording import capital, capitals, dates, length_kind, size_class, spaced


def _members(group: Survey) -> Table:
    ids = one_of(group.members.values("survey_id"))
    catches = group.query(f"from catch_summary where survey_id in {ids} order by total_catch desc, species")
    by_survey = catches.by("survey_id")
    rows = [
        {
            "Survey": member["survey_id"],
            "Water": member["water_id"] if len(group.waters) > 1 else None,
            "Dates": dates(member["start_date"], member["end_date"]),
            "Species": capital(catch.get("species", "")),
            "Fish handled": WHOLE.cell(catch.get("total_catch")),
            "Recaptures": WHOLE.cell(catch.get("n_recaptured")),
        }
        for member in group.members
        for catch in by_survey.get(member["survey_id"], [{}])
    ]
    caption = "The surveys pooled. Catch rates and size structure are in each one's own report."
    return Table.of(caption, "surveys and catch_summary", rows)


def _effort(survey: Survey) -> Table:
    gears = survey.rows("effort_summary")

    def exceptions(row: Row, column: str) -> Cell:
        """The column is left out where it would be all zeros."""
        return WHOLE.cell(row[column] if gears.total(column) else None)

    rows = [
        {
            "Gear": Cell(capital(row["gear"]), note=caveat(row)),
            "Dates": dates(row["first_date"], row["last_date"]),
            "Lifts or runs": WHOLE.cell(row["n_efforts"]),
            "Effort": TENTHS.cell(row["total_effort"]),
            "Unit": spaced(row["effort_unit"]),
            "Invalid, left out": exceptions(row, "n_invalid_efforts"),
            "Effort not recorded": exceptions(row, "n_blank_efforts"),
        }
        for row in gears
    ]
    return Table.of("Sampling effort.", "effort_summary", rows)


def _catch(survey: Survey) -> Table:
    length, unit = survey.units.length_format, survey.units.length
    catches = survey.rows("catch_summary").descending("total_catch")

    def other_length(row: Row) -> str | None:
        return None if row["length_type"] in (None, "total") else f"{capital(length_kind(row['length_type']))}."

    rows = [
        {
            "Species": capital(row["species"]),
            "Total catch": WHOLE.cell(row["total_catch"]),
            "Recaptures": WHOLE.cell(row["n_recaptured"] if catches.total("n_recaptured") else None),
            "Percent by number": TENTHS.cell(row["catch_pct"]),
            "Number measured": WHOLE.cell(row["n_measured"]),
            f"Length range ({unit})": Cell(
                length.span(row["min_length_mm"], row["max_length_mm"]), note=other_length(row), is_number=True
            ),
            f"Mean length ({unit})": length.cell(row["mean_length_mm"], note=caveat(row) or other_length(row)),
        }
        for row in catches
    ]
    caption = "Fish caught in all gears. The catch includes recaptures; lengths are of first captures."
    if catches.first(is_whole_community=False):
        caption += " Some efforts recorded only certain species, which raises their percentages."
    return Table.of(caption, "catch_summary", rows)


def _rate_unit(row: Row) -> str:
    return f"{row['gear']}, fish per {spaced(row['effort_unit'])}"


def _catch_rates(survey: Survey) -> Iterator[Table]:
    rates = survey.rows("cpue").ordered(
        "species", survey.rows("catch_summary").descending("total_catch").values("species")
    )
    headings = capitals(map(_rate_unit, rates))
    rows = [
        {"Species": capital(species)}
        | {headings[_rate_unit(row)]: HUNDREDTHS.with_spread(row, "cpue") for row in alike}
        for species, alike in rates.by("species").items()
    ]
    caption = "Mean catch per unit of effort (CPUE), with its standard error. Empty nets and recaptures count."
    return Table.of(caption, "cpue", rows).in_parts(5)


def _guilds(survey: Survey) -> Table:
    guilds = survey.rows("guild_shares").descending("total_catch")
    rows = [
        {
            "Feeding guild": capital(row["feeding_guild"]),
            "Species": WHOLE.cell(row["n_species"]),
            "Total catch": WHOLE.cell(row["total_catch"]),
            "Percent by number": TENTHS.estimate(row, "catch_pct"),
        }
        for row in guilds
    ]
    caption = "The catch by feeding guild."
    if guilds.first(feeding_guild="unassigned"):
        caption += " Unassigned species can be given a guild in the species input table."
    return Table.of(caption, "guild_shares", rows if guilds.total("n_species") > 1 else [])


def _sex_ratios(survey: Survey) -> Table:
    rows = [
        {
            "Species": capital(row["species"]),
            "Size": size_class(row["size_class"]),
            "Males": WHOLE.cell(row["n_male"]),
            "Females": WHOLE.cell(row["n_female"]),
            "Unknown": WHOLE.cell(row["n_unknown"]),
            "Males per female": HUNDREDTHS.estimate(row, "males_per_female"),
        }
        for row in survey.rows("sex_ratio")
        if row["n_male"] or row["n_female"]
    ]
    caption = "Sex of first captures, with 95% limits. Nets set at spawning catch males out of proportion."
    return Table.of(caption, "sex_ratio", rows)


def catch(survey: Survey) -> Iterator[Block]:
    if survey.is_group:
        yield _members(survey)
        return
    yield _effort(survey)
    sites = survey.query(f"""select distinct gear, latitude, longitude from efforts
        where survey_id = {literal(survey.id)} and latitude is not null and longitude is not null order by all""")
    if sites and not survey.lead:
        yield Figure("Where each gear was fished. North is up.", [net_sites(sites)])
    yield _catch(survey)
    yield from _catch_rates(survey)
    yield _guilds(survey)
    yield _sex_ratios(survey)
