import gc

import pytest
from django.conf import settings
from django.core.cache import cache
from django.test import Client
from rest_framework.test import APIClient

from fleet.accounts import issue_token
from tests import factories, services

pytest_plugins = ["tests.selection"]


def pytest_collection_finish():
    gc.freeze()  # The garbage collector would go through all the libraries again and again.
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def _empty_queue_and_cache():
    """As the database is emptied after each test."""
    yield
    if settings.REDIS_URL:
        services.forget_queue(settings.REDIS_URL, settings.QUEUE_NAME)
    else:
        cache.clear()


@pytest.fixture
def warehouse(db):
    factories.warehouse()


@pytest.fixture
def browser_of(db):
    """A test client that is logged in as a user, or as a new user of a role."""

    def log_in(who):
        client = Client()
        client.force_login(factories.user(who) if isinstance(who, str) else who)
        return client

    return log_in


@pytest.fixture
def api_of(db):
    """An API client with the token of a user, or of a new user of a role."""

    def with_token(who):
        token = issue_token(factories.user(who) if isinstance(who, str) else who)
        return APIClient(headers={"Authorization": f"Token {token}"})

    return with_token
