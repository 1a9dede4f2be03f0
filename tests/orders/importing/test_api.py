import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from orders.importing import wizard
from orders.models import Order
from tests.background import work_off
from tests.orders.importing.files import csv_of


@pytest.fixture
def api(groceries, api_of):
    return api_of("shop")


def upload(api, text, **fields):
    file = SimpleUploadedFile("orders.csv", text.encode())
    return api.post("/api/v1/imports/", {"file": file, **fields}, format="multipart")


def test_from_an_upload_to_the_good_rows_and_the_rest(api):
    text = (
        "Nr,date,window,zip,mode,sku,qty\nA,03/04/2090,9,15001,home,PEAS,21\nB,03/04/2090,9,15001,van,TEA,1\n"
    )
    answer = upload(api, text)
    assert (answer.status_code, answer.json()["report"]["missing"]) == (201, ["reference"])
    url = f"/api/v1/imports/{answer.json()['id']}/"
    assert api.post(f"{url}confirm/").status_code == 409
    assert "no column “Nope”" in api.patch(url, {"columns": {"Nope": "reference"}}).json()["message"]
    report = api.patch(url, {"columns": {"nr": "reference"}}).json()["report"]
    assert report["date_question"] == {
        "text": "03/04/2090",
        "day_first": "2090-04-03",
        "month_first": "2090-03-04",
    }
    assert report["unknown_products"] == [{"sku": "PEAS", "name": ""}]

    peas = {"sku": "PEAS", "area": "frozen", "units_per_box": 20}
    assert api.post("/api/v1/products/", {"products": [peas]}).json()["new"] == 1
    preview = api.patch(url, {"date_order": "dmy", "save_as": "Web"}).json()
    assert preview["report"]["faults"] == [
        {"sheet": "", "row": 3, "column": "mode", "value": "van", "remedy": "Write home, collect or drive."}
    ]
    done = api.post(f"{url}confirm/", {"version": preview["version"], "good_rows_only": True}).json()
    assert (done["status"], done["new"], done["faulty"], Order.objects.get().frozen) == ("done", 1, 1, 2)
    assert b",B,2090-04-03,9,15001,van,TEA,1" in api.get(f"{url}rest/").content
    assert api.delete(url).status_code == 409
    assert upload(api, text, profile="Web").json()["unchanged"] == 1
    assert upload(api, text, profile="Other").status_code == 400


def test_a_long_import_is_accepted_and_listed_for_its_owner(api, api_of, monkeypatch):
    monkeypatch.setattr(wizard, "LONG_TEXT", 10)
    answer = upload(api, csv_of({}))
    assert (answer.status_code, answer.json()["status"]) == (202, "checking")
    work_off()
    assert [(job["status"], job["new"]) for job in api.get("/api/v1/imports/").json()["results"]] == [
        ("preview", 1)
    ]
    assert api_of("shop").get("/api/v1/imports/").json()["results"] == []
