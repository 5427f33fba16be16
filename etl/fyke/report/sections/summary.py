"""The opening: a few sentences and a panel of headline estimates."""

from collections.abc import Iterable, Iterator

from fyke.report.document import MISSING, Block, Headlines, Paragraph, Tile
from fyke.report.numbers import WHOLE, caveat
from fyke.report.sections.findings import Finding, creel_findings, species_findings
from fyke.report.standing import place
from fyke.report.survey import Survey
from fyke.report.wording import capital, joined, sentence
from fyke.words import counted

_MOST_SPECIES = 3
# A few sentences: the panel has the rest.
_MOST_SENTENCES = 3


def _catch(survey: Survey) -> str:
    if survey.is_group:
        return f"This report pools {counted(len(survey.members), 'survey')} of {survey.water_name}, {survey.dates}."
    catches = survey.rows("catch_summary").descending("total_catch")
    gears = joined(survey.rows("effort_summary").distinct("gear"))
    caught = [row for row in catches if row["total_catch"]]
    if not caught:
        return f"No catch is recorded. The gear was {gears}." if gears else ""
    what = f"fish of {len(caught)} species" if len(caught) > 1 else caught[0]["species"]
    text = f"The survey caught {WHOLE(catches.total('total_catch'))} {what}{f' by {gears}' if gears else ''}."
    if len(caught) > 3:
        commonest = joined(f"{row['species']} ({WHOLE(row['catch_pct'])}%)" for row in caught[:3])
        text += f" The most numerous were {commonest}."
    return text


def _sentences(findings: Iterable[Finding]) -> str:
    sentences = []
    for finding in sorted(findings, key=lambda finding: finding.value is None):
        status = finding.row.get("status", "ok")
        if finding.value is None:
            sentences.append(sentence(f"{finding.label} could not be estimated: {status}"))
        elif finding.claim:
            sentences.append(finding.claim + ("." if status == "ok" else f". Caution: {status}."))
    return " ".join(sentences[:_MOST_SENTENCES])


def _tile(finding: Finding) -> Tile:
    if finding.value is None:
        return Tile(finding.label, MISSING, ["Not estimated"], caveat(finding.row))
    limits, error = finding.shown.limits(finding.row, finding.column), finding.row.get(f"{finding.column}_se")
    spread = f"95% limits {limits}" if limits else f"Standard error {finding.shown(error).lstrip('+')}" if error else ""
    lines, percentile = [spread, finding.basis], None
    if (standing := finding.standing) and (percentile := standing["statewide_percentile"]) is not None:
        lines.append(place(standing) + ", by area" * standing["metric"].endswith("_per_acre"))
    return Tile(finding.label, finding.shown(finding.value), list(filter(None, lines)), caveat(finding.row), percentile)


def summary(survey: Survey) -> Iterator[Block]:
    groups = {capital(species): species_findings(survey, species) for species in survey.featured}
    groups = dict([group for group in groups.items() if group[1]][:_MOST_SPECIES])
    creels = {part.id: findings for part in survey.with_followers if (findings := list(creel_findings(part)))}
    groups |= {"Angling" + f" ({name})" * (len(creels) > 1): findings for name, findings in creels.items()}
    opening = _catch(survey)
    if not opening and (n_aged := survey.rows("catch_at_age").where(sex="all").total("n_aged")):
        opening = f"The survey has ages for {n_aged:,} fish, and no record of its catch."
    if not opening and not groups:
        opening = "This survey has no catch and no creel estimates."
    if survey.followers:
        opening += f" The report includes {joined(part.id for part in survey.followers)}, which looked for its marks."
    if not survey.is_group and (marking := survey.members[0]["marking_survey_id"]) not in (None, survey.id):
        opening += f" This survey looked for the marks of {marking}, whose report has the estimates made from them."
    yield Paragraph(opening.strip())
    for name, findings in groups.items():
        yield Paragraph(_sentences(findings), lead=f"{name}.")
    for name, findings in groups.items():
        yield Headlines(name, [_tile(finding) for finding in findings])
