//! Real conditions. An answer in parameters must agree with the answer for numbers, at random values and on its own
//! boundaries; and an answer for numbers with what substitution says.

use crate::numeric::{Number, Values};
use crate::support::{seeded, unless_refused};
use crate::values::filled;
use proptest::prelude::*;
use proptest::sample::select;
use radicand::{Answer, Family, Format, Kind, Options, Region, Root};
use std::ops::Bound;

const DIGITS: usize = 170;
const GRID: [&str; 11] = ["0", "1", "-1", "2", "-2", "1/2", "-1/2", "3", "-4", "7/3", "-5/4"];

#[rustfmt::skip]
const ONE_UNKNOWN: &[&str] = &[
    "#*x^2 + a*x + # ~ 0", "a*x^2 + #*x + a + # ~ 0", "a*x^2 + b*x + # ~ 0", "(x - a)*(x - #)*(x + #*a) ~ 0",
    "(x - a)/(x - b) ~ #", "a/(x - #) + 1/(x + #) ~ #", "x^3 + #*x + a ~ 0", "x^3 + a*x + b ~ 0", "x^4 + a*x^2 + # ~ b",
    "a*x^4 + #*x + # ~ 0", "x^5 + #*x^2 + a ~ 0", "(x + a)^3 ~ #*b", "a*(x - #)^4 ~ b", "sqrt(#*x + a) ~ #*x + #",
    "sqrt(x + a) + sqrt(x + #) ~ #", "sqrt(a - x^2) ~ #*x + b", "cbrt(x + a) ~ #*x", "cbrt(x)^2 + #*cbrt(x) ~ a",
    "sqrt(x + sqrt(x + a)) ~ #", "x*sqrt(a + #) ~ #", "abs(x^2 + #) ~ a + #*x", "abs(x - a) + abs(x - #) ~ b",
    "abs(abs(x) - a) ~ #", "max(x, a) ~ min(#*x, b)", "abs(a)*x ~ #", "x/abs(x + #) ~ a", "a*x ~ # or x^2 ~ b",
    "x^2 + a*x ~ # and x ~ #", "(1/x ~ a or x = 0) and x ~ b", "pi*x^2 + a*x ~ #", "sqrt(2)*x^2 + a ~ #*x", "a*x + b ~ c*x + d",
    "a*b*x^2 ~ c + #*d", "a*sqrt(b*x/c) ~ d", "(a + b)/x + c/d ~ #", "sqrt(a*x + b*c) ~ d + #*a", "x*sqrt(a/b) + c ~ d",
    "abs(a*x - b*c) ~ d", "a*x^2 + b*x + c ~ 0", "a/sqrt(1 - x^2/b^2) ~ c",
];

#[rustfmt::skip]
const TWO_UNKNOWNS: &[&str] = &[
    "x^2 + #*y^2 ~ #", "x*y ~ # and x + y ~ #", "y^2 ~ x^2*(x + #)", "x^2 + y^2 ~ a and y = #*x + #", "abs(x) + #*abs(y) ~ #",
    "a*x + y = # and x + a*y ~ #", "x*y = a and x + y ~ b", "sqrt(x) + y ~ a", "x*(y - #) = 0 or x^2 + y^2 ~ #",
    "(x - y)*(x^2 + y^2 - a) = 0", "a*x + b*y = # and c*x + y = d", "x/y ~ # and x^2 + y = a", "x^2 + y^2 = a and x^2 - y ~ #",
];

#[rustfmt::skip]
const IN_DISGUISE: &[&str] = &[
    "exp(x) ~ a", "a*exp(#*x) ~ b + #", "4^x + a*2^x + # ~ 0", "exp(x^2) ~ a + #", "exp(x*ln(a)) ~ b", "ln(x + a) ~ b", "ln(x) + ln(x + a) ~ #",
    "a*ln(x)^2 + #*ln(x) ~ #", "log(x, a) ~ #", "(x - a)*exp(x) ~ 0", "(x - #)*ln(x - a) ~ 0", "cosh(x) ~ a", "a/(1 + exp(-x)) ~ b",
    "atan(x) ~ a", "asin(x + #) ~ a", "x ~ ln(a) + #",
];

/// These are asked for from -1 to 5.
const ANGLES: &[&str] = &["sin(x) ~ a", "cos(2*x) ~ a + #", "tan(x) ~ a", "a*cos(x)^2 + #*cos(x) ~ #", "a*sin(x) ~ b"];

