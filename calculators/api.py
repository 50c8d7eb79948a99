"""The public Python interface."""

from collections.abc import Mapping
from typing import Any

from .pipeline import answer_for
from .results.report import report
from .server.address import link_to, public_url


def calculate(fields: Mapping[str, object]) -> dict[str, Any]:
    """Gives what `/api/v1/head-loss` gives for these fields. Raises `InputError`, a `ValueError`, for bad input.

    >>> velocity = calculate({"flow": 50, "diameter": "2 in", "c": 130})["results"]["velocity"]
    >>> round(velocity["value"], 3), velocity["unit"]
    (5.106, 'ft/s')
    """
    answer = answer_for(fields.items())
    public = public_url()
    return report(answer, link_to(public.root if public else "", answer.job.query))


def head_loss_per_100ft(flow_gpm: float, diameter_in: float, c: float) -> float:
    """Feet of water lost per 100 ft of pipe, by Hazen-Williams. Raises `InputError` for a value out of range.

    >>> round(head_loss_per_100ft(100, 4, 150), 3)
    0.585
    """
    answer = answer_for({"flow": flow_gpm, "diameter": diameter_in, "c": c}.items())
    return 100 * answer.state.loss.gradient
