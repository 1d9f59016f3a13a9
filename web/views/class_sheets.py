"""All the records of a class as a CSV file or a workbook."""

import re

from flask import Response

from qilue.indexer.message import Message
from qilue.search.request import NotFoundError, RequestError, unknown
from qilue.web.blueprints import api
from qilue.web.current import reader
from qilue.web.i18n.language import api_language
from qilue.web.params.tree_state import ClassState, asked_node
from qilue.web.render.class_sheet import SHEET_FORMATS, rows


@api.get("/trees/<scheme>/export/<sheet>")
def export_class(scheme: str, sheet: str) -> Response:
    if sheet not in SHEET_FORMATS:
        raise NotFoundError(unknown("format", sheet, SHEET_FORMATS))
    format, language = SHEET_FORMATS[sheet], api_language()
    place = ClassState.at(reader().tree(scheme, asked_node()))
    if place.match != "all":
        raise RequestError(Message("An export takes only match=all."))
    asked = place.listing.request(language)
    total = reader().count(asked)
    if total > format.most:
        # A sheet that stopped short would pass for the whole class.
        raise RequestError(
            Message(
                "The class has {total:,} records, and {format} takes at most {most:,}. "
                "Export a narrower class, add a filter, or use `qilue export`.",
                total=total,
                format=sheet,
                most=format.most,
            )
        )
    table = rows(reader().listed(asked, total), language)
    response = Response(format.write(table), mimetype=format.media_type)
    name = re.sub(r"[^0-9A-Za-z.]+", "-", f"{scheme} {place.notation or ''}").strip("-")
    response.headers.set("Content-Disposition", "attachment", filename=f"{name}.{sheet}")
    response.headers["X-Total-Count"] = str(total)
    return response
