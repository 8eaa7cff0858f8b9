"""Writes a notebook as one HTML file that needs no network: page.py NOTEBOOK FOLDER PAGE HIDE_CODE [OTHER_NOTEBOOK...].

Links to the other notebooks lead to their pages. What the page cannot show is printed, a line for each.
"""

import base64
import html
import mimetypes
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

import nbformat
from jinja2 import DictLoader, pass_context
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

# An isolated Python does not look for modules beside its script.
sys.path.append(str(Path(__file__).parent))
from formulas import Formulas, NotConverted

LARGEST_PICTURE = 32 << 20

# JupyterLab's look, without the scripts that it loads from the web.
TEMPLATE = """{% extends 'lab/index.html.j2' %}
{% block html_head_js %}{% endblock %}
{% block jupyter_widgets %}{% endblock %}
{% block html_head_js_mathjax %}{% endblock %}
{% block html_head_js_mermaidjs %}{% endblock %}
{% block html_head_css %}<style>
main { max-width: 960px; margin: auto }
math { font-size: 1.1em }
math[display=block] { margin: 0.8em 0 }
math[display=block] mtable { math-style: normal }
mtd[columnalign=right] { text-align: right; text-align: -webkit-right; padding-right: 0 }
mtd[columnalign=left] { text-align: left; text-align: -webkit-left }
mtd[columnalign=right] + mtd[columnalign=left] { padding-left: 0 }
menclose[notation=box] { padding: 0.2em; border: 1px solid }
menclose[notation*=strike] { background: linear-gradient(to top left, #0000 46%, #000 47% 53%, #0000 54%) }
summary { cursor: pointer }
.jp-InputArea-editor pre { white-space: pre-wrap }
.jp-RenderedImage img { max-width: 100%; height: auto }
.jp-RenderedHTMLCommon table { margin-left: 0 }
.morphogen-missing { padding: 0 6px; border-left: 4px solid #d55e00; background: #fdf1e8 }
@media print {
  .jp-Cell, .jp-InputArea, .jp-OutputArea, .jp-OutputArea-child, .jp-OutputArea-output, .jp-InputArea-editor,
  .jp-RenderedHTMLCommon, .jp-RenderedMarkdown { display: block !important; overflow: visible !important; width: auto }
  img, math, tr, .morphogen-movie { break-inside: avoid }
  h1, h2, h3, h4 { break-after: avoid }
  .morphogen-movie :is(button, input), .morphogen-photo code, details:not([open]) { display: none !important }
}
</style>{% endblock %}
{% block data_png scoped %}
{{ super() | replace('<img ', '<img alt="' ~ output.data.get('text/plain', '') | forceescape | string ~ '" ') }}
{% endblock %}
{% block data_latex scoped %}
<div class="jp-RenderedLatex jp-OutputArea-output">{{ output.data['text/latex'] | markdown2html }}</div>
{% endblock %}
{% block input_group %}
{% if not cell.metadata.get('jupyter', {}).get('source_hidden') %}{{ super() }}{% endif %}
{% endblock %}"""

# Regular expressions, because an HTML parser would close the open <details> tags and so unfold the hints.
ATTRIBUTES = r"""(?:"[^"]*"|'[^']*'|[^'">])"""
PICTURE = re.compile(rf"""<img\b{ATTRIBUTES}*?\ssrc\s*=\s*("[^"]*"|'[^']*'|[^\s>]+){ATTRIBUTES}*>""", re.IGNORECASE)
LINK = re.compile(rf"""<a\b{ATTRIBUTES}*?(\shref\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)){ATTRIBUTES}*>""", re.IGNORECASE)
FORMULA_IN_HTML = re.compile(r"<(code|pre|script|style)\b.*?</\1>|<[^>]*>|(?<!\\)(\$\$?)([^$<]+)\2", re.DOTALL)


