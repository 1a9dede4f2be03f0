"""Where things are, and what the machine provides."""

import os
from pathlib import Path

import django_stubs_ext
from django.contrib.messages import constants as messages

from config import environment

django_stubs_ext.monkeypatch()

BASE_DIR = Path(__file__).resolve().parent.parent.parent
_IN_THE_WHEEL = BASE_DIR / "config" / "assets"
_ASSETS = _IN_THE_WHEEL if _IN_THE_WHEEL.is_dir() else BASE_DIR
DATA_DIR = environment.data_dir()

DEBUG = False
SECRET_KEY = environment.secret_key(DATA_DIR)
ALLOWED_HOSTS = environment.allowed_hosts()
DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
ROOT_URLCONF = "config.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "fleet.templatetags.figures"],
        },
    }
]
MESSAGE_TAGS = {messages.ERROR: "danger"}

STATIC_URL = "static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True  # Served from where they lie, so there is no collecting step.

SITE_URL = os.environ.get("SITE_URL", "").rstrip("/")
DEFAULT_FROM_EMAIL = os.environ.get("EMAIL_FROM", "crateplan@localhost")
EMAIL_TIMEOUT = 10
vars().update(environment.email())
