import traceback
from urllib.parse import quote, urlsplit

import pytest

from popwarehouse.runtime.postgres import Address, PostgresError, is_address, without_password


@pytest.mark.parametrize(
    ("text", "shown", "password", "schema"),
    [
        ("postgresql://ann:s%40cret@localhost:5433/stats", "postgresql://ann@localhost:5433/stats", "s@cret", None),
        ("postgres://ann:s#c?ret@localhost/stats", "postgresql://ann@localhost/stats", "s#c?ret", None),
        ("postgresql://localhost/x?password=cret&schema=a%20b", "postgresql://localhost/x?schema=a%20b", "cret", "a b"),
        ("postgresql:///stats?sslpassword=cret", "postgresql:///stats", None, None),
    ],
)
def test_an_address_is_shown_without_its_password(text, shown, password, schema):
    address = Address.parse(text)
    assert (str(address), repr(address), without_password(text)) == (shown,) * 3
    assert (address.parameters.get("password"), address.schema) == (password, schema)


@pytest.mark.parametrize(
    "text",
    [
        "postgresql://ann:se@cret@localhost/stats",
        "postgresql://ann:cret/x@localhost/stats",
        "postgresql://ann:cret%zz@localhost/stats",
        "postgresql://ann:cret%ff@localhost/stats",
        "postgresql://ann:cret/stats",
        "postgresql://localhost?password=cret@x",
        "postgresql://localhost/stats?password=se&cret",
        "postgresql:/ann:cret@localhost/stats",
        "postgresql+psycopg://ann:cret@localhost/stats",
        "host=localhost password=cret",
    ],
)
def test_a_faulty_address_is_refused_without_being_repeated(text):
    with pytest.raises(PostgresError, match="cannot be read") as error:
        Address.parse(text)
    assert is_address(text)
    assert "cret" not in "".join(traceback.format_exception(error.value)) + without_password(text)


@pytest.mark.parametrize("folder", ["published", "C://releases", "out/postgresql"])
def test_a_folder_is_not_an_address(folder):
    assert not is_address(folder) and without_password(folder) == folder


def test_a_wrong_password_is_not_repeated(postgres):
    with Address.parse(postgres).connect() as connection:
        assert connection.execute("select 'Môn'").fetchall() == [("Môn",)]
    wrong = postgres.replace(urlsplit(postgres).password, quote("se/cret", safe=""))
    with pytest.raises(PostgresError, match="authentication failed") as error, Address.parse(wrong).connect():
        pass
    assert "cret" not in "".join(traceback.format_exception(error.value)) and error.value.__context__ is None
