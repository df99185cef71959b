use crate::harness::random::Random;

/// Like the queries of reports, with some changes and tables. A third are in lower case.
pub fn generate(size: usize) -> String {
    Random::seeded().fill(size, ";\n\n", |random| {
        let text: String = statement(random);
        if random.one_in(3) {
            text.to_lowercase()
        } else {
            text
        }
    })
}

fn statement(random: &mut Random) -> String {
    let table: String = name(random);
    match random.below(8) {
        0 => {
            let values: String = random.list(2..=6, ", ", |random| value(random, 0));
            format!("INSERT INTO {table} VALUES ({values})")
        }
        1 => {
            let (column, value, filter) = (name(random), value(random, 2), condition(random, 1));
            format!("UPDATE {table} SET {column} = {value} WHERE {filter}")
        }
        2 => {
            let columns: String = random.list(2..=8, ",\n  ", |random| {
                let ty: &str = random.pick(&["INTEGER", "VARCHAR(40)", "DECIMAL(12, 2)", "DATE"]);
                let rule: &str = random.pick(&["", "", " NOT NULL", " PRIMARY KEY", " DEFAULT 0"]);
                format!("{} {ty}{rule}", name(random))
            });
            format!("CREATE TABLE {table} (\n  {columns}\n)")
        }
        _ => query(random, 2),
    }
}

fn query(random: &mut Random, depth: usize) -> String {
    let columns: String = random.list(1..=5, ",\n  ", |random| match random.below(3) {
        0 => format!("{} AS {}", value(random, depth), name(random)),
        _ => value(random, depth),
    });
    let mut text: String = format!("SELECT {columns}\nFROM {} a", name(random));
    if random.one_in(2) {
        let join: &str = random.pick(&["JOIN", "INNER JOIN", "LEFT OUTER JOIN"]);
        text += &format!("\n{join} {} b ON {}", name(random), condition(random, 0));
    }
    text += &format!("\nWHERE {}", condition(random, depth));
    if random.one_in(3) {
        let (group, key) = (name(random), name(random));
        text += &format!("\nGROUP BY {group}\nORDER BY {key} DESC LIMIT 10");
    }
    text
}

fn condition(random: &mut Random, depth: usize) -> String {
    random.list(1..=3, " AND ", |random| {
        let left: String = value(random, 0);
        match random.below(if depth > 0 { 8 } else { 6 }) {
            0 => format!("{left} IS NOT NULL"),
            1 => format!("{left} BETWEEN 1 AND {}", random.digits(2..=4)),
            2 => format!("{left} LIKE '{}%'", random.word()),
            3..=5 => format!(
                "{left} {} {}",
                random.pick(&["=", "<", "<>"]),
                value(random, 0)
            ),
            6 => format!("{left} IN ({})", query(random, depth - 1)),
            _ => format!("NOT EXISTS ({})", query(random, depth - 1)),
        }
    })
}

fn value(random: &mut Random, depth: usize) -> String {
    let inner = |random: &mut Random| value(random, depth - 1);
    match random.below(if depth > 0 { 10 } else { 6 }) {
        0 | 1 => name(random),
        2 | 3 => format!("a.{}", name(random)),
        4 => random.digits(1..=4),
        5 => format!("'{}'", random.words(1..=3, " ")),
        6 => format!("{}({})", random.pick(&["sum", "max", "abs"]), inner(random)),
        7 => format!("{} * ({} + 1)", inner(random), inner(random)),
        8 => format!("CAST({} AS INTEGER)", inner(random)),
        _ => format!(
            "CASE WHEN {} THEN {} ELSE 0 END",
            condition(random, 0),
            inner(random)
        ),
    }
}

/// Two words, as one may be reserved.
fn name(random: &mut Random) -> String {
    random.words(2..=2, "_")
}
