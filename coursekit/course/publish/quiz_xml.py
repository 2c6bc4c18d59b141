"""Building the XML of a quiz file. All text is escaped when the file is written."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring


def add(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """Add the nested elements of `path`, and return the innermost, which gets the text and attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent


def document(root: Element) -> str:
    """Return a file's text, to be saved as UTF-8."""
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'
