"""One small study, as people and spreadsheets save it."""

import io
import re
import zipfile

import openpyxl
import pandas as pd
import pytest

from coursekit.study.reading.tables import grid

NOW, EXTRA = [4.25, 5.5, 3.75, 1206.5], [-2.5, 3.25, 2.0, 2.75]
HEADER = "scenario,replication,mean wait\n"
BODY = "".join(
    f"{name},{r},{y}\n" for name, ys in (("café", NOW), ("extra", EXTRA)) for r, y in enumerate(ys, start=1)
)
CLEAN = HEADER + BODY
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


CELLS = [HEADER.strip().split(",")]
CELLS += [[name, r, y] for name, ys in (("café", NOW), ("extra", EXTRA)) for r, y in enumerate(ys, start=1)]

SAME = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons with points": CLEAN.replace(",", ";"),
    "decimal commas": EUROPEAN,
    "decimal commas with tabs": EUROPEAN.replace(";", "\t"),
    "thousands points": EUROPEAN.replace("1206", "1.206"),
    "thousands spaces": EUROPEAN.replace("1206", "1\u00a0206"),
    "thousands commas": CLEAN.replace("1206.5", '"1,206.5"'),
    "spaces for separators": '"scenario" "replication" "mean wait"\n' + BODY.replace(",", "   "),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "titles": "Clinic study, May\nSeed,7\n\n" + CLEAN,
    "padded titles": "Clinic study,,\n,,\n" + CLEAN + ",,\n,,\n",
    "separator line": "sep=;\n" + EUROPEAN,
    "units row": HEADER + ",,(min)\n" + BODY,
    "groups above the names": "Design,Design,Results\n" + CLEAN,
    "blank rows": CLEAN.replace("\nextra", "\n\n  \nextra"),
    "spaces": CLEAN.replace(",", " , "),
    "letter case": "SCENARIO,Replication,mean wait\n" + BODY.replace("extra,2", "Extra,2"),
    "separate accent": CLEAN.replace("é", "e\u0301", 1),
    "typographic minus": CLEAN.replace("-", "−"),
    "units in cells": HEADER + BODY.replace("\n", " min\n"),
    "merged cells": re.sub(r"(?m)^\w+(?=,[234],)", "", CLEAN),
    "NumPy's repr": re.sub(r"(-?\d+\.\d+)", r"np.float64(\1)", CLEAN),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "total row": CLEAN + "Total,20,1225.5\n",
    "mean of each scenario": CLEAN.replace("extra,1", "café,Mean,305\nextra,1") + "extra,Mean,1.4\n",
    "summary with no label": CLEAN + "extra,,1.4\n",
    "a worked interval below": CLEAN + "\nextra,Mean,1.4\nextra,t value,3.18\n",
    "notes at the side": CLEAN.replace("4.25", "4.25,,Mean,305"),
    "remark at the foot": CLEAN + "\nExported by the model\n",
    "quoted names and a remark": HEADER + re.sub(r"(?m)^\w+", r'"\g<0>"', BODY) + "Exported by the model\n",
    "two files joined": CLEAN.replace("extra,1", HEADER + "extra,1"),
    "R's write.csv": '"",' + HEADER + "".join(f'"{i}",{row}\n' for i, row in enumerate(BODY.split(), 1)),
    "R's write.table": HEADER + "".join(f'"{i}",{row}\n' for i, row in enumerate(BODY.split(), 1)),
    "more names than cells": CLEAN.replace("wait", "wait,unused"),
    "lines in quotes": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "workbook": workbook(About=[["A study"]], Results=[["Title"], [], *CELLS, [None, "Average", 153.2]]),
}


@pytest.mark.parametrize("form", SAME)
def test_the_result_is_that_of_the_clean_file(analyze, form):
    answer = analyze(SAME[form])
    assert list(answer.estimates) == [("café", "mean wait"), ("extra", "mean wait")]
    answer.check("mean wait", NOW, "café")
    answer.check("mean wait", EXTRA, "extra")


@pytest.mark.parametrize("name", ["Mean_Wait", " MEAN WAIT ", "3"])
def test_a_column_is_found_however_it_is_typed(analyze, name):
    analyze(CLEAN, "--response", name).check("mean wait", EXTRA, "extra")


