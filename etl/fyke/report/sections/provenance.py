"""What the report rests on: settings, data issues and source files."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Paragraph, Table
from fyke.report.numbers import WHOLE
from fyke.report.results import Row, one_of
from fyke.report.survey import Survey
from fyke.report.units import Units
from fyke.report.wording import capital, day, sentence, spaced
from fyke.words import counted, listed

_EXAMPLES_OF_AN_ISSUE = 5
_OF_SURVEYS = (
    *("surveys", "efforts", "fish", "ages", "tag_returns", "settings", "holidays"),
    *("creel_periods", "creel_counts", "creel_interviews", "creel_catch", "creel_fish", "creel_period_estimates"),
)
_OF_WATERS = ("waters", "stocking", "covariates", "registered_harvest")


def survey_ids(survey: Survey) -> list[str]:
    """Every survey whose rows went into the report."""
    return list(
        dict.fromkeys([survey.id, *survey.members.values("survey_id"), *(part.id for part in survey.followers)])
    )


def _setting(row: Row, units: Units) -> tuple[str, str]:
    if row["name"].endswith("_mm") and row["value"]:
        return f"{row['name'].removesuffix('_mm')}_{units.length}", units.bare_length(float(row["value"]))
    return row["name"], (row["value"] or "").replace(";", "; ")


def settings(survey: Survey) -> Iterator[Block]:
    ids = survey_ids(survey)
    rows = survey.query(
        f"from survey_settings where survey_id in {one_of(ids)} order by species nulls first, name, sex"
    )
    rows = rows.ordered("survey_id", ids).ordered("species", [None, *survey.species])
    present = {None, *(species for part in survey.with_followers for species in part.species)}
    chosen = [
        {
            "Species": capital(species or "all"),
            "Sex": sex,
            "Setting": _setting(alike[0], survey.units)[0],
            "Value": _setting(alike[0], survey.units)[1],
            "Surveys": ("all" if len(alike) == len(ids) else listed(alike.values("survey_id"), 3))
            if len(ids) > 1
            else None,
            "Reason": reason or "None given",
        }
        for (species, sex, _, _, reason), alike in rows.where(is_default=False)
        .by("species", "sex", "name", "value", "reason")
        .items()
        if species in present or survey.is_group
    ]
    yield Table.of(
        "Settings that were chosen. Where several fit, the most specific applies.", "survey_settings", chosen
    )
    defaults = sorted({_setting(row, survey.units) for row in rows.where(is_default=True)})
    text = ", ".join(f"{name} = {value}" for name, value in defaults)
    yield Paragraph(
        text and f"{text}.",
        lead="Defaults, for all else:" if chosen else "All settings are the defaults:",
        is_fine_print=True,
    )


def _place(row: Row) -> str:
    sheet, line = row["source_sheet"], row.get("source_row")
    return ", ".join(filter(None, [row["source_file"], sheet and f"sheet {sheet}", line and f"row {line}"]))


def data_issues(survey: Survey) -> Iterator[Block]:
    issues = survey.query(f"""select *, count(*) over (partition by issue) as n_alike from data_issues
        where survey_id in {one_of(survey_ids(survey))}
        qualify row_number() over (partition by issue order by source_file, source_sheet, source_row, detail)
            <= {_EXAMPLES_OF_AN_ISSUE}
        order by n_alike desc, issue, source_file, source_sheet, source_row, detail""")
    counts = [f"{spaced(issue)} ({rows[0]['n_alike']:,})" for issue, rows in issues.by("issue").items()]
    total = sum(rows[0]["n_alike"] for rows in issues.by("issue").values())
    yield Paragraph(
        f"The checks found {counted(total, 'issue')}: {'; '.join(counts)}." if total else "The checks found none."
    )
    rows = [
        {
            "Issue": capital(spaced(row["issue"])),
            "Species": capital(row["species"] or ""),
            "Found": sentence(row["detail"] or ""),
            "Where": _place(row) or row["survey_id"],
        }
        for row in issues
    ]
    caption = "Data issues" + (f": the first {_EXAMPLES_OF_AN_ISSUE} of each kind." if total > len(issues) else ".")
    yield Table.of(caption, "data_issues", rows)


def source_files(survey: Survey) -> Iterator[Block]:
    ours = f"survey_id in {one_of(survey_ids(survey))}"
    conditions = {table: ours + " or survey_id is null" * (table == "settings") for table in _OF_SURVEYS}
    conditions |= dict.fromkeys(_OF_WATERS, f"water_id in {one_of(survey.waters.values('water_id'))}")
    counts = " union all ".join(
        f"""select '{table}' as input, load_id, source_file, source_sheet, count(*) as n_rows
        from {table} where {condition} group by all"""
        for table, condition in conditions.items()
    )
    files = survey.query(f"""select files.*, loads.loaded_at from ({counts}) as files join loads using (load_id)
        order by load_id, source_file, source_sheet, input""")
    rows = [
        {
            "File": _place(row),
            "Input table": row["input"],
            "Rows used": WHOLE.cell(row["n_rows"]),
            "Load": Cell(str(row["load_id"]), is_number=True),
            "Loaded (UTC)": day(row["loaded_at"]),
        }
        for row in files
    ]
    yield Table.of(
        "The files that these results come from. The workspace's archive keeps a copy of each.", "loads", rows
    )
