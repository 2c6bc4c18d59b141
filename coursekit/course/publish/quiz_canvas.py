"""A quiz as a QTI 1.2 package, laid out as Canvas exports its Classic Quizzes."""

import hashlib
import io
import re
import zipfile
from xml.etree.ElementTree import Element

from ..bank.judge import ChoiceKey, NumberKey
from .exercise_data import inline_html
from .quiz_html import question_html
from .quiz_items import Item, Quiz
from .quiz_windows import plain, windows
from .quiz_xml import add, document
from .standalone import Figure, Standalone

DECIMALS = 4
"""Canvas rounds what a student types to so many decimals."""
LONGEST = 15_000
"""Canvas discards a question's HTML if it has over 16,384 characters, and it adds a few of its own first."""
_TYPES = {"number": "numerical_question", "choice": "multiple_choice_question", "text": "essay_question"}
_RESPONSE = "response1"


def canvas_obstacle(variant: Standalone) -> str:
    """Say why Canvas cannot hold or mark a question, if it cannot."""
    key = variant.key
    if isinstance(key, NumberKey) and (key.digits > DECIMALS or key.tolerance < 0.5 * 10.0**-DECIMALS):
        return f"Canvas rounds an answer to {DECIMALS} decimals, and this one needs more, or a smaller unit"
    if (length := len(_wording(variant))) > LONGEST:
        return f"its wording and data take {length:,} characters of HTML, and the limit is {LONGEST:,}"
    return ""


def canvas_file(quiz: Quiz) -> bytes:
    """Return the zip file. It is the same, byte for byte, for the same quiz."""
    # Canvas replaces what it has imported under the same identifier, so each quiz has its own.
    ident = f"g{hashlib.sha256(_assessment(quiz, '').encode()).hexdigest()[:32]}"
    questions, settings = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    images = {_path(f): f.png for item in quiz.items for variant in item.variants for f in variant.figures}

    manifest = Element(
        "manifest", identifier=f"{ident}_manifest", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
    )
    add(manifest, "organizations")
    resources = add(manifest, "resources")
    assessment = add(resources, "resource", identifier=ident, type="imsqti_xmlv1p2")
    add(assessment, "file", href=questions)
    add(assessment, "dependency", identifierref=f"{ident}_0")
    kinds = {settings: "associatedcontent/imscc_xmlv1p1/learning-application-resource"}
    for number, (path, kind) in enumerate((kinds | dict.fromkeys(images, "webcontent")).items()):
        add(
            add(resources, "resource", identifier=f"{ident}_{number}", type=kind, href=path),
            "file",
            href=path,
        )

    files: dict[str, str | bytes] = {
        "imsmanifest.xml": document(manifest),
        questions: _assessment(quiz, ident),
        settings: _settings(quiz, ident),
    }
    with zipfile.ZipFile(package := io.BytesIO(), "w") as archive:
        for path, content in {**files, **images}.items():
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED)  # With no date.
    return package.getvalue()


