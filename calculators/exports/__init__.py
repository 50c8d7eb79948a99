"""Writing an answer as a file for another program."""

MEDIA_TYPES = {
    "csv": "text/csv",
    "inp": "text/plain",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
