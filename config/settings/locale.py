from config import environment

TIME_ZONE = environment.time_zone()
LANGUAGE_CODE = "en-gb"

LANGUAGES = [("en-gb", "English"), ("es", "Español")]
