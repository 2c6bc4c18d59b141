from coursekit.cli import main
from coursekit.course.homework.answer_key import read_key
from tests.homeworks import right_answers, save, work


def test_from_a_roster_to_the_marks(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text("ID;Student ID\n1;007\n2;008\n", "utf-16")
    setting = ["assign", "3", "--roster", "class.csv"]
    assert main(setting) == 2
    assert "--id-column" in capsys.readouterr().err
    assert not (tmp_path / "homework").exists()

    assert main([*setting, "--id-column", "student id"]) == 0
    assert "2 IDs under 'Student ID', from 007 to 008." in capsys.readouterr().out
    key = read_key(tmp_path / "homework")
    sheet = tmp_path / "homework" / "sheets" / "homework03_007.ipynb"
    save(work(sheet, right_answers(key, key.students[0])), tmp_path / "back" / sheet.name)

    assert main(["mark", "back", "--assignment", "homework"]) == 0
    printed = capsys.readouterr().out
    full = len(key.marked)
    assert f"Marked 1 of 2 students. The mean is {full}.0 out of {full}." in printed
    assert "008: missing." in printed
    assert f"007,marked,{full},{full},1,1,1,1,1," in (tmp_path / "marks" / "marks.csv").read_text("utf-8")

    assert main(["mark", "back", "--assignment", "homework/sheets"]) == 2
    assert main(["mark", "nowhere", "--assignment", "homework"]) == 2
    assert "does not exist" in capsys.readouterr().err


def test_from_canvas_and_back(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "canvas.csv").write_text(
        "Student,ID,SIS User ID,SIS Login ID,Section,HW 1 (77)\n    Points Possible,,,,,10\n"
        '"Ng, Eva",41,007,eng,A,\n"Silva, Jo",42,008,jsilva,A,\n'
    )
    assert main(["assign", "03:budget", "02:flaw", "--roster", "canvas.csv", "--points", "flaw=3"]) == 0
    key = read_key(tmp_path / "homework")
    sheet, right = tmp_path / "homework/sheets/homework03-02_007.ipynb", right_answers(key, key.students[0])
    save(work(sheet, right | {"03:budget": -1}), tmp_path / "back" / f"ngeva_41_900_{sheet.name}")
    save(work(sheet, right), tmp_path / "back" / f"silvajo_42_901_{sheet.name}")
    assert main(["mark", "back", "--assignment", "homework"]) == 0
    assert main(["mark", "--assignment", "homework", "--gradebook", "canvas.csv", "--column", "hw 1"]) == 0
    assert "008,swapped" in (tmp_path / "marks" / "marks.csv").read_text("utf-8")
    assert (tmp_path / "marks" / "gradebook.csv").read_text("utf-8").splitlines()[2:] == [
        '"Ng, Eva",41,007,eng,A,7.5'
    ]
