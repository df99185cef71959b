use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::with_pegwright::grammar::{Attribute, Content, Element};

/// Reads every event and attribute. Our grammar does not look for repeated attributes, so nor does
/// this.
pub fn recognise(text: &str) -> Option<()> {
    let (mut reader, mut depth) = (Reader::from_str(text), 0_usize);
    loop {
        let tag: BytesStart = match reader.read_event().ok()? {
            Event::Start(tag) => {
                depth += 1;
                tag
            }
            Event::Empty(tag) => tag,
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Eof => return (depth == 0).then_some(()),
            _ => continue,
        };
        let mut attributes = tag.attributes();
        let mut unchecked = attributes.with_checks(false);
        Iterator::all(&mut unchecked, |one| one.is_ok()).then_some(())?;
    }
}

/// Builds the tree that our grammar derives.
pub fn build(text: &str) -> Option<Element<'_>> {
    let mut reader: Reader<&[u8]> = Reader::from_str(text);
    let (mut open, mut root): (Vec<Element>, Option<Element>) = (Vec::new(), None);
    loop {
        let content: Content = match reader.read_event().ok()? {
            Event::Start(tag) => {
                open.push(element(text, &tag)?);
                continue;
            }
            Event::Empty(tag) => Content::Element(element(text, &tag)?),
            Event::End(_) => {
                let mut closed: Element = open.pop()?;
                closed.children.get_or_insert_default();
                Content::Element(closed)
            }
            Event::Text(part) => Content::Text(within(text, &part)),
            Event::GeneralRef(part) => Content::Reference(within(text, &part)),
            Event::CData(part) => Content::Data(within(text, &part)),
            Event::Comment(part) => Content::Comment(within(text, &part)),
            Event::PI(part) => Content::Instruction(within(text, &part)),
            Event::Decl(_) | Event::DocType(_) => continue,
            Event::Eof => return root.filter(|_| open.is_empty()),
        };
        match (open.last_mut(), content) {
            (Some(parent), content) => parent.children.get_or_insert_default().push(content),
            (None, Content::Element(element)) => root = Some(element),
            (None, _) => {}
        }
    }
}

fn element<'a>(text: &'a str, tag: &BytesStart) -> Option<Element<'a>> {
    let mut attributes: Vec<Attribute> = Vec::new();
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.ok()?;
        attributes.push(Attribute {
            name: within(text, attribute.key.0),
            value: within(text, &attribute.value),
        });
    }
    Some(Element {
        name: within(text, tag.name().0),
        attributes,
        children: None,
    })
}

/// An event lends its parts only while it lives, though they lie in the input.
fn within<'a>(text: &'a str, part: &str) -> &'a str {
    let start: usize = part.as_ptr().addr() - text.as_ptr().addr();
    &text[start..start + part.len()]
}
