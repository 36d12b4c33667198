//! One array in NumPy's format. `npyz` parses its header, and the cells are decoded where they lie.

use npyz::{DType, Endianness, NpyHeader, TypeChar};

use super::MAGIC;
use crate::diagnostics::{Error, Result};

/// What a cell holds.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Bool,
    Signed,
    Unsigned,
    Float,
    /// Bytes, which are taken for UTF-8.
    Bytes,
    /// UTF-32.
    Text,
}

/// An array whose cells are all present.
pub(super) struct Array<'a> {
    pub shape: Vec<usize>,
    /// The number of cells between neighbours along each axis.
    strides: Vec<usize>,
    kind: Kind,
    cell_bytes: usize,
    is_big_endian: bool,
    cells: &'a [u8],
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the NumPy file is truncated or damaged ({cause})"))
}

/// A callback that takes further arguments of `numpy.load`, and returns the Python expression that
/// loads an array.
type Load<'a> = &'a dyn Fn(&str) -> String;

fn refusal(contents: &str, conversion: &str) -> Error {
    Error::new(format!("the NumPy array holds {contents}; in Python, run {conversion}"))
}

/// Refuses a header that `npyz` cannot safely be given. It reserves whatever length the header
/// states, backtracks at each bracket, and multiplies the dimensions without a check.
fn check_header(bytes: &[u8], load: Load) -> Result<()> {
    /// The most decimal digits that numbers may have between them, if their product is to fit in
    /// 64 bits. The header of any array within the limit on bytes needs fewer.
    const MAX_DIGITS: usize = 19;
    let header = match *bytes.strip_prefix(MAGIC).ok_or_else(|| damaged("an array is missing"))? {
        [1, _, a, b, ref rest @ ..] => rest.get(..u16::from_le_bytes([a, b]).into()),
        [_, _, a, b, c, d, ref rest @ ..] => rest.get(..u32::from_le_bytes([a, b, c, d]) as usize),
        _ => None,
    };
    let header = header.ok_or_else(|| damaged("its header is cut short"))?;
    let count = |marks: &[u8]| header.iter().filter(|byte| marks.contains(byte)).count();
    if count(b"[") > 0 {
        return Err(refusal(
            "records with named fields, which are not read",
            &format!("pandas.DataFrame({}).to_csv('converted.csv', index=False)", load("")),
        ));
    }
    if count(b"{(") > 2 || count(b"0123456789") > MAX_DIGITS || count(b"xX") > 0 {
        return Err(damaged("its header states no possible shape"));
    }
    Ok(())
}

impl<'a> Array<'a> {
    /// Takes the first array off `bytes`.
    pub fn take(bytes: &mut &'a [u8]) -> Result<Self> {
        Self::take_loaded_by(bytes, &|arguments| format!("numpy.load(FILE{arguments})[NAME]"))
    }

    /// Takes the first array off `bytes`. If it cannot be read, the line that converts it uses `load`.
    pub fn take_loaded_by(bytes: &mut &'a [u8], load: Load) -> Result<Self> {
        check_header(bytes, load)?;
        let header = NpyHeader::from_reader(&mut *bytes).map_err(damaged)?;
        let DType::Plain(dtype) = header.dtype() else { return Err(damaged("it has no type")) };
        let kind = match (dtype.type_char(), dtype.size_field()) {
            (TypeChar::Bool, 1) => Kind::Bool,
            (TypeChar::Int, 1 | 2 | 4 | 8) => Kind::Signed,
            (TypeChar::Uint, 1 | 2 | 4 | 8) => Kind::Unsigned,
            (TypeChar::Float, 2 | 4 | 8) => Kind::Float,
            (TypeChar::ByteStr, 1..) => Kind::Bytes,
            (TypeChar::UnicodeStr, 1..) => Kind::Text,
            // `numpy.save` wraps a sparse matrix in an array of no dimensions.
            (TypeChar::Object, _) => {
                let array = load(", allow_pickle=True");
                return Err(refusal(
                    "pickled objects, which could run any code and are never read (convert only a file that you trust)",
                    &match header.shape() {
                        [] => {
                            format!(
                                "scipy.sparse.save_npz('converted.npz', {array}.item().tocsr())"
                            )
                        }
                        _ => {
                            format!("numpy.save('converted.npy', {array}.tolist())")
                        }
                    },
                ));
            }
            // The layout of a long double depends on the machine that wrote it.
            (TypeChar::Float, _) => {
                return Err(refusal(
                    "long doubles, which are not read",
                    &format!("numpy.save('converted.npy', {}.astype(float))", load("")),
                ));
            }
            _ => {
                let cause =
                    format!("the NumPy array holds `{dtype}`, and not real numbers or names");
                return Err(Error::new(cause));
            }
        };
        let as_sizes = |numbers: &[u64]| -> Vec<usize> {
            numbers.iter().map(|&number| number.try_into().unwrap_or(usize::MAX)).collect()
        };
        let cell_bytes = dtype.num_bytes().unwrap_or(usize::MAX);
        let size = usize::try_from(header.len()).unwrap_or(usize::MAX).saturating_mul(cell_bytes);
        let cells = bytes
            .split_off(..size)
            .ok_or_else(|| damaged(format!("its {} cells are not all there", header.len())))?;
        Ok(Self {
            shape: as_sizes(header.shape()),
            strides: as_sizes(header.strides()),
            kind,
            cell_bytes,
            is_big_endian: dtype.endianness() == Endianness::Big,
            cells,
        })
    }

