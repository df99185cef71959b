//! Draws each ratio as a bar and its target as a tick.

use super::report::Outcome;

const LABEL_WIDTH: f64 = 500.0;
const BAR_WIDTH: f64 = 280.0;
const WIDTH: f64 = LABEL_WIDTH + BAR_WIDTH + 200.0;
const ROW_HEIGHT: usize = 22;
const TOP: usize = 40;
/// A longer bar is cut off, so that one outlier does not flatten the rest.
const LONGEST_BAR: f64 = 14.0;

pub fn render(outcomes: &[Outcome]) -> String {
    // A target of zero is a count, not a ratio.
    let ratios: Vec<_> = outcomes
        .iter()
        .filter(|outcome| outcome.target.bound() > 0.0)
        .collect();
    let full_scale = ratios
        .iter()
        .map(|ratio| ratio.measured.min(LONGEST_BAR).max(ratio.target.bound()))
        .fold(1.0, f64::max);
    let rows: String = ratios
        .iter()
        .enumerate()
        .map(|(index, ratio)| row(ratio, TOP + index * ROW_HEIGHT, full_scale))
        .collect();
    let height = TOP + ratios.len() * ROW_HEIGHT + 10;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{LABEL_WIDTH}" y="24" font-weight="bold">Measured ratios (bars) and their targets (ticks)</text>
{rows}</svg>
"#
    )
}

fn row(ratio: &Outcome, y: usize, full_scale: f64) -> String {
    let Outcome {
        label,
        measured,
        target,
    } = ratio;
    // Labels hold the names of the user's files.
    let label = label.replace('&', "&amp;").replace('<', "&lt;");
    let length = |value: f64| value.min(full_scale) / full_scale * BAR_WIDTH;
    let (bar, tick) = (length(*measured), length(target.bound()) - 1.0);
    let colour = if ratio.is_met() { "#4a90c2" } else { "#e0762f" };
    let verdict = ratio.verdict();
    let note = BAR_WIDTH + 10.0;
    format!(
        r#"<g transform="translate({LABEL_WIDTH} {y})">
  <text x="-10" y="13" text-anchor="end">{label}</text>
  <rect y="2" width="{bar:.1}" height="14" fill="{colour}"/>
  <rect x="{tick:.1}" width="2" height="18"/>
  <text x="{note}" y="13">{measured:.2} ({target}: {verdict})</text>
</g>
"#
    )
}
