import pytest

from popwarehouse.runtime import cache


@pytest.fixture(autouse=True)
def each_workbook_read_once(tmp_path_factory):
    cache.keep_in(tmp_path_factory.getbasetemp() / "cache")
    yield
    cache.keep_in(None)
