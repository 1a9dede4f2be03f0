import signal

import pytest

from tests.product import Product, is_gone, wait_for


def are_gone(processes):
    return all(map(is_gone, processes))


def named(product, word):
    return [
        each
        for each in product.process.children(recursive=True)
        if not is_gone(each) and word in each.cmdline()
    ]


def test_the_first_start_makes_an_admin_and_the_second_keeps_it(tmp_path):
    with Product(tmp_path) as first:
        assert list(first.passwords) == ["admin"]
        wait_for(first.is_healthy)
        taken = first.manage("start", "--port", first.url.rpartition(":")[2])
        assert (taken.returncode, "Try another --port" in taken.stderr) == (1, True)
    key = (tmp_path / "data" / "secret_key").read_text()
    with Product(tmp_path) as second:
        assert (second.passwords, (tmp_path / "data" / "secret_key").read_text()) == ({}, key)
        wait_for(second.is_healthy)
        cluster = named(second, "config.running.cluster")
        cluster[0].kill()
        wait_for(
            lambda: are_gone(cluster) and second.is_healthy() and named(second, "config.running.cluster")
        )


@pytest.mark.once
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl-C", "killed"])
def test_no_process_is_left_behind_in_the_middle_of_a_run(tmp_path, number):
    with Product(tmp_path, "--demo") as product:
        assert product.call("/api/v1/runs/", product.token("supervisor"), {"time_limit": 600})[0] == 202
        wait_for(lambda: named(product, "planning.solver_child"))
        family = product.process.children(recursive=True)
        product.process.send_signal(number)
        status = product.process.wait(60)
        wait_for(lambda: are_gone(family))
        assert number == signal.SIGKILL or (status, "Traceback" in product.log.read_text()) == (0, False)
