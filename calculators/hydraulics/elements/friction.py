"""Friction in a straight, full, round pipe: one function per equation.

The three Hazen-Williams forms are defined in US units, so each converts on the way in and keeps its published
constants. They hold for turbulent flow of water at about 40 to 75 °F.
"""

from collections.abc import Callable
from enum import StrEnum
from functools import lru_cache
from math import pi
from typing import Any, NamedTuple

import numpy as np
from fluids.constants import foot, g, gallon, inch, minute, psi
from fluids.friction import Clamond

from .liquids import WATER_DENSITY, Liquid

FrictionLaw = Callable[[Any, Any, Any], Any]  # head lost per length, from the flow, the bore, and C, roughness or f

GPM: float = gallon / minute
CFS: float = foot**3
LAMINAR_CONSTANT = 64  # f = 64 / Re
LAMINAR_BELOW = 2000.0
TURBULENT_FROM = 4000.0
MAX_RELATIVE_ROUGHNESS = 0.05


class Equation(StrEnum):
    HAZEN_WILLIAMS = "hazen-williams"
    NFPA13 = "nfpa13"
    EPANET = "epanet"
    DARCY_WEISBACH = "darcy-weisbach"

    @property
    def uses_c(self) -> bool:
        return self is not Equation.DARCY_WEISBACH


class HazenWilliamsForm(NamedTuple):
    """The published constants. The calculation, the working and the typeset formula all read them here."""

    constant: float
    flow_exponent: float
    bore_exponent: float


HANDBOOK_FORM = HazenWilliamsForm(0.2083, 1.852, 4.8655)
NFPA13_FORM = HazenWilliamsForm(4.52, 1.85, 4.87)
EPANET_FORM = HazenWilliamsForm(4.727, 1.852, 4.871)
FORMS = {Equation.HAZEN_WILLIAMS: HANDBOOK_FORM, Equation.NFPA13: NFPA13_FORM, Equation.EPANET: EPANET_FORM}


def area(bore: float) -> float:
    return pi / 4 * bore * bore


def velocity_head(velocity: float) -> float:
    """v²/2g, in metres."""
    return velocity * velocity / (2 * g)


def reynolds(velocity: float, bore: float, kinematic_viscosity: float) -> float:
    return velocity * bore / kinematic_viscosity


def hazen_williams(flow: float, bore: float, c: float) -> float:
    """Head lost per length, by the handbook form.

    h = k (100/C)^m Q^m / d^n, in ft per 100 ft, gpm and inches.

    >>> round(100 * hazen_williams(50 * GPM, 2 * inch, 130), 4)
    6.1588
    """
    q, d = flow / GPM, bore / inch
    k, m, n = HANDBOOK_FORM
    per_100: float = k * (100 / c) ** m * q**m / d**n
    return per_100 / 100


def nfpa13(flow: float, bore: float, c: float) -> float:
    """Pressure lost per length (Pa/m), by the form in NFPA 13.

    p = k Q^m / (C^m d^n), in psi per ft, gpm and inches.

    >>> round(nfpa13(100 * GPM, 2.067 * inch, 120) * foot / psi, 5)
    0.09396
    """
    q, d = flow / GPM, bore / inch
    k, m, n = NFPA13_FORM
    psi_per_foot: float = k * q**m / (c**m * d**n)
    return psi_per_foot * psi / foot


def epanet(flow: float, bore: float, c: float) -> float:
    """Head lost per length, by the form in the EPANET 2.2 manual.

    h / L = k Q^m / (C^m d^n), in cfs and feet.

    >>> round(100 * epanet(30 * GPM, 1.61 * inch, 150), 2)
    5.22
    """
    q, d = flow / CFS, bore / foot
    k, m, n = EPANET_FORM
    gradient: float = k * q**m / (c**m * d**n)
    return gradient


def friction_factor(reynolds_number: float, relative_roughness: float) -> float:
    """The Darcy friction factor, for Re above zero and ε/d up to 0.05.

    64/Re up to Re 2,000. From 4,000, Colebrook: 1/√f = -2 log10(ε/3.7d + 2.51/(Re √f)), solved to machine
    precision by Clamond's method. Between them a straight line, which always climbs, so loss rises with flow.

    >>> round(friction_factor(1e5, 1e-4), 5)
    0.01851
    """
    if reynolds_number <= LAMINAR_BELOW:
        return LAMINAR_CONSTANT / reynolds_number
    if reynolds_number >= TURBULENT_FROM:
        return Clamond(reynolds_number, relative_roughness)
    laminar, turbulent = LAMINAR_CONSTANT / LAMINAR_BELOW, Clamond(TURBULENT_FROM, relative_roughness)
    return laminar + (turbulent - laminar) * (reynolds_number - LAMINAR_BELOW) / (TURBULENT_FROM - LAMINAR_BELOW)


