"""What the docs site adds to the Markdown: the gallery, the API list, and a notebook per lesson."""

import base64
import doctest
import re
from importlib import import_module
from pathlib import Path
from typing import Any

import griffe
import nbformat
from markdown import Extension, Markdown
from markdown.inlinepatterns import SimpleTextInlineProcessor
from mkdocs.plugins import event_priority
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

GALLERY = Path(__file__).parent / "gallery"
SUBPACKAGES = ("", ".render", ".hopf", ".dynamics", ".models", ".verify")

_PIECES = re.compile(r"(<details.*?</details>)|```pycon\n(.*?)```", re.DOTALL)
_EXAMPLE = re.compile(r"^>>> .*(\n.+)*", re.MULTILINE)
_PICTURE = re.compile(r"\]\(\.\./\.\./gallery/(\w+\.svg)\)")


def _markdown_cell(text: str) -> Any:
    """A cell that carries its pictures along, and has no links into the site."""
    pictures = {name: (GALLERY / name).read_bytes() for name in _PICTURE.findall(text)}
    text = re.sub(r"(?<!!)\[([^\]]*)\]\([^)]*\.(md|py)[^)]*\)", r"\1", text)
    cell = nbformat.v4.new_markdown_cell(_PICTURE.sub(r"](attachment:\1)", text).strip())
    cell.attachments = {
        name: {"image/svg+xml": base64.b64encode(data).decode()} for name, data in pictures.items()
    }
    return cell


def notebook(lesson: str) -> str:
    """A lesson with each example as a code cell. The answers stay folded away."""
    cells, position = [], 0
    for match in _PIECES.finditer(lesson):
        if match[2] is None:
            continue
        cells.append(_markdown_cell(lesson[position : match.start()]))
        source, position = "", match.end()
        for example in doctest.DocTestParser().get_examples(match[2]):
            source += example.source
            if example.want:
                cells.append(nbformat.v4.new_code_cell(source.strip()))
                source = ""
        cells.append(nbformat.v4.new_code_cell(source.strip()))
    cells.append(_markdown_cell(lesson[position:]))
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    book = nbformat.v4.new_notebook(
        cells=[c for c in cells if c.source], metadata={"kernelspec": kernel}
    )
    nbformat.validate(book)
    return nbformat.writes(book)


class FenceExamples(griffe.Extension):
    """Shows the examples in docstrings as code."""

    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = _EXAMPLE.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)


def _api() -> str:
    sections, shown = [], set()
    for name in SUBPACKAGES:
        module = import_module("cmze_trees" + name)
        sections.append(f"## {module.__name__}\n\n{module.__doc__}\n")
        for item in sorted(module.__all__, key=str.lower):
            value = getattr(module, item)
            if callable(value) and value not in shown:
                shown.add(value)
                inherit = "    options: {inherited_members: true}\n"
                sections.append(f"::: {value.__module__}.{item}\n{inherit}")
    return "\n".join(sections)


class _Subscripts(Extension):
    """An underscore is a subscript here, never emphasis."""

    def extendMarkdown(self, md: Markdown) -> None:
        md.inlinePatterns.register(SimpleTextInlineProcessor("(_)"), "subscript", 65)


@event_priority(100)  # before mkdocstrings copies the list
def on_config(config: Any) -> None:
    config.markdown_extensions.append(_Subscripts())


def on_files(files: Files, config: Any) -> Files:
    for lesson in [file for file in files if file.src_uri.startswith("course/")]:
        target = lesson.src_uri.removesuffix(".md") + ".ipynb"
        files.append(File.generated(config, target, content=notebook(lesson.content_string)))
    for path in sorted(GALLERY.glob("*.*")):
        files.append(File.generated(config, f"gallery/{path.name}", abs_src_path=str(path)))
    return files


def on_page_markdown(markdown: str, page: Page, **_: Any) -> str:
    markdown = markdown.replace("../gallery/", "gallery/")
    if page.file.src_uri.startswith("course/"):
        link = f'<a href="{page.file.name}.ipynb" download>Open this lesson as a notebook</a>'
        markdown = markdown.replace("\n\n", f"\n\n{link}\n\n", 1)
    return markdown + "\n" + _api() if page.file.src_uri == "api.md" else markdown
