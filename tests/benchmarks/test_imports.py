from benchmarks import imports
from benchmarks.settings import Settings
from tests.benchmarks.test_benchmark import rows_of


def test_the_import_is_given_as_ratios(tmp_path, capsys):
    imports.run(Settings((), (), tmp_path, 0, None, None, None), sizes=(10, 100), repeats=1)
    small, large, growth = rows_of(capsys.readouterr().out.split("## ")[1])
    assert [small["rows"], large["rows"], growth["rows"]] == ["10", "100", "10.00×"]
    assert large["ratio"].endswith("×")
