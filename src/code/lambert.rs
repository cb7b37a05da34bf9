//! Lambert's W, which the languages lack: a guess, and four of Newton's steps for `w + ln(w/z) = 0`.

use super::graph::{Builtin, Term};

/// On the branch 0, or on -1 if `is_lower`. The argument is in that branch's domain.
pub(super) fn lambert_w(z: Term<'_>, is_lower: bool) -> Term<'_> {
    let e = z.graph.number("2.71828182845904523536").explained("euler", None);
    let distance = (2.0 * (e * z + 1.0).call_with(Builtin::Max, 0.0)).call(Builtin::Sqrt).named("distance");
    let p = if is_lower { -distance } else { distance };
    // The series at the branch point -1/e (Corless and others, 1996).
    let series = (p - 1.0 - p.pow(2) / 3.0 + 11.0 * p.pow(3) / 72.0).named("series");
    let far = if is_lower {
        let once = (-z).call(Builtin::Ln);
        let twice = (-once).call(Builtin::Ln);
        once - twice + twice / once
    } else {
        // Winitzki's approximation (2003).
        let once = z.call(Builtin::Log1p);
        once - once * once.call(Builtin::Log1p) / (once + 2.0)
    };
    let mut w = z.below(-0.25).select(series, far).named("w");
    for _ in 0..4 {
        w = (w / (w + 1.0) * ((z / w).call(Builtin::Ln) + 1.0)).named("w");
    }
    let w = distance.below(0.0001).select(series, w);
    if is_lower { w } else { z.vanishes().select(0.0, w) }.named("lambert_w")
}
