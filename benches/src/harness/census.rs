//! Two parsers with trees of different types did the same work if they find each kind of node
//! equally often.

use serde::Serialize;
use serde_json::Value;

/// How often each of these variants, which must have fields, occurs in a derived tree.
pub fn of(tree: &impl Serialize, variants: &[&str]) -> Option<Vec<usize>> {
    let tree: Value = serde_json::to_value(tree).ok()?;
    let (mut counts, mut waiting): (Vec<usize>, Vec<&Value>) =
        (vec![0; variants.len()], vec![&tree]);
    while let Some(value) = waiting.pop() {
        match value {
            Value::Array(items) => waiting.extend(items),
            Value::Object(members) => {
                for (count, &variant) in counts.iter_mut().zip(variants) {
                    *count += usize::from(members.contains_key(variant));
                }
                waiting.extend(members.values());
            }
            _ => {}
        }
    }
    Some(counts)
}
