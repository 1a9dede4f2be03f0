from rest_framework.pagination import CursorPagination


class Paging(CursorPagination):
    """By cursor, so that pages neither skip nor repeat rows while new ones arrive."""

    ordering = "id"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1_000


class NewestFirst(Paging):
    ordering = "-id"