    pub fn holds_numbers(&self) -> bool {
        !matches!(self.kind, Kind::Bytes | Kind::Text)
    }

    pub fn holds_booleans(&self) -> bool {
        self.kind == Kind::Bool
    }

    /// Returns the bytes of the cell at `position`, which has an index for each axis.
    #[inline]
    fn cell(&self, position: &[usize]) -> &[u8] {
        let index: usize = position.iter().zip(&self.strides).map(|(at, stride)| at * stride).sum();
        &self.cells[index * self.cell_bytes..][..self.cell_bytes]
    }

    #[inline]
    fn unsigned(&self, bytes: &[u8]) -> u64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        }
    }

    /// Returns the cell at `position`, if the array holds integers or booleans.
    #[inline]
    pub fn integer(&self, position: &[usize]) -> Option<i128> {
        let bits = || self.unsigned(self.cell(position));
        match self.kind {
            Kind::Bool => Some((bits() != 0).into()),
            Kind::Unsigned => Some(bits().into()),
            Kind::Signed => {
                let spare = 64 - 8 * self.cell_bytes;
                Some(((bits() << spare) as i64 >> spare).into())
            }
            Kind::Float | Kind::Bytes | Kind::Text => None,
        }
    }

    /// Returns the cell at `position` of an array that [holds numbers](Self::holds_numbers).
    #[inline]
    pub fn number(&self, position: &[usize]) -> f64 {
        let bits = || self.unsigned(self.cell(position));
        match (self.integer(position), self.cell_bytes) {
            (Some(0), _) => 0.0,
            (Some(integer), _) => integer as f64,
            (None, 2) => half_precision(bits() as u16),
            (None, 4) => f32::from_bits(bits() as u32).into(),
            (None, _) => f64::from_bits(bits()),
        }
    }

    /// Returns the cell at `position` of an array that holds no numbers.
    pub fn text(&self, position: &[usize]) -> Result<String> {
        let cell = self.cell(position);
        let text = match self.kind {
            Kind::Text => {
                cell.chunks(4).map(|unit| char::from_u32(self.unsigned(unit) as u32)).collect()
            }
            _ => String::from_utf8(cell.to_vec()).ok(),
        };
        let text =
            text.ok_or_else(|| Error::new("the NumPy array has a name that is not Unicode"))?;
        Ok(text.trim_end_matches('\0').to_owned())
    }

    /// Returns `number` as the nearest that a cell could hold, if the array holds short floats.
    pub fn rounded(&self, number: f64) -> f64 {
        match (self.kind, self.cell_bytes) {
            (Kind::Float, 4) => (number as f32).into(),
            (Kind::Float, 2) if number.is_finite() => {
                let step = libm::scalbn(1.0, libm::ilogb(number).max(-14) - 10);
                (number / step).round_ties_even() * step
            }
            _ => number,
        }
    }
}

/// Decodes IEEE 754's binary16, which has a sign, 5 bits of exponent and 10 of fraction.
fn half_precision(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3FF) / 1024.0;
    let magnitude = match bits >> 10 & 0x1F {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1.0 + fraction) * 2f64.powi(i32::from(exponent) - 15),
    };
    if bits >> 15 == 1 { -magnitude } else { magnitude }
}