pub fn problem(shapes: &'static [&'static str]) -> impl Strategy<Value = String> {
    let relation = select(&["=", "=", "=", "<", "<=", ">", ">=", "!="][..]);
    (filled(shapes, select(&GRID[..9])), [relation.clone(), relation])
        .prop_map(|(text, relations)| relations.iter().fold(text, |text, relation| text.replacen('~', relation, 1)))
}

fn assumption() -> impl Strategy<Value = &'static str> {
    select(&["", "", "", "", "a > 0", "a != 1 and x > 0", "-1 <= a < 2", "a < -1 or a > 1", "x >= a", "positive"][..])
}

fn answered(result: Result<Answer, radicand::Error>) -> Answer {
    result.unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

fn letters(text: &str) -> Vec<&'static str> {
    ["a", "b", "c", "d"]
        .into_iter()
        .filter(|letter| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == *letter))
        .collect()
}

/// Exact values for the parameters.
#[derive(Clone, Debug)]
struct Point(Vec<(&'static str, String)>);

impl Point {
    fn options(&self) -> Options {
        self.0
            .iter()
            .fold(Options::new().real(true).digits(DIGITS), |options, (name, value)| options.value(*name, value))
    }

    /// The text with each `root_of` as digits, which the solver for numbers finds.
    fn closed(&self, text: &str) -> String {
        let Some(start) = text.rfind("root_of(") else { return text.to_owned() };
        let comma = start + outer_comma(&text[start..]);
        let end = comma + text[comma..].find(')').unwrap();
        let (polynomial, place) = (&text[start + 8..comma], text[comma + 2..end].parse::<usize>().unwrap());
        let options = if polynomial.contains('x') { self.options().unknown("x") } else { Point(Vec::new()).options() };
        let root = answered(radicand::solve(polynomial, &options)).roots()[place - 1].re().unwrap();
        self.closed(&format!("{}({root}){}", &text[..start], &text[end + 1..]))
    }

    fn values(&self) -> Values {
        let value = |text: &str| Values::real().of(&Point(Vec::new()).closed(text)).unwrap();
        self.0.iter().fold(Values::real(), |values, (name, text)| values.with(name, value(text)))
    }

    fn region<'a>(&self, answer: &'a Answer) -> &'a Region {
        let values = self.values();
        let found: Vec<&Region> =
            answer.regions().iter().filter(|region| values.holds(&self.closed(&region.condition()), None)).collect();
        assert_eq!(found.len(), 1, "at {self:?}\n{}", answer.render(Format::Text));
        found[0]
    }
}

fn outer_comma(call: &str) -> usize {
    let is_outer = |place: &usize| call[..*place].matches('(').count() == call[..*place].matches(')').count() + 1;
    call.match_indices(',').map(|(place, _)| place).find(is_outer).unwrap()
}

/// Points of the grid, and from each the points where one parameter has moved onto a boundary of the answer.
fn points(answer: &Answer, letters: &[&'static str], picks: &[usize]) -> Vec<Point> {
    let mut all = Vec::new();
    for picks in picks.chunks(4) {
        all.push(Point(
            letters.iter().zip(picks).map(|(name, pick)| (*name, GRID[pick % GRID.len()].to_owned())).collect(),
        ));
    }
    let conditions: Vec<String> = answer.regions().iter().map(Region::condition).chain(answer.stable()).collect();
    let mut boundaries = Vec::new();
    for chain in conditions
        .iter()
        .flat_map(|condition| condition.split(" or "))
        .flat_map(|alternative| alternative.split(" and "))
    {
        let excess = chain.matches('(').count() as isize - chain.matches(')').count() as isize;
        let chain = &chain[excess.max(0) as usize..chain.len() - (-excess).max(0) as usize];
        let equation = [" <= ", " >= ", " != ", " < ", " > "]
            .iter()
            .fold(chain.to_owned(), |text, relation| text.replace(relation, " = "));
        let sides: Vec<&str> = equation.split(" = ").collect();
        boundaries.extend(sides.windows(2).map(|pair| pair.join(" = ")));
    }
    boundaries.sort();
    boundaries.dedup();
    for (place, boundary) in boundaries.iter().enumerate().filter(|(_, text)| !text.contains("true")).take(12) {
        let (mut point, occurring) = (all[place % all.len().min(4)].clone(), self::letters(boundary));
        let Some(moved) = occurring.get(picks[place] % occurring.len().max(1)) else { continue };
        point.0.retain(|(name, _)| name != moved);
        let Some(found) = unless_refused(radicand::solve(boundary, &point.options().unknown(*moved))) else { continue };
        for root in found.roots().iter().filter(|_| found.parts().next().is_none()).filter_map(Root::exact) {
            all.extend((root.len() < 40).then(|| Point([point.0.clone(), vec![(*moved, root)]].concat())));
        }
    }
    all
}

pub type Piece = (Bound<Number>, Bound<Number>);

pub fn pieces<'a>(
    roots: &'a [Root],
    intervals: impl Iterator<Item = (Bound<&'a Root>, Bound<&'a Root>)>,
    value: impl Fn(&Root) -> Number,
) -> Vec<Piece> {
    let points = roots.iter().map(|root| (Bound::Included(root), Bound::Included(root)));
    points.chain(intervals).map(|(from, to)| (from.map(&value), to.map(&value))).collect()
}

