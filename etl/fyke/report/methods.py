"""The estimators' names in print, each subject's in the order in which a report leads with them."""

from fyke.report.wording import capital, spaced

ABUNDANCE = {
    "chapman": "Single census (Chapman)",
    "schumacher_eschmeyer": "Multiple census (Schumacher-Eschmeyer)",
    "multi_year_chapman": "Chapman, marks of several years",
    "jolly_seber": "Jolly-Seber",
    "carle_strub": "Carle-Strub",
}
# The same data as a method above, worked another way.
ABUNDANCE_VARIANTS = {
    "chapman_seber": "Chapman, Seber's variance",
    "petersen": "Petersen",
    "schnabel": "Schnabel",
    "schnabel_chapman": "Schnabel-Chapman",
    "schumacher_eschmeyer_homing": "Schumacher-Eschmeyer, less homing",
}
EXPLOITATION = {
    "reward_tags": "Reward tag returns",
    "harvest_over_single_census": "Harvest over single census",
    "harvest_over_multiple_census": "Harvest over multiple census",
    "harvest_over_petersen": "Harvest over Petersen estimate",
    "registered_harvest": "Registered harvest",
    "all_tags": "All tag returns",
}
GROWTH = {"key_weighted": "Weighted by the key", "mean_length": "Mean lengths", "individual": "Individual fish"}
MORTALITY = {
    "catch_curve": "Catch curve",
    "key_adjusted": "Key-adjusted",
    "weighted_catch_curve": "Weighted catch curve",
    "chapman_robson": "Chapman-Robson",
}
SIZE_CLASSES = ("legal", "adult", "all")
SEXES = ("all", "male", "female")

_NAMES = ABUNDANCE | ABUNDANCE_VARIANTS | EXPLOITATION | GROWTH | MORTALITY | {"delury": "DeLury"}


def method_name(method: str) -> str:
    return _NAMES.get(method) or capital(spaced(method))


def short_method_name(method: str) -> str:
    return {
        "chapman": "Chapman",
        "schumacher_eschmeyer": "Schumacher-Eschmeyer",
        "schumacher_eschmeyer_homing": "The same, less homing",
        "multi_year_chapman": "Chapman, several years",
    }.get(method) or method_name(method)