class Page:
    """What the Markdown cells of one page share."""

    def __init__(self, folder: Path, others: Iterable[Path]) -> None:
        self.folder = folder
        self.others = {other.resolve() for other in others}
        self.formulas = Formulas()
        self.problems: list[str] = []

    def missing(self, sentence: str) -> str:
        self.problems.append(sentence)
        return f'<span class="morphogen-missing">{html.escape(sentence)}</span>'

    def formula(self, latex: str, display: str) -> str:
        try:
            return self.formulas.mathml(latex, display)
        except NotConverted as reason:
            note = self.missing(f"A formula is shown as it was typed, because {reason}.")
            return f"<code>{html.escape(latex)}</code> {note}"

    def picture(self, tag: re.Match[str], attachments: dict[str, dict[str, str]]) -> str:
        address = html.unescape(tag.group(1).strip("\"'"))
        if address.startswith("data:"):
            return tag.group()
        try:
            kind, data = self.picture_data(address, attachments)
        except NotConverted as reason:
            return self.missing(f"The picture {unquote(address)} is not in this page, because {reason}.")
        embedded = html.escape(f"data:{kind};base64,{data}")
        return f'{tag.string[tag.start() : tag.start(1)]}"{embedded}"{tag.string[tag.end(1) : tag.end()]}'

    def picture_data(self, address: str, attachments: dict[str, dict[str, str]]) -> tuple[str, str]:
        if address.startswith("attachment:"):
            name = address.removeprefix("attachment:")
            forms = attachments.get(name) or attachments.get(unquote(name))
            if not forms:
                raise NotConverted("its cell has no such attachment")
            form, data = next(iter(forms.items()))
            return form, base64.b64encode(data.encode()).decode() if data.lstrip().startswith("<") else data
        if re.match(r"[A-Za-z][\w+.-]+:|//", address):
            raise NotConverted("it is not a file beside the notebook. Save it there, or paste it into the cell")
        name = unquote(re.split("[?#]", address)[0])
        file = self.folder / name
        kind = "image/webp" if name.lower().endswith(".webp") else mimetypes.guess_type(name)[0] or ""
        if Path(name).is_absolute() or not kind.startswith("image/"):
            raise NotConverted("only a picture file with a path from the notebook's folder can be included")
        try:
            if file.stat().st_size > LARGEST_PICTURE or not file.is_file():
                raise NotConverted(f"it is not a file of at most {LARGEST_PICTURE >> 20} MB")
            return kind, base64.b64encode(file.read_bytes()).decode()
        except (OSError, ValueError) as error:
            raise NotConverted("the file was not found") from error

    def link(self, tag: re.Match[str]) -> str:
        """A link to a file that has no page would lead nowhere, so only its text stays."""
        try:
            address = urlsplit(html.unescape(tag.group(2).strip("\"'")))
            if address.scheme or address.netloc or not address.path:
                return tag.group()
            target = self.folder / unquote(address.path)
            has_page = target.resolve() in self.others
        except (OSError, ValueError):
            return tag.group()
        page = quote(target.stem) + ".html" + ("#" + address.fragment if address.fragment else "")
        return tag.group().replace(tag.group(1), f' href="{html.escape(page)}"' if has_page else "")

    def markdown(self, source: str, attachments: dict[str, dict[str, str]]) -> str:
        text = MarkdownWithMath(renderer=Renderer(self)).render(source)
        return LINK.sub(self.link, PICTURE.sub(lambda tag: self.picture(tag, attachments), text))


class Renderer(IPythonRenderer):
    """Hands formulas to the page, and leaves the addresses of pictures as they are for the page to embed."""

    def __init__(self, page: Page) -> None:
        super().__init__(escape=False)
        self.page = page

    def _embed_image_or_attachment(self, src: str) -> str:
        return src

    def block_html(self, html: str) -> str:
        return FORMULA_IN_HTML.sub(self.formula_in_html, html)

    def formula_in_html(self, found: re.Match[str]) -> str:
        if not found.group(2):
            return found.group()
        return self.page.formula(html.unescape(found.group(3)), "block" if found.group(2) == "$$" else "inline")

    def block_mermaidjs(self, code: str) -> str:
        note = self.page.missing("A diagram is shown as it was typed, because only JupyterLab can draw it.")
        return f"<pre>{html.escape(code)}</pre><p>{note}</p>"

    def inline_math(self, body: str) -> str:
        return self.page.formula(body, "inline")

    def block_math(self, body: str) -> str:
        return self.page.formula(body, "block")

    def latex_environment(self, name: str, body: str) -> str:
        return self.page.formula(f"\\begin{{{name}}}{body}\\end{{{name}}}", "block")


class PageExporter:
    """Has the part of an nbconvert exporter that Jupyter's server uses, so that the menu makes the same page."""

    output_mimetype = "text/html"

    def __init__(self, hide_code: bool = False, others: Iterable[Path] = ()) -> None:
        self.hide_code = hide_code
        self.others = others

    def from_notebook_node(
        self, notebook: nbformat.NotebookNode, resources: dict[str, Any]
    ) -> tuple[str, dict[str, Any]]:
        page = Page(Path(resources["metadata"]["path"]), self.others)

        @pass_context
        def markdown(context: Any, source: str) -> str:
            return page.markdown(source, context.get("cell", {}).get("attachments", {}))

        # A live panel cannot run in a page. Its picture is in the output after it.
        notebook.metadata.pop("widgets", None)
        for cell in notebook.cells:
            if "outputs" in cell:
                cell.outputs = [output for output in cell.outputs if any(shown(output))]
        exporter = HTMLExporter(
            extra_loaders=[DictLoader({"page": TEMPLATE})],
            template_file="page",
            filters={"markdown2html": markdown},
            exclude_input=self.hide_code,
            exclude_input_prompt=True,
            exclude_output_prompt=True,
        )
        body, made = exporter.from_notebook_node(notebook, resources)
        return body, {**made, "problems": page.problems}


def shown(output: nbformat.NotebookNode) -> list[Any]:
    if "data" not in output:
        return [output]
    return [content for kind, content in output.data.items() if not kind.startswith("application/vnd.jupyter.widget")]


def main(source: Path, folder: Path, page: Path, hide_code: bool, others: list[Path]) -> None:
    resources = {"metadata": {"name": source.stem, "path": str(folder)}}
    body, made = PageExporter(hide_code, others).from_notebook_node(nbformat.read(source, as_version=4), resources)
    page.write_text(body, encoding="utf-8")
    for problem in dict.fromkeys(made["problems"]):
        print("Note:", " ".join(problem.split())[:300])


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4] == "true", list(map(Path, sys.argv[5:])))
