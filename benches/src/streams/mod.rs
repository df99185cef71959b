//! Reads a gigabyte through a pipe. Each parser has a process of its own, whose peak memory is its
//! own too.

mod with_csv;
mod with_pegwright;
mod with_winnow;

use std::hint::black_box;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;
use crate::formats::json::Value;
use crate::formats::{csv, json};
use crate::harness::report::{Report, Table, Target};
use crate::harness::statistics::median;

/// The input is one block, again and again.
const BLOCK: usize = 20_000_000;
const BLOCKS: usize = 50;
const ROUNDS: usize = 3;

/// The name of the reader that only counts the bytes.
const NO_PARSER: &str = "none";

/// What every parser must agree on: the records, and the sum of their fields' or values' sizes.
type Tally = [usize; 2];
type Reader = fn(&mut dyn Read) -> Result<Tally>;

struct Format {
    name: &'static str,
    generate: fn(usize) -> String,
    /// pegwright's `prefix`, again and again, on text that is known to be UTF-8.
    in_memory: fn(&str) -> Result<Tally>,
    /// pegwright's comes first.
    readers: &'static [(&'static str, Reader)],
}

const FORMATS: [Format; 2] = [
    Format {
        name: "JSON Lines",
        generate: json::generate::lines,
        in_memory: with_pegwright::json_in_memory,
        readers: &[
            ("pegwright", with_pegwright::json),
            ("winnow Partial", with_winnow::json),
        ],
    },
    Format {
        name: "CSV",
        generate: csv::generate,
        in_memory: with_pegwright::csv_in_memory,
        readers: &[
            ("pegwright", with_pegwright::csv),
            ("winnow Partial", with_winnow::csv),
            ("csv", with_csv::csv),
        ],
    },
];

pub fn measure(report: &mut Report) -> Result {
    for format in &FORMATS {
        let block: String = (format.generate)(BLOCK);
        let wanted: Tally = (format.in_memory)(&block)?.map(|count| count * BLOCKS);
        let timed = |work: &mut dyn FnMut() -> Result| -> Result<f64> {
            let start = Instant::now();
            work()?;
            Ok((block.len() * BLOCKS) as f64 / 1e6 / start.elapsed().as_secs_f64())
        };
        let (_, ours) = format.readers[0];
        // For each round: the speeds in memory, from a slice and of the pipe alone, and then each
        // reader's.
        let mut rounds: Vec<Vec<f64>> = Vec::new();
        let mut peaks: Vec<f64> = vec![0.0; format.readers.len()];
        for _ in 0..ROUNDS {
            let mut speeds: Vec<f64> = vec![
                timed(&mut || {
                    (0..BLOCKS).try_for_each(|_| (format.in_memory)(black_box(&block)).map(drop))
                })?,
                timed(&mut || {
                    (0..BLOCKS).try_for_each(|_| ours(&mut black_box(block.as_bytes())).map(drop))
                })?,
                timed(&mut || pipe(NO_PARSER, &block, [0, block.len() * BLOCKS]).map(drop))?,
            ];
            for ((parser, _), peak) in format.readers.iter().zip(&mut peaks) {
                let name: String = format!("{}, {parser}", format.name);
                speeds.push(timed(&mut || {
                    pipe(&name, &block, wanted).map(|own| *peak = peak.max(own))
                })?);
            }
            rounds.push(speeds);
        }
        print(format, &rounds, &peaks, report);
    }
    Ok(())
}

fn print(format: &Format, rounds: &[Vec<f64>], peaks: &[f64], report: &mut Report) {
    const OTHERS: [&str; 3] = [
        "pegwright's `prefix`, in memory",
        "pegwright's stream, from a slice",
        "the pipe alone",
    ];
    const OURS: usize = OTHERS.len();
    let speed = |row: usize| median(rounds.iter().map(|speeds| speeds[row]).collect());
    let ratio = |row: usize, other: usize| {
        median(
            rounds
                .iter()
                .map(|speeds| speeds[row] / speeds[other])
                .collect(),
        )
    };
    let table = Table::begin(
        &format!("{}, 1 GB through a pipe", format.name),
        &["MB/s", "peak memory (MB)"],
    );
    for (row, title) in OTHERS.iter().enumerate() {
        table.figures(title, &[speed(row)]);
    }
    for (index, (parser, _)) in format.readers.iter().enumerate() {
        table.figures(parser, &[speed(OURS + index), peaks[index]]);
    }
    let label = |what: &str| format!("{} stream, {what}", format.name);
    report.record(label("peak MB"), peaks[0], Target::Below(16.0));
    report.record(
        label("over its speed in memory"),
        ratio(OURS, 0),
        Target::AtLeast(0.8),
    );
    report.record(
        label("the same from a slice"),
        ratio(1, 0),
        Target::AtLeast(0.8),
    );
    for (index, (peer, _)) in format.readers.iter().enumerate().skip(1) {
        report.record(
            label(&format!("over {peer}")),
            ratio(OURS, OURS + index),
            Target::AtLeast(1.0),
        );
    }
}

/// Writes the input to the named reader, and gives its peak memory in MB.
fn pipe(name: &str, block: &str, wanted: Tally) -> Result<f64> {
    let mut command = Command::new(std::env::current_exe()?);
    let mut child = command
        .args(["read-stream", name])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut input = child.stdin.take().ok_or("the child has no input")?;
    (0..BLOCKS).try_for_each(|_| input.write_all(block.as_bytes()))?;
    drop(input);
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let peak = output
        .strip_prefix(&format!("{wanted:?} "))
        .ok_or(format!("{name} gave {output}, not {wanted:?}"))?;
    Ok(peak.trim().parse()?)
}

/// Reads standard input with the named reader, and prints its tally and peak memory.
pub fn read(name: &str) -> Result {
    let mut all = FORMATS
        .iter()
        .flat_map(|format| format.readers.iter().map(|reader| (format.name, reader)));
    let found = all.find(|(format, (parser, _))| format!("{format}, {parser}") == name);
    let reader: Reader = match found {
        Some((_, &(_, reader))) => reader,
        None if name == NO_PARSER => count_bytes,
        None => return Err("there is no such reader".into()),
    };
    let tally: Tally = reader(&mut io::stdin().lock())?;
    let status: String = std::fs::read_to_string("/proc/self/status")
        .map_err(|_| "peak memory is measured only on Linux")?;
    let resident = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    println!(
        "{tally:?} {}",
        resident.ok_or("there is no VmHWM")?.trim().parse::<f64>()? * 1024.0 / 1e6
    );
    Ok(())
}

fn count_bytes(input: &mut dyn Read) -> Result<Tally> {
    let (mut buffer, mut count): (Vec<u8>, usize) = (vec![0; 64 << 10], 0);
    while let length @ 1.. = input.read(&mut buffer)? {
        count += length;
    }
    Ok([0, count])
}

fn add(tally: &mut Tally, size: usize) {
    *tally = [tally[0] + 1, tally[1] + size];
}

fn size_of_fields<'a>(fields: impl IntoIterator<Item = &'a str>) -> usize {
    fields.into_iter().map(|field| 1 + field.len()).sum()
}

fn size_of_value(value: &Value<'_>) -> usize {
    1 + match value {
        Value::Null | Value::Bool(_) => 0,
        Value::Number(text) | Value::String(text) => text.len(),
        Value::Array(items) => items.iter().map(size_of_value).sum(),
        Value::Object(members) => members
            .iter()
            .map(|(name, value)| name.len() + size_of_value(value))
            .sum(),
    }
}