def is_transitional(reynolds_number: float) -> bool:
    """Whether the flow could be laminar or turbulent, so that its friction factor is uncertain."""
    return LAMINAR_BELOW < reynolds_number < TURBULENT_FROM


def factor_if_turbulent(reynolds_number: float, relative_roughness: float) -> float:
    """The friction factor of transitional flow if it is in fact turbulent, by Colebrook. That is the most it can be.

    >>> round(factor_if_turbulent(3000, 0), 4), round(friction_factor(3000, 0), 4)
    (0.0435, 0.036)
    """
    return Clamond(reynolds_number, relative_roughness)


def at_factor(flow: float, bore: float, f: float) -> float:
    """Head lost per length, where the Darcy friction factor is known.

    h / L = (f / d) v² / 2g

    >>> round(at_factor(area(0.1), 0.1, 0.02), 4)
    0.0102
    """
    return f / bore * velocity_head(flow / area(bore))


def darcy_weisbach(flow: float, bore: float, roughness: float, kinematic_viscosity: float) -> float:
    """The same, with f found for the Reynolds number and the roughness.

    >>> round(darcy_weisbach(area(0.1), 0.1, 1e-5, 1e-6), 5)
    0.00944
    """
    if flow == 0:
        return 0.0
    f = friction_factor(reynolds(flow / area(bore), bore, kinematic_viscosity), roughness / bore)
    return at_factor(flow, bore, f)


def _colebrook_for_many(reynolds_numbers: Any, relative_roughness: Any) -> Any:
    """Gives Colebrook's friction factors, by Newton's method on 1/√f. Four steps reach machine precision."""
    rough_term = relative_roughness / 3.7
    smooth_term = 2.51 / reynolds_numbers
    inverse_root = -2 * np.log10(rough_term + 7 * smooth_term)  # 1/√f is near 7 in most pipes
    for _ in range(4):
        inside = rough_term + smooth_term * inverse_root
        slope = 1 + 2 / np.log(10) * smooth_term / inside
        inverse_root = inverse_root - (inverse_root + 2 * np.log10(inside)) / slope
    return inverse_root**-2


@np.errstate(all="ignore")
def darcy_weisbach_for_many(flows: Any, bores: Any, roughness: Any, kinematic_viscosity: float) -> Any:
    """Gives what `darcy_weisbach` does, for an array of flows. The solver asks for all of a network's pipes at once.

    >>> darcy_weisbach_for_many(np.array([0, area(0.1)]), 0.1, 1e-5, 1e-6).round(5).tolist()
    [0.0, 0.00944]
    """
    numbers = reynolds(flows / area(bores), bores, kinematic_viscosity)
    laminar = LAMINAR_CONSTANT / np.minimum(numbers, LAMINAR_BELOW)
    turbulent = _colebrook_for_many(np.maximum(numbers, TURBULENT_FROM), roughness / bores)
    share = np.clip((numbers - LAMINAR_BELOW) / (TURBULENT_FROM - LAMINAR_BELOW), 0, 1)
    factors = (1 - share) * laminar + share * turbulent
    return np.where(flows == 0, 0.0, at_factor(flows, bores, factors))


def fire_hose_factor(coefficient: float, bore: float) -> float:
    """The f at which water loses the fire service's C (Q/100)² (L/100), in psi, gpm and ft. Both go as Q².

    >>> round(fire_hose_factor(2, 2.5 * inch), 4)
    0.0145
    """
    gradient: float = coefficient * psi / (WATER_DENSITY * g) / (100 * foot)
    return gradient / at_factor(100 * GPM, bore, 1.0)


@lru_cache  # so that pipes under one law are seen to share it
def friction_law(equation: Equation, liquid: Liquid) -> FrictionLaw:
    """It takes an array of flows as well as a single one."""

    def darcy(flow: Any, bore: Any, roughness: Any) -> Any:
        law = darcy_weisbach_for_many if isinstance(flow, np.ndarray) else darcy_weisbach
        return law(flow, bore, roughness, liquid.kinematic_viscosity)

    if equation is Equation.DARCY_WEISBACH:
        return darcy
    if equation is Equation.NFPA13:
        return lambda flow, bore, c: nfpa13(flow, bore, c) / liquid.specific_weight
    return epanet if equation is Equation.EPANET else hazen_williams
