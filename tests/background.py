"""The queue, whether it is in the database or in Redis, with the test as its worker."""

from django.utils.module_loading import import_string
from django_q.brokers import get_broker
from django_q.signing import SignedPackage

from fleet.background import Lane


def take_tasks():
    """Empties every lane. Each task is a function's path and its arguments."""
    tasks = []
    for lane in Lane:
        broker = get_broker(lane.queue)
        while broker.queue_size():
            for receipt, package in broker.dequeue() or ():
                broker.acknowledge(receipt)
                task = SignedPackage.loads(package)
                tasks.append((task["func"], task["args"]))
    return tasks


def work_off():
    while tasks := take_tasks():
        for function, arguments in tasks:
            import_string(function)(*arguments)
