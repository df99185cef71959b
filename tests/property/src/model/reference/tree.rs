//! Tree nodes.

use std::ops::Range;

#[derive(Clone)]
pub struct Node {
    pub rule: String,
    pub offsets: Range<usize>,
    pub children: Vec<Node>,
}

impl Node {
    /// As `Display` writes a tree. An empty match can lie past its parent, behind skipped text that
    /// the parent gave back, so each node is clamped.
    pub fn describe(&self, bounds: &Range<usize>) -> String {
        let clamp = |offset: usize| offset.clamp(bounds.start, bounds.end);
        let offsets = clamp(self.offsets.start)..clamp(self.offsets.end);
        let mut words = vec![self.rule.clone(), format!("{offsets:?}")];
        words.extend(self.children.iter().map(|child| child.describe(&offsets)));
        format!("({})", words.join(" "))
    }
}
