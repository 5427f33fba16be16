"""The look that all of Fyke's plots share."""

from typing import Any

# Okabe and Ito's colours, which colour-blind readers can tell apart. Dashes and markers carry it in grey too.
COLOURS = ("#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
BLACK, BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = COLOURS
GREY = "#767676"
DASHES = ("-", "--", "-.", ":")
MARKERS = "os^DvP"

# For matplotlib.rc_context.
STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": "0.35",
    "axes.linewidth": 0.7,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.sans-serif": ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"],
    "grid.color": "0.9",
    "grid.linewidth": 0.6,
    "legend.frameon": False,
    # A dollar sign in a user's text is not the start of a formula.
    "text.parse_math": False,
}
