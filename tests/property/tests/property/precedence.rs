//! Precedence levels group as the shunting-yard method does, however their operators are written.

use pegwright_property::model::corpus::Settings;
use pegwright_property::model::table::{Fixity, Grouping, Shape};

use crate::compiled;

#[test]
fn levels_agree_with_the_shunting_yard() {
    let mut reports = Vec::new();
    for (table, variants) in compiled::SETTINGS.tables().zip(compiled::TABLE_VARIANTS) {
        reports.extend(table.sentences().iter().find_map(|sentence| {
            let want = table.group(sentence);
            let mut answers = variants
                .iter()
                .map(|(variant, parse)| (variant, parse(sentence)));
            let (variant, got) = answers.find(|(_, got)| *got != want)?;
            let source = table.source();
            Some(format!(
                "{source}\nvariant: {variant}\ninput: {sentence:?}\n  want {want:?}\n  got  \
                 {got:?}"
            ))
        }));
    }
    assert!(reports.is_empty(), "{}", reports.join("\n\n"));
}

#[test]
fn the_default_tables_hold_every_kind_of_operator() {
    let (mut groupings, mut shapes) = (Vec::new(), Vec::new());
    for level in Settings::default().tables().flat_map(|table| table.levels) {
        for operator in level.operators {
            groupings.push((operator.fixity, level.grouping));
            shapes.push((operator.fixity, operator.shape));
        }
    }
    for fixity in [
        Fixity::Prefix,
        Fixity::Infix,
        Fixity::Postfix,
        Fixity::InfixOrPostfix,
    ] {
        for grouping in [Grouping::Left, Grouping::Right, Grouping::Never] {
            assert!(
                groupings.contains(&(fixity, grouping)),
                "no {fixity:?} groups {grouping:?}"
            );
        }
        for shape in [
            Shape::Plain,
            Shape::InChoice,
            Shape::InLoop,
            Shape::UnderRecover,
        ] {
            assert!(
                shapes.contains(&(fixity, shape)),
                "no {fixity:?} is written {shape:?}"
            );
        }
    }
}
