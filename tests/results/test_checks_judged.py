"""Every yes on seeded jobs is confirmed: by EPANET with the supply as given, and a surge by a transient solver."""

import pytest
from checked_jobs import judged_steady_job, judged_surge_job

# The judges differ from the equations by this much. NFPA 13's form of Hazen-Williams is not quite EPANET's.
TOLERANCE = 1.005


def confirm(judged, least_yeses, least_share):
    """No yes is false. Most of what really passes gets a yes, so that doubt cannot pass for care."""
    yeses = [share for outcome, share in judged if outcome == "yes"]
    passes = [share for _, share in judged if share <= 1]
    assert max(yeses) <= TOLERANCE
    assert len(yeses) >= max(least_yeses, least_share * len(passes))
    assert len(passes) < len(judged), "some of the jobs must fail, or a yes proves nothing"


@pytest.fixture(scope="module")
def steady_jobs():
    return [judged_steady_job(seed) for seed in range(200)]


@pytest.mark.parametrize(
    ("code", "least_yeses", "least_share"),
    [
        ("pressure", 150, 0.99),
        ("velocity", 120, 0.97),
        ("rating", 100, 0.99),
        ("fixture-pressure", 5, 0.99),
        # These two also fail where the outlets, held to the minimum that they need, would break the limit.
        ("spread", 25, 0.6),
        ("sprinkler-pressure", 20, 0.6),
    ],
)
def test_every_yes_is_confirmed_by_epanet(steady_jobs, code, least_yeses, least_share):
    confirm([job[code] for job in steady_jobs if code in job], least_yeses, least_share)


def test_every_yes_on_a_surge_is_confirmed_by_the_method_of_characteristics():
    confirm([judged_surge_job(seed) for seed in range(80)], least_yeses=40, least_share=0.7)