def _settings(quiz: Quiz, ident: str) -> str:
    root = Element("quiz", identifier=ident, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    add(root, "title", quiz.title)
    add(root, "description")
    add(root, "shuffle_answers", "true")
    add(root, "quiz_type", "assignment")
    add(root, "points_possible", plain(quiz.points))
    add(root, "available", "false")
    return document(root)


def _assessment(quiz: Quiz, ident: str) -> str:
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    section = add(add(root, "assessment", ident=ident, title=quiz.title), "section", ident="root_section")
    for item in quiz.items:
        parent = _group(section, item, f"{ident}_{item.place}") if len(item.variants) > 1 else section
        for number, (name, variant) in enumerate(item.named_variants(), start=1):
            node = add(parent, "item", ident=f"{ident}_{item.place}_{number}", title=name)
            _question(node, variant, item.points)
    return document(root)


def _group(section: Element, item: Item, ident: str) -> Element:
    group = add(section, "section", ident=f"{ident}_group", title=item.name)
    selection = add(group, "selection_ordering/selection")
    add(selection, "selection_number", "1")
    add(selection, "selection_extension/points_per_item", plain(item.points))
    return group


def _question(node: Element, variant: Standalone, points: float) -> None:
    metadata = add(node, "itemmetadata/qtimetadata")
    for label, entry in ("question_type", _TYPES[variant.question.kind]), ("points_possible", plain(points)):
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)
    presentation = add(node, "presentation")
    add(presentation, "material/mattext", _wording(variant), texttype="text/html")
    processing = add(node, "resprocessing")
    add(processing, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    feedback: dict[str, str] = {}
    if isinstance(variant.key, ChoiceKey):
        feedback = _choice(presentation, processing, variant.key)
    else:
        response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
        box = add(response, "render_fib")
        add(box, "response_label", ident="answer1")
        if isinstance(variant.key, NumberKey):
            box.set("fibtype", "Decimal")
            feedback = _number(processing, variant.key)
        else:
            add(_condition(processing, go_on=False), "conditionvar/other")
    for ident, text in feedback.items():
        if text:
            _text(add(add(node, "itemfeedback", ident=ident), "flow_mat"), text)


def _number(processing: Element, key: NumberKey) -> dict[str, str]:
    """Canvas gives full marks for every range, whatever its score, so the slips are left out."""
    for low, high, verdict in windows(key, decimals=DECIMALS):
        if verdict.status == "right":
            condition = _condition(processing, go_on=False)
            test = add(condition, "conditionvar")
            add(test, "vargte", plain(low), respident=_RESPONSE)
            add(test, "varlte", plain(high), respident=_RESPONSE)
            add(condition, "setvar", "100", action="Set", varname="SCORE")
    return {"correct_fb": key.right, "general_incorrect_fb": key.otherwise}


def _choice(presentation: Element, processing: Element, key: ChoiceKey) -> dict[str, str]:
    """The options are numbered, because Canvas gives a meaning to names such as `wrong` and `solution`."""
    options = add(add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
    idents = {name: f"a{number}" for number, name in enumerate(key.options, start=1)}
    for name, option in key.options.items():
        _text(add(options, "response_label", ident=idents[name]), option.text)
        if option.feedback:
            condition = _condition(processing, go_on=True)
            add(condition, "conditionvar/varequal", idents[name], respident=_RESPONSE)
            add(condition, "displayfeedback", feedbacktype="Response", linkrefid=f"{idents[name]}_fb")
    condition = _condition(processing, go_on=False)
    add(condition, "conditionvar/varequal", idents[key.right], respident=_RESPONSE)
    add(condition, "setvar", "100", action="Set", varname="SCORE")
    return {f"{idents[name]}_fb": option.feedback for name, option in key.options.items()}


def _condition(processing: Element, *, go_on: bool) -> Element:
    return add(processing, "respcondition", **{"continue": "Yes" if go_on else "No"})


def _text(parent: Element, text: str) -> None:
    """Without an element that has an attribute, Canvas takes HTML for plain text, and loses < and &."""
    add(
        parent,
        "material/mattext",
        f'<span class="coursekit">{inline_html(text)}</span>',
        texttype="text/html",
    )


def _wording(variant: Standalone) -> str:
    r"""Canvas starts MathJax for `$$` and for `\(`, but not for `\[`."""
    html = question_html(variant, lambda figure: f"%24IMS-CC-FILEBASE%24/{_path(figure)}")
    html = html.replace("<table", '<table border="1" cellpadding="4"')
    if len(html) > LONGEST:  # Most of a table's length is the style of its cells.
        html = re.sub(r'(<t[hd][^>]*?) style="[^"]*"', r"\1", html)
    return re.sub(r'(?s)(class="math[^"]*">\s*)\\\[(.*?)\\\](?=\s*<)', r"\1$$\2$$", html)


def _path(figure: Figure) -> str:
    return f"images/{figure.name}"
