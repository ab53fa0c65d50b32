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


def pytest_collection_modifyitems(items):
    """In Markdown, an example's output ends at the fence that closes its block."""
    for item in items:
        if item.path.suffix == ".md":
            for example in item.dtest.examples:
                example.want = example.want.partition("```")[0]
                example.exc_msg = example.exc_msg and example.exc_msg.partition("```")[0]
