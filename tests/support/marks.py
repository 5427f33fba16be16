"""Rows of small mark-recapture studies of walleye. Marking is in April 2024."""

from datetime import date, timedelta

MARKING_DAY = date(2024, 4, 15)


def add_fish(records, survey, *rows, table="fish", **common):
    records.add(table, *rows, **{"survey_id": survey, "species": "walleye", "date": MARKING_DAY, **common})


def add_later_survey(records, survey, start_date="2024-06-10"):
    """A survey of the same water that looks for the marks. Returns its id."""
    records.survey(f"{survey}-later", start_date, water_id=survey, marking_survey_id=survey)
    return f"{survey}-later"


def add_two_samples(records, survey, marked, examined, recaptured, **water):
    records.survey(survey, **water)
    add_fish(records, survey, count=marked, is_clipped=True)
    add_fish(
        records,
        add_later_survey(records, survey),
        {"count": examined - recaptured},
        {"count": recaptured, "is_recapture": True, "is_clipped": True},
        date="2024-06-10",
    )


def add_days(records, survey, days):
    """A survey that clips every fish, from each day's (caught, recaptured)."""
    records.survey(survey)
    for number, (caught, recaptured) in enumerate(days):
        rows = {"count": caught - recaptured}, {"count": recaptured, "is_recapture": True}
        add_fish(records, survey, *rows, is_clipped=True, date=MARKING_DAY + timedelta(number))


def add_tagged(records, survey, tags, **common):
    add_fish(records, survey, *({"tag": tag} for tag in tags), **{"is_clipped": True, "length_in": 20, **common})
