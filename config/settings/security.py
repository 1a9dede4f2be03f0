import os
from datetime import timedelta
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from config.settings.base import ALLOWED_HOSTS, SITE_URL

AUTH_USER_MODEL = "fleet.User"
KNOX_TOKEN_MODEL = "knox.AuthToken"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 2 * 3600
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 14 * 24 * 3600  # Counted from the last day of use: see fleet.logins.sessions.
CSRF_FAILURE_VIEW = "config.views.stale_form"

# Name and address together: a warehouse shares one address, and a stranger must not lock a name for all.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_LOCKOUT_CALLABLE = "fleet.logins.lockout.locked_out_page"
# People type their password as their name, and the page to go on to may be a search for a customer.
AXES_SENSITIVE_PARAMETERS = ["username", "next"]
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = AXES_VERBOSE = False

DATA_UPLOAD_MAX_NUMBER_FIELDS = 5_000  # The admin's grid of weekly windows is one form.
MAX_REQUEST_BYTES = 64_000_000
try:
    API_CALLS_PER_MINUTE = int(os.environ.get("API_CALLS_PER_MINUTE") or 3_000)
except ValueError as error:
    raise ImproperlyConfigured("API_CALLS_PER_MINUTE must be a whole number; 0 lifts the limit.") from error

try:
    _site = urlsplit(SITE_URL)
    if SITE_URL and not (_site.scheme in ("http", "https") and _site.hostname):
        raise ValueError(SITE_URL)
except ValueError as error:
    raise ImproperlyConfigured("SITE_URL must be like https://plan.example.com.") from error
if _site.hostname:
    ALLOWED_HOSTS.append(f"[{_site.hostname}]" if ":" in _site.hostname else _site.hostname)
    CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc.lower()}"]

_is_behind_tls = _site.scheme == "https"
# The web server believes this address, and no other, about who called and whether over TLS.
TRUSTED_PROXY = os.environ.get("TRUSTED_PROXY") or ("127.0.0.1" if _is_behind_tls else None)
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _is_behind_tls
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _is_behind_tls
SECURE_HSTS_SECONDS = 180 * 24 * 3600 if _is_behind_tls else 0
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]  # Monitors ask each web server directly.

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # Bootstrap draws its form controls with inline images.
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": "config.log_format.DiscreetFormatter"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
