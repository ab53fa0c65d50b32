"""Set-up shared by the tests and by the examples in docstrings and docs."""

import pytest
from hypothesis import HealthCheck, settings

import cmze_trees

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _examples_know_ct_and_write_to_a_scratch_folder(doctest_namespace, tmp_path, monkeypatch):
    doctest_namespace["ct"] = cmze_trees
    monkeypatch.chdir(tmp_path)
