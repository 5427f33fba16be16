"""How the estimates were made, for the sections that a report has."""

from collections.abc import Collection, Iterator

from fyke.report.document import Block, Paragraph

_METHODS = {
    "catch": (
        "Catch rates.",
        "CPUE is the mean of the rates of the valid lifts or runs, with empty ones as zeros. An effort counts only for "
        "the species that it recorded. Every gear is selective, so the catch describes the gear as well as the lake.",
    ),
    "size": (
        "Size.",
        "Recaptures are left out. Lengths are total lengths unless named otherwise, and a group runs from its lower "
        "edge to just under the next. Relative weight is a fish's weight as a percent of the standard for its length.",
    ),
    "growth": (
        "Age and growth.",
        "An age-length key spreads the catch among ages, and weights the mean length at each age. A length group with "
        "no aged fish borrows the nearest group's ages. Standard deviations leave out the spread within a group. "
        "Growth follows L = L∞ [1 - exp(-K (age - t₀))].",
    ),
    "mortality": (
        "Mortality.",
        "The catch curve regresses ln(catch) on age. Its slope is -Z, and annual mortality is A = 1 - exp(-Z). The "
        "key-adjusted method fits the catches themselves, zeros included. Every method supposes that the gear takes "
        "all ages in the range alike and that recruitment has no trend.",
    ),
    "abundance": (
        "Abundance.",
        "A single census compares the fish marked with the marked share of a later sample, from which fish that have "
        "since grown to legal size are removed. A multiple census uses the recaptures of each day of marking. Both "
        "suppose that marked fish mix with the rest and are as likely to be caught. The methods are rivals, and "
        "their estimates are never added.",
    ),
    "exploitation": (
        "Exploitation.",
        "Exploitation, u, is the share of tags whose fish were kept within a year, allowing for tag loss, or else "
        "harvest over abundance. F = uZ/A and M = Z - F.",
    ),
    "creel": (
        "Creel.",
        "Counts are expanded to angler-hours in each period, day type, section and mode, and multiplied by the "
        "interviews' catch rates. Limits take the day as the sampling unit, so they may be wider than the two "
        "standard errors of older reports. A stratum that borrows a rate from another is marked.",
    ),
    "yield": (
        "Yield.",
        "Ricker's equilibrium model follows 1,000 recruits through growth, natural mortality and fishing.",
    ),
    "comparison": (
        "Comparisons.",
        "A percentile is the percent of waters that are lower, counting ties and this water as half. The waters "
        "surveyed are seldom a random sample of the state's.",
    ),
}
_SOURCES = (
    "The layout and the default methods follow Clark, Hanchin and Lockwood (2004), Michigan DNR Fisheries Special "
    "Report 30, and Hanchin (2011), Special Report 57. Fyke's methods pages give each formula. Each table here names "
    "the warehouse table that it is read from."
)


def methods(sections: Collection[str]) -> Iterator[Block]:
    for key, (lead, text) in _METHODS.items():
        if key in sections:
            yield Paragraph(text, lead)
    yield Paragraph(_SOURCES)
