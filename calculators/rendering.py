"""The Jinja environment. Markup that is the same for everyone is rendered once."""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from .outputs.figures import figure
from .outputs.form_view import OPTIONS
from .page import TEMPLATE_CONSTANTS, guide_context


@cache
def _all_options(key: str) -> str:
    markup = []
    for group, members in groupby(OPTIONS[key], key=lambda option: option[0]):
        tags = "".join(f'<option value="{value}">{escape(label)}</option>' for _, value, label in members)
        markup.append(f'<optgroup label="{group}">{tags}</optgroup>' if group else tags)
    return "".join(markup)


def _options(key: str, chosen: str) -> Markup:
    """A drop-down's options. A value that is not among them is added, so that a bad link's text is kept."""
    markup, value = _all_options(key), escape(chosen)
    tag = f'<option value="{value}"'
    if tag + ">" in markup:
        return Markup(markup.replace(tag + ">", tag + " selected>", 1))
    return Markup(f"{markup}{tag} selected>{value}</option>")


def _cells(texts: list[str]) -> Markup:
    """A table row's cells, escaped in one pass: a page has hundreds, and a template loop is slow."""
    return Markup("<td>" + str(escape("\n".join(texts))).replace("\n", "</td><td>") + "</td>")


class Renderer:
    def __init__(self, folder: Path, asset_address: Callable[[str], str]) -> None:
        self._environment = Environment(
            loader=FileSystemLoader(folder),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
        self._environment.filters |= {"figure": figure, "cells": _cells}
        self._environment.globals |= TEMPLATE_CONSTANTS | {
            "asset": asset_address,
            "options": _options,
            "guide": lru_cache(maxsize=8)(self._guide),
        }

    def _guide(self, root: str) -> Markup:
        return Markup(self.render("guide.html", guide_context() | {"root": root}))

    def render(self, template: str, context: dict[str, Any]) -> str:
        return self._environment.get_template(template).render(context)