@pytest.mark.parametrize("cell", ["", "NA", "#DIV/0!", "None"])
def test_missing_values_are_counted(analyze, cell):
    answer = analyze(CLEAN.replace("1206.5", cell))
    answer.check("mean wait", NOW[:3], "café")
    assert "missing in 1 of 4" in answer.warnings


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no rows of numbers"),
        (bytes(range(256)) * 4, "not text"),
        (b"\xd0\xcf\x11\xe0 and so on", "Save it as plain .xlsx"),
        (b"PK\x03\x04 and so on", "not a valid .xlsx"),
        (CLEAN.replace("5.5", "about 5.5"), "Row 3 has 'about 5.5'"),
        (CLEAN.replace("4.25", "about 4.25"), "Row 2 has 'about 4.25'"),
        (CLEAN.replace("5.5", "inf"), "Row 3 is infinite"),
        (CLEAN.replace("5.5", "5.5 h"), "not in the same unit"),
        (CLEAN.replace(".", ","), "save with semicolons"),
        (CLEAN.replace("5.5", '"5.5'), "unclosed quote"),
        (CLEAN.replace("café,2", ",2"), "Row 3 is blank under 'scenario'"),
        (CLEAN.replace("café,2", "café,1"), "Row 3 repeats 'replication' 1"),
        (EUROPEAN.replace("5,5", "5.5"), "Row 3 has '5.5'"),
        ("run,wait\n1,2.5\n2,3.1\n,7.9\n4,1.1\n", "Row 4 is blank under 'run'"),
        ("run,wait\n1,May 3\n2,May 4\n3,May 6\n", "such as 'May 3'"),
        (CLEAN.replace("5.5", "1.79e308"), "too large"),
        (",wait\ncount,5\nmean,4.2\nstd,1.1\n", "only a summary"),
    ],
)
def test_a_fault_is_named(refusal, content, cause):
    assert cause in refusal(content)


def test_a_comma_that_could_mean_either_is_asked_about(analyze, refusal):
    content = "run\tcost\n1\t1,250\n2\t2,500\n3\t4,125\n"
    assert "--decimal" in refusal(content)
    analyze(content, "--decimal", ",").check("cost", [1.25, 2.5, 4.125])
    analyze(content, "--decimal", ".").check("cost", [1250, 2500, 4125])


def test_one_column_with_decimal_commas_is_not_two(analyze, refusal):
    numbers = "4,25\n5,5\n3\n6,75\n"
    analyze("wait\n" + numbers).check("wait", [4.25, 5.5, 3, 6.75])
    assert "--decimal" in refusal(numbers)


@pytest.mark.parametrize("foot", ["4.8333333333", "\n4.83333", "4.8333\n1.6166"])
def test_a_mean_at_the_foot_is_no_replication_even_without_a_label(analyze, foot):
    answer = analyze(f"wait\n3.1\n5.1\n6.3\n{foot}\n")
    answer.check("wait", [3.1, 5.1, 6.3])
    assert "is the mean" in answer.warnings


def test_a_row_that_may_be_the_mean_by_luck_is_never_dropped(analyze, refusal):
    answer = analyze("wait\n3.1\n5.4\n4.2\n6.8\n4.5\n4.8\n")
    answer.check("wait", [3.1, 5.4, 4.2, 6.8, 4.5, 4.8])
    assert "Row 7 is the mean" in answer.warnings
    analyze("a,b,c\n4,1,9\n6,3,7\n5,5,2\n5,3,6\n").check("a", [4, 6, 5, 5])
    offset = [1e9 + y for y in (0.3127, 0.9031, 0.5582, 0.1246)]
    analyze("\n".join(map(str, ["clock drift", *offset]))).check("clock drift", offset)
    assert "Row 5 is the mean" in refusal("wait\n3.1\n5.1\n6.3\n4.8333333333\n7.2\n2.9\n")


def test_a_described_frame_keeps_only_its_replications(analyze):
    frame = pd.DataFrame({"wait": NOW})
    analyze(pd.concat([frame, frame.describe()]).to_csv()).check("wait", NOW)


def test_a_printed_frame(analyze):
    analyze(pd.DataFrame({"run": [1, 2, 3, 4], "wait": NOW}).to_string()).check("wait", NOW)