pub fn has(pieces: &[Piece], x: &Number) -> bool {
    let admits = |end: &Bound<Number>, side: i64| match end {
        Bound::Included(end) => ((x.clone() - end.clone()) * Number::whole(side)).sign().is_ge(),
        Bound::Excluded(end) => ((x.clone() - end.clone()) * Number::whole(side)).sign().is_gt(),
        Bound::Unbounded => true,
    };
    pieces.iter().any(|(from, to)| admits(from, 1) && admits(to, -1))
}

/// Each end, a place on either side of it, and the grid.
pub fn probes(pieces: &[Piece]) -> Vec<Number> {
    let ends = pieces.iter().flat_map(|(from, to)| [from, to]).filter_map(|end| match end {
        Bound::Included(end) | Bound::Excluded(end) => Some(end),
        Bound::Unbounded => None,
    });
    let beside = ends.flat_map(|end| [-1, 0, 1].map(|side| end.clone() + Number::ratio(side, 1 << 20)));
    beside.chain(GRID.iter().map(|text| Values::real().of(text).unwrap())).collect()
}

fn with_assumption(options: Options, assumption: &str) -> Options {
    match assumption {
        "" => options,
        "positive" => options.positive(true),
        _ => options.assume(assumption),
    }
}

/// The assumption as a statement: its part on the parameters, and its part on the unknown.
fn stated(assumption: &str, letters: &[&str]) -> [String; 2] {
    let positive = || letters.iter().map(|letter| format!("{letter} > 0")).collect::<Vec<_>>().join(" and ");
    match assumption {
        "" => ["true".into(), "true".into()],
        "positive" => [positive(), "x > 0".into()],
        "x >= a" => ["true".into(), assumption.into()],
        _ => <[&str; 2]>::from(assumption.split_once(" and ").unwrap_or((assumption, "true"))).map(str::to_owned),
    }
}

