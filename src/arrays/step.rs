//! What one interval Newton step makes of a cell.

use crate::arith::DoubleInterval;

/// A cell narrower than this, for its size, may hold a multiple zero, and is not split.
const LEAST_WIDTH: f64 = 1.0 / (1u64 << 44) as f64;

/// Where a cell is split. One that spans many powers of ten is split by its exponents, so that the whole line takes few
/// steps.
pub(super) fn split_point(cell: DoubleInterval) -> f64 {
    let DoubleInterval { low, high } = cell.abs();
    let size = if cell.low < 0.0 && cell.high > 0.0 {
        0.0
    } else if high == f64::INFINITY {
        (low * low.max(16.0)).max(1.0)
    } else if low == 0.0 {
        match high {
            64.0.. => high.sqrt(),
            1e-6.. => high / 8.0,
            _ => high * high.max(1e-30),
        }
    } else if high > 8.0 * low {
        low.sqrt() * high.sqrt()
    } else {
        low.midpoint(high)
    };
    if cell.high <= 0.0 { -size.min(f64::MAX) } else { size.min(f64::MAX) }
}

/// The point from which Newton's step is taken. Many equations have a solution or a gap at 0, which a step from there
/// finds at once.
pub(super) fn centre(cell: DoubleInterval) -> f64 {
    if cell.has_zero() { 0.0 } else { split_point(cell) }
}

/// Whether splitting the cell could still tell anything.
pub(super) fn can_be_split(cell: DoubleInterval) -> bool {
    let (point, sizes) = (split_point(cell), cell.abs());
    let is_wide = sizes.high == f64::INFINITY || cell.width() > LEAST_WIDTH * sizes.high;
    cell.low < point && point < cell.high && is_wide && sizes.high > 1e-290
}

/// The double in a bounded interval that has the fewest bits. If the zero is such a number, it can be proved exactly.
pub(super) fn simplest(interval: DoubleInterval) -> f64 {
    if interval.has_zero() {
        return 0.0;
    }
    let DoubleInterval { low, high } = interval.abs();
    let differing = (low.to_bits() - 1) ^ high.to_bits();
    f64::from_bits(high.to_bits() >> differing.ilog2() << differing.ilog2()).copysign(interval.low)
}

/// A smooth function on a cell: its value at the cell's [`centre`], and its slopes throughout.
pub(super) struct Step {
    pub cell: DoubleInterval,
    pub centre: f64,
    pub value: DoubleInterval,
    pub slope: DoubleInterval,
}

impl Step {
    /// By the mean value theorem, all zeros lie in these parts of the cell, to the left and to the right of the centre.
    /// The value must not hold 0.
    pub fn remainders(&self) -> [Option<DoubleInterval>; 2] {
        let Self { cell, centre, .. } = *self;
        let (value, slope) = if self.value.low > 0.0 { (self.value, self.slope) } else { (-self.value, -self.slope) };
        // The least and the greatest distance at which a positive value is used up by slopes from `least` to `most`.
        let distances = |least: f64, most: f64| {
            let farthest = if least > 0.0 { (value.high / least).next_up() } else { f64::INFINITY };
            (most > 0.0).then(|| DoubleInterval { low: (value.low / most).next_down().max(0.0), high: farthest })
        };
        let from_centre = |distances: DoubleInterval, side: DoubleInterval| {
            (DoubleInterval::point(centre) + distances).intersection(side)
        };
        [
            distances(slope.low, slope.high).and_then(|all| from_centre(-all, DoubleInterval { high: centre, ..cell })),
            distances(-slope.high, -slope.low).and_then(|all| from_centre(all, DoubleInterval { low: centre, ..cell })),
        ]
    }

    /// Where the zero lies if there is one, even outside the cell. The slope must not hold 0.
    pub fn image(&self) -> DoubleInterval {
        DoubleInterval::point(self.centre) - self.value * self.slope.inverse()
    }
}
