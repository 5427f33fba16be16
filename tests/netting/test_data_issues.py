"""Each survey holds sound rows and one kind of odd one, so a test also shows that the sound rows pass."""

import pytest

SOUND = [
    {"length_mm": length, "weight_g": round(1e-5 * length**3 * (0.95 if length % 20 else 1.05)), "age": 3}
    for length in range(350, 450, 10)
]
ODD_FISH = {
    "long": ({"length_mm": 4000}, "length beyond the species' range", "4000 mm"),
    "inches": ({"length_mm": 16}, "length in the wrong unit", "16 mm"),
    "aged-inches": ({"length_mm": 24, "age": 6}, "length far off for its age", "Probably inches"),
    "small-for-age": ({"length_mm": 200, "age": 9}, "length far off for its age", "200 mm at age 9"),
    "large-for-age": ({"length_mm": 800, "age": 3}, "length far off for its age", "800 mm at age 3"),
    "heavy": ({"length_mm": 400, "weight_g": 1400}, "weight far off for its length", "1400 g at 400 mm"),
    "light-and-long": ({"length_mm": 600, "weight_g": 700}, "weight far off for its length", "700 g at 600 mm"),
    "pounds": ({"length_mm": 400, "weight_g": 1.4}, "weight far off for its length", "no fish could be"),
    "late": ({"date": "2024-06-01"}, "date outside the survey", "2024-06-01"),
    "stray": ({"effort_id": None}, "fish with no effort", "not in CPUE"),
    "unrecorded": ({"species": "bluegill"}, "species not recorded in its effort", "only walleye"),
}


def add_survey(records, name, *odd_fish):
    survey_id = f"odd-{name}"
    records.survey(survey_id, end_date="2024-04-30", species_recorded="walleye")
    records.add("efforts", survey_id=survey_id, effort_id="1", gear="odd net", effort=1, date="2024-04-30")
    records.add("fish", *SOUND, *odd_fish, survey_id=survey_id, effort_id="1", species="walleye")
    return survey_id


def load_with_a_bad_row(records, name, survey_id, *flags, count="-1"):
    records.folder.parent.joinpath(name).mkdir()
    path = records.folder.parent / name / "fish.csv"
    path.write_text(f"survey_id,species,count\n{survey_id},walleye,2\n{survey_id},bluegill,{count}\n")
    records.load(path, *flags)


def add_spellings(records):
    records.survey("spelt-nets")
    records.survey("spelt-later", water_id="spelt-nets", marking_survey_id="spelt-nets")
    records.survey("spelt-apart", water_id="spelt-nets")
    places = {
        "spelt-nets": [("East", "N 1"), ("East", "N 1"), ("East", "n1"), ("East", "1-11"), ("East", "11-1")],
        "spelt-later": [("east", "N 1"), ("east", "N 1")],
        "spelt-apart": [("EAST", "N-1")],
    }
    for survey_id, rows in places.items():
        for number, (section, station) in enumerate(rows):
            records.add(
                "efforts", survey_id=survey_id, effort_id=number, gear="odd net", section=section, station=station
            )
    records.survey("spelt-creel")
    for period, season, month in (("Period 1", "spring", 4), ("period1", "spring", 5), ("3", "Spring", 6)):
        dates = {"start_date": f"2024-0{month}-15", "end_date": f"2024-0{month}-30"}
        records.add("creel_periods", survey_id="spelt-creel", period=period, season=season, fishing_hours=10, **dates)
    day = {"survey_id": "spelt-creel", "date": "2024-04-16"}
    modes = [{"mode": mode} for mode in ("open ice", "Open Ice", "open-ice")]
    records.add("creel_counts", *modes, count=1, unit="anglers", section="West", **day)
    records.add("creel_interviews", interview_id=1, is_complete=True, hours=2, section="west", mode="open ice", **day)
    for number, region in enumerate(("Spelt Hills", "Spelt Hills", "spelt hills")):
        records.add("waters", water_id=f"spelt-{number}", region=region)


