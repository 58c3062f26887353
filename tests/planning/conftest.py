"""Small made-up devices, whose plans can be worked out by eye."""

import pytest

from pnjunc.devices.device import Device
from pnjunc.devices.kind import Kind
from pnjunc.planning.plan import planned
from pnjunc.planning.question import Question


class Toy(Device):
    def plan(self, stated="", arithmetic=(), **more):
        """Each set of names is one string, with spaces between them."""
        names = {key: frozenset(text.split()) for key, text in more.items()}
        return planned(self, Question(frozenset(stated.split()), arithmetic=arithmetic, **names))

    def own(self, name):
        return self.statements[name][0]


@pytest.fixture
def toy():
    return Toy(Kind("toy"))


@pytest.fixture
def toy_with_a_point():
    return Toy(Kind("toy", points=1))
