//! Sets of vertices as text, by the hundred million.

/// A field is copied in blocks of so many bytes, each of which is one instruction.
const BLOCK: usize = 16;

/// Each vertex's field, from which lines of CSV or lists of JSON are put together.
pub struct SetLines {
    /// Each field and a comma, one after another, with a block to spare.
    fields: Vec<u8>,
    starts: Vec<usize>,
    is_json: bool,
}

impl SetLines {
    /// The `fields` are quoted already.
    pub fn new(fields: &[String], is_json: bool) -> Self {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for field in fields {
            text.extend_from_slice(field.as_bytes());
            text.push(b',');
            starts.push(text.len());
        }
        text.extend([0; BLOCK]);
        Self { fields: text, starts, is_json }
    }

    /// Adds `set`, which is not empty, to `text`: as a line, or in JSON as a list after a comma.
    pub fn append(&self, set: &[usize], text: &mut Vec<u8>) {
        // As a local, its length stays in a register.
        let mut longer = std::mem::take(text);
        if self.is_json {
            longer.extend_from_slice(b",[");
        }
        for &vertex in set {
            let (start, end) = (self.starts[vertex], self.starts[vertex + 1]);
            let length = longer.len() + end - start;
            longer.extend_from_slice(&self.fields[start..start + BLOCK]);
            if end > start + BLOCK {
                longer.extend_from_slice(&self.fields[start + BLOCK..end]);
            }
            longer.truncate(length);
        }
        *longer.last_mut().expect("the set has a vertex") = if self.is_json { b']' } else { b'\n' };
        *text = longer;
    }
}
