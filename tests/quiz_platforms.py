"""Small models of how Moodle and Canvas import a quiz file and mark an answer. They use none of our code."""

import base64
import zipfile
from dataclasses import dataclass, field
from decimal import Decimal
from html.parser import HTMLParser
from xml.etree import ElementTree


@dataclass
class Imported:
    kind: str
    name: str
    group: str
    points: float
    html: str
    answers: list = field(default_factory=list)
    feedback: dict = field(default_factory=dict)
    files: dict = field(default_factory=dict)


def moodle_questions(path):
    questions, category = [], None
    for node in ElementTree.parse(path).getroot():
        if node.get("type") == "category":
            category = node.findtext("category/text")
            continue
        answers = [
            (
                float(a.get("fraction")),
                a.findtext("text"),
                a.findtext("tolerance"),
                a.findtext("feedback/text"),
            )
            for a in node.findall("answer")
        ]
        notes = {tag: [one.findtext("text") for one in node.findall(tag)] for tag in ("graderinfo", "hint")}
        files = {f.get("name"): base64.b64decode(f.text) for f in node.findall("questiontext/file")}
        name, html = node.findtext("name/text"), node.findtext("questiontext/text")
        points = float(node.findtext("defaultgrade"))
        questions.append(Imported(node.get("type"), name, category, points, html, answers, notes, files))
    return questions


def moodle_marks(question, typed):
    """Return the percentage and feedback of the first answer that fits. Moodle keeps 14 figures."""
    for fraction, value, tolerance, feedback in question.answers:
        if value == "*":
            return fraction, feedback
        centre, reach = (float(f"{float(text):.14g}") for text in (value, tolerance))
        reach += 1e-14 * max(reach, abs(centre), 1e-14)
        if centre - reach <= float(typed) <= centre + reach:
            return fraction, feedback
    return 0, ""


def canvas_questions(path):
    questions = []
    with zipfile.ZipFile(path) as package:
        resources = _parsed(package, "imsmanifest.xml").findall("resources/resource")
        listed = {r.find("file").get("href"): r.get("type") for r in resources}
        files = {name: package.read(name) for name, kind in listed.items() if kind == "webcontent"}
        (quiz,) = (name for name, kind in listed.items() if kind == "imsqti_xmlv1p2")
        root = _parsed(package, quiz)
    for child in root.find("assessment/section"):
        is_group = child.tag == "section"
        assert not is_group or child.findtext(".//selection_number") == "1"
        for item in child.iter("item"):
            fields = {
                f.findtext("fieldlabel"): f.findtext("fieldentry") for f in item.iter("qtimetadatafield")
            }
            points = child.findtext(".//points_per_item") if is_group else fields["points_possible"]
            feedback = {f.get("ident"): f.findtext(".//mattext") for f in item.iter("itemfeedback")}
            kind, html = fields["question_type"], item.findtext("presentation/material/mattext")
            group = child.get("title") if is_group else ""
            answers = _canvas_answers(item, feedback)
            questions.append(
                Imported(kind, item.get("title"), group, float(points), html, answers, feedback, files)
            )
    return questions


def _canvas_answers(item, feedback):
    """Every range is right, whatever its score. An option is right if its condition sets a score."""
    conditions = item.findall(".//respcondition")
    ranges = [(c.findtext(".//vargte"), c.findtext(".//varlte")) for c in conditions]
    options = []
    for label in item.findall(".//render_choice/response_label"):
        own = [c for c in conditions if c.findtext(".//varequal") == label.get("ident")]
        told = [feedback[link.get("linkrefid")] for c in own for link in c.iter("displayfeedback")]
        score = max((float(c.findtext("setvar", "0")) for c in own), default=0)
        options.append((score, label.findtext(".//mattext"), "".join(told)))
    return options or [(Decimal(low), Decimal(high)) for low, high in ranges if low]


def canvas_marks(question, typed):
    """Return whether an answer is right. The box rounds it to four decimals."""
    return any(low <= Decimal(f"{float(typed):.4f}") <= high for low, high in question.answers)


def canvas_settings(path):
    with zipfile.ZipFile(path) as package:
        (name,) = (name for name in package.namelist() if name.endswith("/assessment_meta.xml"))
        root = _parsed(package, name)
    return {"folder": name.partition("/")[0], **root.attrib, **{child.tag: child.text for child in root}}


def _parsed(package, name):
    root = ElementTree.fromstring(package.read(name))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def seen(html):
    """Return the text that a browser shows."""
    pieces = []
    parser = HTMLParser()
    parser.handle_data = pieces.append
    parser.feed(html)
    parser.close()
    return "".join(pieces)
