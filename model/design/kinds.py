"""The traits of every kind of part, collected from the rooms that own them."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import cast

import grundbau.model.site
import grundbau.model.structures
from grundbau.model.parts.project import Part
from grundbau.model.traits import Traits


def _declared() -> Iterator[Traits[object]]:
    for room in (grundbau.model.site, grundbau.model.structures):
        for module in pkgutil.walk_packages(room.__path__, f"{room.__name__}."):
            if "traits" in module.name.split(".") and not module.ispkg:
                yield from import_module(module.name).TRAITS


@cache
def all_traits() -> dict[type, Traits[object]]:
    return {traits.kind: traits for traits in _declared()}


def traits_of(kind: type[Part]) -> Traits[Part]:
    return cast(Traits[Part], all_traits()[kind])
