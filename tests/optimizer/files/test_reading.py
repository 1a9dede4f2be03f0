import gzip
import json

import pytest

from planning.optimizer.files import reading
from planning.optimizer.files.reading import BadFile, parse_json, read_json
from tests.optimizer.files.samples import problem_file

TEXT = json.dumps(problem_file(), ensure_ascii=False, indent=1).replace("\n", "\r\n")
PACKED = gzip.compress(TEXT.encode(), mtime=0)


@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["plain", "gzip"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_file_reads_the_same_however_it_was_saved_or_named(tmp_path, encoding, pack):
    path = tmp_path / "problem.json"
    path.write_bytes(pack(TEXT.encode(encoding)))
    assert read_json(path) == problem_file()


BROKEN = {
    "empty": (b"", "line 1, column 1: not valid JSON"),
    "no comma": (b'{"format": 1\n "name": ""}', "line 2, column 2: not valid JSON"),
    "Windows-1252": ('{"name": "día"}'.encode("cp1252"), "byte 11: not UTF-8 text"),
    "gzip cut short": (PACKED[:-20], "is a damaged gzip file"),
    "gzip with a wrong checksum": (PACKED[:-8] + bytes(8), "is a damaged gzip file"),
    "gzip with garbage inside": (PACKED[:10] + b"\xff" * 50, "is a damaged gzip file"),
    "deep nesting": (b"[" * 100_000, "nested too deeply"),
    "an endless number": (b"1" * 5_000, "a number is too long"),
}


@pytest.mark.parametrize("case", BROKEN)
def test_a_refusal_says_what_is_wrong(case):
    data, message = BROKEN[case]
    with pytest.raises(BadFile, match=message):
        parse_json(data)


@pytest.mark.parametrize("name", ["absent.json", "."])
def test_a_path_that_is_no_file_is_refused(tmp_path, name):
    with pytest.raises(BadFile, match="cannot be read: "):
        read_json(tmp_path / name)


@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["plain", "gzip"])
def test_the_size_limit_is_on_the_unpacked_file(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 1_000_000)
    path = tmp_path / "problem.json"
    path.write_bytes(pack(b"{}".ljust(1_000_000)))
    assert read_json(path) == {}
    path.write_bytes(pack(b"{}".ljust(1_000_001)))
    with pytest.raises(BadFile, match="is larger than the limit of 1 MB"):
        read_json(path)
