//! The table behind a test for many literals at once.

use super::names::number;
use proc_macro2::{Ident, Literal, TokenStream};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Comparisons for one first byte. More literals than this are cut short until they are few enough.
const WIDEST: usize = 4;

pub fn table(name: &Ident, literals: &[Rc<[u8]>]) -> TokenStream {
    let mut by_first: BTreeMap<u8, Vec<&[u8]>> = BTreeMap::new();
    literals
        .iter()
        .for_each(|literal| by_first.entry(literal[0]).or_default().push(literal));
    // Row 0 is for the bytes that start none.
    let (mut row_of, mut rows) = ([0; 256], vec![Vec::new()]);
    for (row, (first, mut starts)) in (1..).zip(by_first) {
        starts.sort_unstable();
        for length in (1..=8).rev() {
            starts
                .iter_mut()
                .for_each(|start| *start = &start[..start.len().min(length)]);
            starts.dedup();
            if starts.len() <= WIDEST {
                break;
            }
        }
        row_of[usize::from(first)] = row;
        rows.push(starts);
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let rows = rows.iter().map(|row| {
        let entries = (0..width).map(|index| entry(row.get(index).copied()));
        code!([#(#entries),*])
    });
    let (row_of, width) = (Literal::byte_string(&row_of), number(width));
    code! {
        const #name: __rt::KeywordTable<#width> =
            __rt::KeywordTable { row_of: #row_of, rows: &[#(#rows),*] };
    }
}

fn entry(start: Option<&[u8]>) -> TokenStream {
    let Some(start) = start else {
        return code!((0, 1));
    };
    let word = start
        .iter()
        .rev()
        .fold(0, |word, &byte| word << 8 | u64::from(byte));
    let [mask, word] = [u64::MAX >> (64 - 8 * start.len()), word].map(Literal::u64_unsuffixed);
    code!((#mask, #word))
}
