import gc
import hashlib
import pickle
from unittest.mock import patch

import pytest

from popwarehouse.inputs.guards import suite
from popwarehouse.runtime.worker import SELDOM

gc.set_threshold(*SELDOM)


@pytest.fixture(scope="session", autouse=True)
def each_table_validated_once():
    """Most tests change one file of a folder, and the expectation suites give the same answer for the others."""
    answers = {}

    def validate(unmet, frame, declaration):
        key = hashlib.sha256(pickle.dumps((frame, declaration))).digest()
        if key not in answers:
            answers[key] = unmet(frame, declaration)
        return answers[key]

    with patch.object(suite, "in_worker", validate):
        yield
