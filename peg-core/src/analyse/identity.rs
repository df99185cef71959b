//! Works out how a parse can tell that a value parameter is the same as in an earlier attempt.
//!
//! Its type need be neither `Hash` nor `PartialEq`.

use crate::grammar::{Argument, Kind, Node, Rule};
use crate::ids::{ParameterId, PerRule};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    /// By its value, which is plain.
    Value,
    /// By where its argument is written, as all that it is ever given are constants.
    Source,
    Unknown,
}

pub type Identities = BTreeMap<ParameterId, Identity>;

pub fn identities(rules: &PerRule<Rule>) -> Identities {
    let parameters = rules.iter().flat_map(|rule| &rule.head.parameters);
    let mut all: Identities = parameters
        .map(|parameter| {
            (
                parameter.id,
                if parameter.is_plain {
                    Identity::Value
                } else {
                    Identity::Source
                },
            )
        })
        .collect();
    let mut passed_on: BTreeMap<ParameterId, Vec<ParameterId>> = BTreeMap::new();
    let mut computed: Vec<ParameterId> = Vec::new();
    for rule in rules.iter().filter(|_| !all.is_empty()) {
        rule.body.walk(&mut |expr| {
            let Kind::Call(call) = &expr.kind else { return };
            for (argument, parameter) in
                call.arguments.iter().zip(&rules[call.rule].head.parameters)
            {
                match argument {
                    Argument::Parameter(from) if all.get(from) == Some(&Identity::Source) => {
                        passed_on.entry(*from).or_default().push(parameter.id);
                    }
                    Argument::Code(code) if code.is_constant => {}
                    _ => computed.push(parameter.id),
                }
            }
        });
    }
    while let Some(parameter) = computed.pop() {
        if all.get(&parameter) == Some(&Identity::Source) {
            all.insert(parameter, Identity::Unknown);
            computed.extend(passed_on.remove(&parameter).unwrap_or_default());
        }
    }
    all
}