def test_a_word_among_the_numbers_of_the_runs_is_pointed_out(analyze):
    assert "'Mediaan'" in analyze("run,wait\n1,3\n2,9\n3,4\nMediaan,4\n", "--replication", "run").warnings


def test_a_mean_of_every_column_is_no_replication(analyze):
    analyze("run,wait\n1,3.1\n2,5.4\n3,4.2\n4,6.8\n2.5,4.88\n").check("wait", [3.1, 5.4, 4.2, 6.8])


def test_a_scenario_keeps_a_name_that_begins_with_a_number(analyze):
    analyze(CLEAN.replace("café", "2 desks").replace("extra", "3 desks")).check("mean wait", EXTRA, "3 desks")


def test_a_scenario_may_be_called_max(analyze):
    analyze(CLEAN.replace("extra", "max")).check("mean wait", EXTRA, "max")


def test_one_of_several_sheets_must_be_chosen(analyze, refusal):
    book = workbook(Pilot=CELLS[:4], Final=CELLS)
    assert "--sheet" in refusal(book)
    analyze(book, "--sheet", "final").check("mean wait", EXTRA, "extra")


@pytest.mark.parametrize("mark", [".", ","])
def test_the_numbers_of_a_workbook_need_no_decimal_mark(analyze, mark):
    y = [1.234, 2.5, 3.125, 4]
    analyze(workbook(Runs=[["run", "wait"], *enumerate(y)]), "--decimal", mark).check("wait", y)


def test_calculations_beside_the_table_are_left_out(analyze):
    rows = [["run", "wait"], [1, NOW[0], "mean", 305], [2, NOW[1], "sd", 601], [3, NOW[2]], [4, NOW[3]]]
    answer = analyze(workbook(Runs=rows))
    assert answer.responses == ["wait"]
    answer.check("wait", NOW)


@pytest.mark.parametrize(
    "cells",
    [
        ["90m 30s", "61m 0s", "45m 15s"],
        ["1h 30min 30s", "1h 1min", "45min 15s"],
        ["90 Min. 30 Sek.", "61 Min. 0 Sek.", "45 Min. 15 Sek."],
        ["1:30:30", "1:01:00", "0:45:15"],
        ["0 days 01:30:30", "0 days 01:01:00", "0 days 00:45:15"],
    ],
)
def test_a_duration_in_several_units_is_read_in_minutes(analyze, cells):
    answer = analyze("run,duration\n" + "".join(f"{run},{cell}\n" for run, cell in enumerate(cells)))
    answer.check("duration", [90.5, 61, 45.25])
    assert "'duration' is in minutes" in answer.notes


@pytest.mark.parametrize(("encoding", "name"), [("shift_jis", "待ち時間"), ("cp1251", "ожидание")])
def test_another_encoding_may_be_named(analyze, refusal, encoding, name):
    content = CLEAN.replace("café", "now").replace("mean wait", name).encode(encoding)
    analyze(content, "--encoding", encoding).check(name, NOW, "now")
    assert "--encoding" in refusal(content, "--encoding", "no such")


@pytest.mark.parametrize(("mark", "option"), [(":", ":"), ("\t", "tab"), ("~", "~")])
def test_another_separator_may_be_named(analyze, refusal, mark, option):
    analyze(CLEAN.replace(",", mark), "--separator", option).check("mean wait", EXTRA, "extra")
    assert "one character" in refusal(CLEAN, "--separator", ",,")


def test_row_numbers_without_a_name_may_come_last(analyze):
    analyze("wait,run,\n4.5,1,0\n6.25,2,1\n3,3,2\n").check("wait", [4.5, 6.25, 3])


def test_an_empty_last_column_is_no_fault_but_a_spare_name_may_be(analyze):
    assert "Nothing is under" not in analyze("run,wait,note\n1,4,\n2,5,\n3,7,\n").warnings
    assert "Nothing is under 'cost'" in analyze("run,wait,cost\n1,4\n2,5\n3,7\n").warnings


def test_a_large_file_is_refused(refusal, monkeypatch):
    monkeypatch.setattr(grid, "MAX_BYTES", 10_000)
    assert "the limit is" in refusal(CLEAN * 100)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 20_000)
    assert "Unpacked" in refusal(packed.getvalue())
