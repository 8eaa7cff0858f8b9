"""Turns the formulas of a notebook into MathML, which browsers draw without a script."""

import html
import re
from xml.etree.ElementTree import tostring

from latex2mathml import commands
from latex2mathml.converter import Converter

LONGEST = 20_000

# Environments that JupyterLab draws and the converter does not know, with one that it knows and that looks the same.
SAME_LOOK = {
    "aligned": "align*",
    "alignat": "align*",
    "alignedat": "align*",
    "flalign": "align*",
    "eqnarray": "matrix",
    "gather": "matrix",
    "gathered": "matrix",
    "multline": "matrix",
    "dcases": "cases",
    # JupyterLab does not number the rows, and the converter would.
    "align": "align*",
}
WITHOUT_LOOK = ("equation", "displaymath", "math")
ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([A-Za-z]+)\*?\}(?:(?<=at\})\{\d+\}|(?<=at\*\})\{\d+\})?")

# The converter would show a label and the extra space after a row as text, and put a tag right against its formula.
REWRITES = (
    (r"\\label\{[^{}]*\}", ""),
    (r"(\\\\)\[[-\d. ]+[a-z]{2}\]", r"\1"),
    (r"\\tag\{([^{}]*)\}", r"\\qquad\\text{(\1)}"),
)


class NotConverted(Exception):
    """Its message says which part of a formula is the reason."""


def known_environment(found: re.Match[str]) -> str:
    edge, name = found.groups()
    if name in WITHOUT_LOOK:
        return ""
    if name in SAME_LOOK:
        return f"\\{edge}{{{SAME_LOOK[name]}}}"
    if "\\" + name not in commands.MATRICES:
        raise NotConverted(f"the environment {name} is not known")
    return found.group()


class Formulas:
    """One for each notebook, so that a command defined in one cell is known in the later ones."""

    def __init__(self) -> None:
        self.converter = Converter()

    def mathml(self, latex: str, display: str) -> str:
        if len(latex) > LONGEST:
            raise NotConverted(f"it has more than {LONGEST:,} characters")
        known = ENVIRONMENT.sub(known_environment, latex)
        for pattern, replacement in REWRITES:
            known = re.sub(pattern, replacement, known)
        if "\\\\" in known and not re.search(r"\\(begin|substack|newcommand)", known):
            known = f"\\begin{{matrix}}{known}\\end{{matrix}}"
        self.converter.display = display
        try:
            element = self.converter.convert_to_element(known)
        except Exception as error:  # The converter's errors share no base class.
            raise NotConverted("its LaTeX could not be read") from error
        for node in element.iter():
            # The converter passes on what it does not understand as if it were a variable.
            if node.tag != "mtext" and re.fullmatch(r"\\[A-Za-z]+\*?|&", node.text or ""):
                raise NotConverted(f"{node.text} is not known here")
            # The converter leaves entities in its text. Reading them here lets tostring escape everything once.
            node.text = html.unescape(node.text or "")
        return tostring(element, encoding="unicode")