fn lies_in(family: &Family, values: &Values, point: &[(&str, Number)]) -> bool {
    let free = point.iter().filter(|(name, _)| family.free().iter().any(|unknown| unknown == name));
    let values = free.fold(values.clone(), |values, (name, value)| values.with(name, value.clone()));
    values.holds(&family.condition().unwrap(), None) && {
        let values = values.with_parts(family.parts()).unwrap();
        let coordinate = |name: &str| point.iter().find(|(other, _)| *other == name).unwrap().1.clone();
        family.values().all(|(name, text)| (values.of(&text).unwrap() - coordinate(name)).is_zero())
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn an_answer_in_parameters_is_the_answer_for_numbers(
        input in prop_oneof![6 => problem(ONE_UNKNOWN), 2 => problem(IN_DISGUISE), 1 => problem(ANGLES)],
        assumption in assumption(), picks in prop::collection::vec(0..1000usize, 16),
    ) {
        let has_angle = ["cos(", "sin(", "tan("].iter().any(|name| input.starts_with(name) || input.contains(&format!("*{name}")));
        let options = with_assumption(Options::new().real(true).unknown("x"), assumption);
        let options = if has_angle { options.from("-1").to("5") } else { options };
        let (answer, counts) = (answered(radicand::solve(&input, &options)), answered(radicand::count(&input, &options)));
        let (letters, shown) = (letters(&input), answer.render(Format::Text));
        let [on_parameters, on_unknown] = stated(assumption, &letters);
        let mut allowed = points(&answer, &letters, &picks);
        allowed.retain(|point| point.values().holds(&on_parameters, None));
        prop_assume!(!allowed.is_empty());
        for point in &allowed {
            let (region, values) = (point.region(&answer), point.values());
            let named = region.parts().map(|(name, text)| (name, point.closed(&text)));
            let named = values.with_parts(named).unwrap_or_else(|| panic!("no value at {point:?}\n{shown}"));
            let value = |root: &Root| named.of(&point.closed(&root.exact().unwrap())).unwrap_or_else(|| panic!("no value at {point:?}\n{shown}"));
            let ours = pieces(region.roots(), region.intervals(), value);
            let whole = if on_unknown == "true" { input.clone() } else { format!("({input}) and {on_unknown}") };
            let whole = if has_angle { format!("{whole} and -1 <= x <= 5") } else { whole };
            // Where a number is divided by 0, or has no real root, the problem for numbers is refused.
            let has_complex_part = ["sqrt(a +", "sqrt(a/b"].iter().any(|root| input.contains(&format!("x*{root}")));
            let numbers = unless_refused(radicand::solve(&whole, &point.options().unknown("x"))).filter(|solved| !has_complex_part && solved.kind() != Kind::All);
            let theirs = numbers.as_ref().map(|solved| pieces(solved.roots(), solved.intervals(), Number::of_digits));
            for x in probes(&[ours.clone(), theirs.clone().unwrap_or_default()].concat()) {
                let truth = values.with("x", x.clone()).holds(&whole, Some(false));
                prop_assert_eq!(has(&ours, &x), truth, "x = {:?} at {:?}\n{}", x, point, shown);
                prop_assert!(theirs.as_ref().is_none_or(|theirs| has(theirs, &x) == truth), "x = {:?} for the numbers {:?}", x, point);
            }
            if let Some(theirs) = theirs {
                let is_point = |piece: &Piece| matches!(piece, (Bound::Included(a), Bound::Included(b)) if (a.clone() - b.clone()).is_zero());
                let count = theirs.iter().all(is_point).then_some(theirs.len());
                prop_assert_eq!(point.region(&counts).count(), count, "at {:?}\n{}", point, counts.render(Format::Text));
            }
        }
    }

    #[test]
    fn a_real_system_has_just_its_solutions(input in problem(TWO_UNKNOWNS), picks in prop::collection::vec(0..1000usize, 12)) {
        let answer = answered(radicand::solve(&input, &Options::new().real(true).unknowns(["x", "y"]).digits(DIGITS)));
        let (letters, shown) = (letters(&input), answer.render(Format::Text));

        for point in points(&answer, &letters, &picks).iter().take(if letters.is_empty() { 1 } else { 6 }) {
            let region = (!letters.is_empty()).then(|| point.region(&answer));
            let (solutions, families) = region.map_or((answer.solutions(), answer.families()), |one| (one.solutions(), one.families()));
            let values = point.values().with_parts(answer.parts().chain(region.into_iter().flat_map(Region::parts))).unwrap();
            let value = |root: &Root| values.of(&root.exact().unwrap()).unwrap_or_else(|| panic!("no value at {point:?}\n{shown}"));
            let listed: Vec<Vec<Number>> = solutions.iter().map(|solution| solution.values().iter().map(value).collect()).collect();
            let mut probes = listed.clone();
            // Along some lines across the plane, the ends of what the solver for one unknown finds.
            for y in &GRID[..7] {
                let Some(line) = unless_refused(radicand::solve(&input, &point.options().value("y", *y).unknown("x"))) else { continue };
                let along = self::probes(&pieces(line.roots(), line.intervals(), Number::of_digits));
                probes.extend(along.into_iter().map(|x| vec![x, Values::real().of(y).unwrap()]));
            }
            if let Some(numbers) = unless_refused(radicand::solve(&input, &point.options().unknowns(["x", "y"]))) {
                probes.extend(numbers.solutions().iter().map(|solution| solution.values().iter().map(Number::of_digits).collect()));
            }
            for probe in probes {
                let at = [("x", probe[0].clone()), ("y", probe[1].clone())];
                let truth = at.iter().fold(values.clone(), |all, (name, value)| all.with(name, value.clone())).holds(&input, Some(false));
                let is_listed = listed.iter().any(|given| given.iter().zip(&probe).all(|(a, b)| (a.clone() - b.clone()).is_zero()));
                let is_given = is_listed || families.iter().any(|family| lies_in(family, &values, &at));
                prop_assert_eq!(is_given, truth, "{:?} at {:?}\n{}", probe, point, shown);
            }
        }
    }

    #[test]
    fn the_stable_range_is_where_the_roots_lie_left(
        input in filled(&["x^3 + #*x^2 + a*x + #", "a*x^3 + x^2 + b*x + #", "x^4 + #*x^3 + a*x^2 + #*x + a + #", "x^4 + a*x^3 + b*x^2 + c*x + d", "x^5 + 2*x^4 + a*x^3 + 3*x^2 + b*x + #"], select(&["1", "2", "3", "1/2", "0", "-1"][..])),
        picks in prop::collection::vec(0..1000usize, 24),
    ) {
        let answer = answered(radicand::analyze(&input, &Options::new()));
        for point in points(&answer, &letters(&input), &picks) {
            let roots = answered(radicand::roots(&input, &point.options().real(false).digits(20)));
            let is_stable = roots.roots().iter().all(|root| root.re().unwrap().starts_with('-'));
            prop_assert_eq!(point.values().holds(&point.closed(&answer.stable().unwrap()), None), is_stable, "{:?}: {:?}", point, answer.stable());
        }
    }

    #[test]
    fn simplify_keeps_the_value_under_its_assumptions(
        input in filled(&["sqrt(#*a^2*b^3)", "sqrt((a - #)^2)*sqrt(b)/sqrt(a*b)", "cbrt(#*a^4*b)*sqrt(a)", "abs(a*b + #*a)/a", "(a^2*b^4)^(3/4) + sqrt(a^2 + 2*a*b + b^2)", "max(a, #*a) - sqrt(a^2)", "sqrt(a*b)*sqrt(#*a)", "(a - b)/(sqrt(a) + sqrt(b))", "root(a^2*(b - #)^6, 4)"], select(&GRID[1..9])),
        assumption in select(&["positive", "a < 0", "a > 2 and b >= 0", "a > b", "a >= 0"][..]),
    ) {
        let answer = answered(radicand::simplify(&input, &with_assumption(Options::new(), assumption)));
        let stated = if assumption == "positive" { "a > 0 and b > 0" } else { assumption };
        for (a, b) in GRID.iter().flat_map(|a| GRID[..5].iter().map(move |b| (a, b))) {
            let number = |text: &str| Values::real().of(text).unwrap();
            let values = Values::default().with("a", number(a)).with("b", number(b));
            if let Some(expected) = values.of(&input).filter(|_| values.holds(stated, None)) {
                let found = values.of(&answer.expression().unwrap());
                prop_assert!(found.is_some_and(|found| (found - expected).is_zero()), "{} at {}, {}", answer.render(Format::Text), a, b);
            }
        }
    }
}

#[test]
fn formulas_are_rearranged_as_in_a_textbook() {
    let rearranged = |input: &str, unknown: &str| {
        let answer = answered(radicand::solve(input, &Options::new().unknown(unknown).positive(true)));
        let region = &answer.regions()[0];
        format!(
            "{} if {}",
            region.roots().iter().filter_map(Root::exact).collect::<Vec<_>>().join(", "),
            region.condition()
        )
    };
    assert_eq!(rearranged("T = 2pi sqrt(L/g)", "L"), "g*(T/(2*pi))^2 if true");
    assert_eq!(rearranged("1/f = 1/u + 1/v", "v"), "f*u/(u - f) if f < u");
    assert_eq!(rearranged("F = G m1 m2/r^2", "r"), "sqrt(G*m1*m2/F) if true");
    assert_eq!(rearranged("A = P(1 + r)^5", "r"), "root(A/P, 5) - 1 if A > P");
    assert_eq!(rearranged("m = m0/sqrt(1 - v^2/c^2)", "v"), "c*sqrt(1 - (m0/m)^2) if m > m0");
    assert_eq!(rearranged("y = x^1.11", "x"), "y^(100/111) if true");
}

#[test]
fn what_cannot_be_done_is_refused_with_advice() {
    let refusal = |input: &str, options: Options| radicand::solve(input, &options).unwrap_err();
    let many = refusal(
        "x^11 + a x^10 + b x^9 + c x^8 + d x^7 + f x^6 + g x^5 + h x^4 + j x^3 + k x^2 + m x + n > 0",
        Options::new(),
    );
    assert!(
        many.message().contains("limit")
            && many.help().is_some_and(|help| help.contains("--let") && help.contains("--assume"))
    );
    assert!(refusal("x = a", Options::new().assume("a > 1").assume("a < 0")).message().contains("contradict"));
    assert!(refusal("x = a", Options::new().assume("a > 0").value("a", "-1")).message().contains("contradict"));
    assert!(refusal("x = a", Options::new().assume("a +")).message().starts_with("in --assume"));
    assert!(refusal("x > a^n", Options::new()).help().is_some_and(|help| help.contains("--positive")));
}
