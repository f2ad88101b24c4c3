import socket

import pytest

from replica.workbench.app import LARGEST_REQUEST, new_app

OWN = "http://127.0.0.1:8743"


@pytest.fixture
def post():
    client = new_app(8743).test_client()
    return lambda path, **options: client.post(path, **{"base_url": OWN} | options)


@pytest.mark.parametrize(
    "options",
    [
        {"base_url": "http://elsewhere.example:8743"},
        {"headers": {"Origin": "http://elsewhere.example"}},
        {"headers": {"Origin": "http://127.0.0.1:9000"}},
        {"headers": {"Origin": "null"}},
    ],
)
def test_another_host_or_origin_is_refused(post, options):
    assert post("/calc", json={"expression": "2*3"}, **options).status_code == 403


def test_every_answer_has_a_strict_policy(post):
    policy = post("/calc", json={"expression": "2*3"}).headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_no_name_in_a_request_is_a_path(post, file):
    path = file("id,formula,printed\nsecret,,7.7777")
    sheet = f"# table: {file('name = 1', 'own.toml')}\nid,formula,printed\na,,2"
    assert "only a bundled table" in post("/check", json={"text": sheet}).json["error"]
    assert "no bundled" in post("/check", json={"text": "1", "against": str(path)}).json["error"]
    assert "no bundled" in post("/bundled", json={"name": str(path)}).json["error"]
    assert "7.7777" not in post("/check", json={"text": "1", "name": str(path)}).text


@pytest.mark.parametrize("body", [[], {}, {"text": 3}, {"text": "", "formulas": {"x": 1}}])
def test_a_malformed_request_gets_a_message(post, body):
    assert "Reload" in post("/check", json=body).json["error"]


def test_an_upload_has_the_limit_of_the_command(post):
    assert "over 50 MB" in post("/open?name=a.txt", data=bytes(LARGEST_REQUEST + 1)).json["error"]


def test_a_port_in_use_gets_a_message(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in run("serve", "--no-browser", "--port", taken.getsockname()[1]).refusal
