"""A visit to the page, by its form."""

import re

from helpers import Html, fields_of

from calculators.inputs.fields import NAMES


class Visit:
    """The page without JavaScript."""

    def __init__(self, client, query=""):
        self.client, self.page = client, Html(client.get("/", query_string=fields_of(query)).text)

    def edit(self, **changes):
        form = self.page.form | changes
        self.response = self.client.post("/", data=form)
        if link := self.response.location:
            self.response = (
                self.client.post(link, data=form) if self.response.status_code == 307 else self.client.get(link)
            )
        self.page = Html(self.response.text)
        return self

    def live(self, **changes):
        """Edits the form as the page's script does, which gets any notice with no redirect."""
        self.response = self.client.post("/_live", data=self.page.form | changes)
        self.page = Html(self.response.text)
        return self

    @property
    def notice(self):
        found = re.search(r'<div id="notice".*?<div tabindex="0">(.*?)</div>', self.response.text, re.DOTALL)
        return Html(found[1]).text if found else ""

    def press(self, label):
        return self.edit(action=self.page.buttons[label])

    @property
    def link(self):
        return fields_of(self.page.by_id["calculator"]["data-link"])

    @property
    def boxes(self):
        return {name for name in self.page.form if name in NAMES}

    @property
    def is_red(self):
        return "errors" in self.page.by_id or any("aria-invalid" in tag for _, tag in self.page.tags)