def add_records(records):
    add_spellings(records)
    add_survey(records, "none")
    for name, (fish, _, _) in ODD_FISH.items():
        add_survey(records, name, fish)
    records.add("efforts", survey_id=add_survey(records, "early"), effort_id="2", gear="odd net", date="2023-04-20")
    records.add("efforts", survey_id=add_survey(records, "case"), effort_id="2", gear="Odd Net")
    records.add("ages", survey_id=add_survey(records, "age-file"), species="walleye", length_mm=24, age=6)
    add_survey(records, "subsample", {"count": 11, "in_catch": False})
    for survey_id in ("odd-no-fish", "odd-empty-net"):
        records.survey(survey_id)
        records.add("efforts", {"effort_id": 1}, {"effort_id": 2}, survey_id=survey_id, gear="odd net", effort=1)
    records.add("fish", survey_id="odd-empty-net", effort_id=1, species="walleye", count=0)
    records.survey("odd-file")
    records.add("fish", {"length_mm": 15}, {"length_mm": 22}, survey_id="odd-file", species="walleye")
    for survey_id in ("odd-skipped", "odd-corrected"):
        records.survey(survey_id)
        load_with_a_bad_row(records, survey_id, survey_id, "--skip-bad-rows")
    load_with_a_bad_row(records, "odd-correction", "odd-corrected", "--replace", count="1")


@pytest.mark.parametrize("survey_id", ["odd-none", "odd-empty-net"])
def test_sound_rows_raise_no_issue(warehouse, survey_id):
    assert warehouse.rows("data_issues", survey_id=survey_id) == []


@pytest.mark.parametrize("name", ODD_FISH)
def test_an_odd_fish_is_reported_by_its_row(warehouse, name):
    _, issue, detail = ODD_FISH[name]
    row = warehouse.one("data_issues", survey_id=f"odd-{name}")
    last_row = warehouse.value("select max(source_row) from fish where survey_id = ?", f"odd-{name}")
    assert (row["issue"], row["source_file"], row["source_row"]) == (issue, "fish.csv", last_row)
    assert detail in row["detail"]


@pytest.mark.parametrize(
    ("name", "table", "issue"),
    [
        ("early", "efforts", "date outside the survey"),
        ("case", "efforts", "gear spelled in several ways"),
        ("age-file", "ages", "length far off for its age"),
        ("subsample", "fish", "subsample larger than the catch"),
        ("no-fish", "efforts", "efforts without fish"),
    ],
)
def test_other_odd_rows(warehouse, name, table, issue):
    row = warehouse.one("data_issues", survey_id=f"odd-{name}")
    assert (row["table_name"], row["issue"]) == (table, issue)


def test_the_rarer_spelling_of_a_label_is_reported_once(warehouse):
    rows = warehouse.query(
        """select survey_id, table_name, split_part(issue, ' spelled', 1) as name, split_part(detail, '"', 2) as found
        from data_issues
        where issue like '% spelled in several ways' and (survey_id like 'spelt-%' or detail like '%spelt%')
        order by all"""
    )
    assert [tuple(row.values()) for row in rows] == [
        ("spelt-creel", "creel_counts", "mode", "open-ice"),
        ("spelt-creel", "creel_interviews", "section", "west"),
        ("spelt-creel", "creel_periods", "period", "Period 1"),
        ("spelt-creel", "creel_periods", "season", "Spring"),
        ("spelt-later", "efforts", "section", "east"),
        ("spelt-nets", "efforts", "station", "n1"),
        (None, "waters", "region", "spelt hills"),
    ]


def test_a_spelling_is_reported_by_its_first_row(warehouse):
    row = warehouse.one("data_issues", survey_id="spelt-later")
    assert row["source_row"] == warehouse.one("efforts", survey_id="spelt-later", effort_id="0")["source_row"]
    assert row["detail"] == '"east" is "East" elsewhere. Each spelling counts as a section of its own.'


def test_a_whole_survey_in_inches_is_noticed(warehouse):
    assert [row["issue"] for row in warehouse.rows("data_issues", survey_id="odd-file")] == 2 * [
        "length in the wrong unit"
    ]


def test_a_skipped_row_is_kept_with_its_reason(warehouse):
    skipped = warehouse.one("skipped_rows", scope="odd-skipped")
    assert (skipped["source_row"], "bluegill" in skipped["row_values"]) == (3, True)
    issue = warehouse.one("data_issues", survey_id="odd-skipped")
    assert (issue["issue"], issue["source_row"], "'-1'" in issue["detail"]) == ("skipped row", 3, True)


def test_a_corrected_file_clears_its_skipped_rows(warehouse):
    assert warehouse.rows("skipped_rows", scope="odd-corrected") == []
    assert warehouse.rows("data_issues", survey_id="odd-corrected") == []
