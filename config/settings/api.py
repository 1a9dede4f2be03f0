REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "fleet.api.language.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["fleet.api.access.HasRole"],
    "DEFAULT_THROTTLE_CLASSES": ["fleet.api.rate_limit.CallsPerUser"],
    "DEFAULT_PARSER_CLASSES": ["fleet.api.parsers.JSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "fleet.api.paging.Paging",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "fleet.api.schema.SchemaWithErrors",
    "EXCEPTION_HANDLER": "fleet.api.errors.one_error_shape",
    "COERCE_DECIMAL_TO_STRING": False,
    "TIME_FORMAT": "%H:%M",
    "TIME_INPUT_FORMATS": ["%H:%M", "%H:%M:%S"],  # The ISO reader would drop an offset without a word.
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
REST_KNOX = {"TOKEN_TTL": None}
SPECTACULAR_SETTINGS = {
    "TITLE": "Crateplan API",
    "DESCRIPTION": (
        "Orders in from a shop, plans and their progress out. Send `Authorization: Token …`. "
        "Times of day are the warehouse's. Lists are paged: follow `next`. "
        "A refusal is `{message, errors}`, with status 409 when the state of things forbids the request."
    ),
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_PERMISSIONS": ["rest_framework.permissions.IsAuthenticated"],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_SETTINGS": "apiDocsSettings",  # In static/crateplan/api-docs.js.
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "ENUM_NAME_OVERRIDES": {
        "OrderStatus": "orders.models.OrderStatus",
        "ImportStatus": "orders.models.ImportStatus",
        "OrderOutcome": "orders.batch.items.Outcome",
        "RunStatus": "planning.models.RunStatus",
        "PlanStatus": "planning.models.PlanStatus",
    },
}
