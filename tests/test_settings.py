from support.cli import run_fyke
from support.records import Database


def add_records(records):
    records.survey("settings-a")
    records.setting("settings-a", "Length bin (mm)", "10")
    records.setting("settings-a", "legal_length_in", "15", species="Walleyes", reason="State limit")


def test_default_applies_where_nothing_was_set(warehouse):
    row = warehouse.one("survey_settings", survey_id="settings-a", name="min_interview_hours")
    assert (row["value"], row["is_default"]) == ("1", True)


def test_a_length_in_either_unit_overrides_the_default(warehouse):
    assert float(warehouse.one("survey_settings", survey_id="settings-a", name="length_bin_mm")["value"]) == 10


def test_inches_become_exact_millimetres(warehouse):
    row = warehouse.one("survey_settings", survey_id="settings-a", name="legal_length_mm")
    assert (row["species"], row["value"], row["reason"]) == ("walleye", "381.0", "State limit")


def test_a_statewide_setting_loads_before_any_survey(workspace, tmp_path):
    (tmp_path / "settings.csv").write_text("name,value\nlength_bin_mm,10\n")
    run_fyke("load", tmp_path / "settings.csv")
    assert Database(workspace / "records.duckdb").one("settings")["value"] == "10"
