//! Every encoder against the meaning of its constraint, on every assignment of small inputs.

mod oracle;

use oracle::{assignments, propagate, satisfiable, sum, value};
use slotsat_encodings::{
    Amo, Card, Cnf, Counters, Encodings, Groups, Integer, Linear, Lit, Pb, Sum, lex_at_least,
};

fn vars(count: u32) -> Vec<Lit> {
    (1..=count).map(Lit::positive).collect()
}

fn every_encoding() -> Vec<Encodings> {
    let base = Encodings::default;
    let amo = Amo::ALL.iter().map(|&amo| base().with_amo(amo));
    let card = Card::ALL.iter().map(|&card| base().with_card(card));
    amo.chain(card).chain(Pb::ALL.iter().map(|&pb| base().with_pb(pb))).collect()
}

fn encoded(encodings: &Encodings, constraint: &Linear, variables: u32) -> Cnf {
    let mut cnf = Cnf::with_variables(variables);
    encodings.encode(constraint, &mut cnf).unwrap();
    cnf
}

/// At most, at least and exactly `bound`: no wrong model and none missing.
fn assert_exact(encodings: &Encodings, terms: &[(i128, Lit)], bound: i128, guard: Lit, count: u32) {
    let stated = Linear::weighted(terms.iter().copied()).only_if(guard);
    for (constraint, allowed) in [
        (stated.clone().at_most(bound), i128::MIN..=bound),
        (stated.clone().at_least(bound), bound..=i128::MAX),
        (stated.exactly(bound), bound..=bound),
    ] {
        let cnf = encoded(encodings, &constraint, count);
        for lits in assignments(count) {
            let expected = sum(&[(1, guard)], &lits) == 0 || allowed.contains(&sum(terms, &lits));
            assert_eq!(satisfiable(&cnf, &lits), expected, "{encodings:?} {constraint:?} {lits:?}");
        }
    }
}

#[test]
fn counts_are_exact_for_every_size_and_bound() {
    for encodings in every_encoding() {
        for count in 0..=8 {
            let terms: Vec<_> = vars(count).into_iter().map(|lit| (1, lit)).collect();
            for bound in -1..=i128::from(count) + 1 {
                assert_exact(&encodings, &terms, bound, Lit::TRUE, count);
                if count <= 6 {
                    assert_exact(&encodings, &terms, bound, Lit::positive(count + 1), count + 1);
                }
            }
        }
    }
}

fn random_terms(rng: &mut fastrand::Rng, count: u32, scale: i128) -> Vec<(i128, Lit)> {
    let lit = |rng: &mut fastrand::Rng| Lit::positive(rng.u32(0..=count)).with_sign(rng.bool());
    (0..rng.usize(0..12)).map(|_| (rng.i128(-scale..=scale), lit(rng))).collect()
}

#[test]
fn repeats_negations_constants_and_negative_or_huge_weights_are_exact() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..300 {
        let scale = [1, 3, 20, 1000, 1 << 40, 1 << 60][round % 6];
        let terms = random_terms(&mut rng, 6, scale);
        let bound = sum(&terms, &assignments(6).nth(rng.usize(..64)).unwrap()) + rng.i128(-1..=1);
        let guard =
            Lit::positive(rng.u32(0..=6) * u32::from(rng.bool())).with_sign(rng.u8(..4) > 0);
        for encodings in every_encoding() {
            assert_exact(&encodings, &terms, bound, guard, 6);
        }
    }
}

#[test]
fn long_counts_are_exact_around_their_bound() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (count, bound) in [(33, 1), (90, 1), (25, 8), (40, 15), (40, 24), (31, 28)] {
        for encodings in every_encoding() {
            let cnf = encoded(&encodings, &Linear::count(vars(count)).at_most(bound as u32), count);
            for true_count in (bound - 1..=bound + 1).cycle().take(18) {
                let mut lits = vars(count);
                rng.shuffle(&mut lits);
                lits[true_count..].iter_mut().for_each(|lit| *lit = !*lit);
                assert_eq!(satisfiable(&cnf, &lits), true_count <= bound, "{encodings:?} {lits:?}");
            }
        }
    }
}

#[test]
fn known_groups_keep_every_assignment_that_respects_them() {
    let mut rng = fastrand::Rng::with_seed(3);
    let all = vars(8);
    let (exactly, at_most) = (&all[..4], [all[4], !all[5], all[6]]);
    let mut groups = Groups::default();
    groups.exactly_one(exactly);
    groups.at_most_one(&at_most);
    let count = |group: &[Lit], lits: &[Lit]| group.iter().filter(|lit| lits.contains(lit)).count();
    let legal: Vec<_> = assignments(8)
        .filter(|lits| count(exactly, lits) == 1 && count(&at_most, lits) <= 1)
        .collect();
    for round in 0..600 {
        let terms = random_terms(&mut rng, 8, [1, 4, 100][round % 3]);
        let bound = sum(&terms, rng.choice(&legal).unwrap());
        for encodings in every_encoding() {
            let mut cnf = Cnf::with_variables(8);
            let constraint = Linear::weighted(terms.clone()).at_most(bound);
            encodings.encode_knowing(&constraint, &groups, &mut cnf).unwrap();
            for lits in &legal {
                assert_eq!(satisfiable(&cnf, lits), sum(&terms, lits) <= bound, "{constraint:?}");
            }
        }
    }
}

#[test]
fn long_sums_with_groups_are_exact_and_propagate_as_claimed() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (size, heaviest) in [(1, 1), (3, 1), (1, 9), (3, 30), (2, 5), (1, 30)] {
        let (all, mut groups) = (vars(22 * size), Groups::default());
        let terms: Vec<_> = all.iter().map(|&lit| (rng.i128(1..=heaviest), lit)).collect();
        let runs = || terms.chunks(size as usize);
        all.chunks(size as usize).for_each(|group| groups.at_most_one(group));
        let mut pick = || -> Vec<Lit> {
            runs().filter_map(|run| Some(run.get(rng.usize(..=run.len()))?.1)).collect()
        };
        for (edge, short) in [(pick(), 0), (pick(), 1), (pick(), -2)] {
            let (bound, room) = (sum(&terms, &edge) - short, -short);
            let constraint = Linear::weighted(terms.clone()).at_most(bound);
            for encodings in every_encoding() {
                let mut cnf = Cnf::with_variables(22 * size);
                encodings.encode_knowing(&constraint, &groups, &mut cnf).unwrap();
                let whole: Vec<_> = all.iter().map(|it| it.with_sign(edge.contains(it))).collect();
                assert_eq!(satisfiable(&cnf, &whole), room >= 0, "{encodings:?} {constraint:?}");
                let claim = match encodings.card {
                    _ if heaviest > 1 => {
                        PROPAGATING.iter().find(|it| it.0 == encodings.pb).map(|it| it.1)
                    }
                    Card::Totalizer | Card::Sequential | Card::Network => Some(true),
                    _ => None,
                };
                let Some(arc_consistent) = claim else { continue };
                let result = propagate(&cnf, &edge);
                assert_eq!(result.is_some(), room >= 0, "{encodings:?} {constraint:?}");
                let Some(values) = result.filter(|_| arc_consistent) else { continue };
                let open = runs().filter(|run| run.iter().all(|term| !edge.contains(&term.1)));
                for term in open.flatten().filter(|term| term.0 > room) {
                    assert_eq!(value(&values, term.1), Some(false), "{encodings:?} {constraint:?}");
                }
            }
        }
    }
}

#[test]
fn bounds_on_one_sum_share_its_counter_and_stay_exact() {
    let mut rng = fastrand::Rng::with_seed(8);
    let (all, guards) = (vars(20), [21, 22, 23].map(Lit::positive));
    for round in 0..40 {
        let terms: Vec<_> = all.iter().map(|&lit| (rng.i128(1..=1 + round % 2 * 3), lit)).collect();
        let total: i128 = terms.iter().map(|term| term.0).sum();
        let ranges =
            [(); 3].map(|()| rng.i128(total / 3..total / 2)).map(|it| it..=it + rng.i128(0..5));
        for encodings in every_encoding() {
            let (mut cnf, mut counters) = (Cnf::with_variables(23), Counters::default());
            for (range, guard) in ranges.iter().zip(guards) {
                let mut shuffled = terms.clone();
                rng.shuffle(&mut shuffled);
                let bounded =
                    Linear::weighted(shuffled).at_least(*range.start()).at_most(*range.end());
                let guarded = bounded.only_if(guard);
                encodings
                    .encode_sharing(&guarded, &Groups::default(), &mut counters, &mut cnf)
                    .unwrap();
            }
            let lits: Vec<_> =
                all.iter().chain(&guards).map(|it| it.with_sign(rng.bool())).collect();
            let mut cases = ranges.iter().zip(guards).filter(|case| lits.contains(&case.1));
            let expected = cases.all(|case| case.0.contains(&sum(&terms, &lits)));
            assert_eq!(satisfiable(&cnf, &lits), expected, "{encodings:?} {terms:?} {ranges:?}");
        }
    }
    for card in [Card::Totalizer, Card::Sequential, Card::Network, Card::Adder] {
        let (encodings, count) = (Encodings::default().with_card(card), Linear::count(vars(60)));
        let [one, both] = [count.clone().at_most(12), count.exactly(12)]
            .map(|constraint| encoded(&encodings, &constraint, 60).variables() - 60);
        assert!(both < one + one / 4, "{card}: {one} and {both} variables");
    }
}

#[test]
fn integers_in_a_sum_have_exactly_the_values_that_fit() {
    let mut cnf = Cnf::new();
    let (x, y) = (Integer::order(-1..=2, &mut cnf), Integer::binary(3..=8, &mut cnf));
    let (variables, constraint) = (cnf.variables(), Linear::count([]).plus(2, &x).plus(-1, &y));
    Encodings::default().encode(&constraint.at_least(-5), &mut cnf).unwrap();
    let models = assignments(variables).filter(|lits| satisfiable(&cnf, lits));
    let mut found: Vec<_> =
        models.map(|lits| [&x, &y].map(|it| it.value(|lit| lits.contains(&lit)))).collect();
    found.sort_unstable();
    let pairs = (-1..=2).flat_map(|x| (3..=8).map(move |y| [x, y]));
    assert_eq!(found, pairs.filter(|[x, y]| 2 * x - y >= -5).collect::<Vec<_>>());
}

#[test]
fn a_sum_that_its_groups_already_bound_needs_no_clause() {
    let all = vars(4);
    let mut groups = Groups::default();
    all.chunks(2).for_each(|group| groups.at_most_one(group));
    let mut cnf = Cnf::with_variables(4);
    let constraint = Linear::weighted([3, 4, 5, 2].into_iter().zip(all)).at_most(9);
    Encodings::default().encode_knowing(&constraint, &groups, &mut cnf).unwrap();
    assert!(cnf.is_empty());
}

/// Sets every subset of the terms true, and checks what unit propagation makes of it.
fn assert_propagates(encodings: &Encodings, weights: &[i128], bound: i128, arc_consistent: bool) {
    let count = weights.len() as u32;
    let terms: Vec<_> = weights.iter().copied().zip(vars(count)).collect();
    for guard in [Lit::TRUE, Lit::positive(count + 1)] {
        let constraint = Linear::weighted(terms.clone()).at_most(bound).only_if(guard);
        let cnf = encoded(encodings, &constraint, count + 1);
        for mut lits in assignments(count) {
            lits.retain(|lit| lit.is_positive());
            let room = bound - sum(&terms, &lits);
            lits.push(guard);
            let result = propagate(&cnf, &lits);
            assert_eq!(result.is_some(), room >= 0, "{encodings:?} {constraint:?} {lits:?}");
            let Some(values) = result.filter(|_| arc_consistent) else { continue };
            for &(_, lit) in terms.iter().filter(|term| term.0 > room && !lits.contains(&term.1)) {
                assert_eq!(
                    value(&values, lit),
                    Some(false),
                    "{encodings:?} {constraint:?} {lits:?}"
                );
            }
        }
    }
}

/// The encodings that detect conflicts, and whether each is arc consistent.
const PROPAGATING: [(Pb, bool); 7] = [
    (Pb::Totalizer, true),
    (Pb::ReducedTotalizer, true),
    (Pb::Sequential, true),
    (Pb::Bdd, true),
    (Pb::LocalWatchdog, true),
    (Pb::Watchdog, false),
    (Pb::Network, false),
];

#[test]
fn unit_propagation_is_as_strong_as_the_docs_claim() {
    let base = Encodings::default;
    let mut rng = fastrand::Rng::with_seed(5);
    for count in 2..=10 {
        for &amo in Amo::ALL {
            assert_propagates(&base().with_amo(amo), &vec![1; count], 1, true);
        }
        for card in [Card::Totalizer, Card::Sequential, Card::Network] {
            for bound in 2..count {
                assert_propagates(&base().with_card(card), &vec![1; count], bound as i128, true);
            }
        }
        for _ in 0..10 {
            let weights: Vec<_> = (0..count).map(|_| rng.i128(1..30)).collect();
            let bound = rng.i128(1..weights.iter().sum());
            for (pb, arc_consistent) in PROPAGATING {
                assert_propagates(&base().with_pb(pb), &weights, bound, arc_consistent);
            }
        }
    }
}

#[test]
fn weights_past_64_bits_are_refused_unless_they_share_a_divisor() {
    let huge = 1_i128 << 100;
    let stated =
        |weights: [i128; 4]| Linear::weighted(weights.into_iter().zip(vars(4))).at_most(5 * huge);
    let mut cnf = Cnf::with_variables(4);
    let encodings = Encodings::default();
    assert!(encodings.encode(&stated([huge + 1, 2 * huge, 3 * huge, 4 * huge]), &mut cnf).is_err());
    assert!(encodings.encode(&stated([i128::MIN, i128::MAX, i128::MIN, 1]), &mut cnf).is_err());
    assert!(cnf.is_empty());
    let terms: Vec<_> = (1..=4).map(|factor| factor * huge).zip(vars(4)).collect();
    assert_exact(&encodings, &terms, 5 * huge, Lit::TRUE, 4);
}

#[test]
fn a_sum_takes_bound_after_bound_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..200 {
        let count = rng.u32(0..=7);
        let heaviest = [1, 3, 50, 1 << 30, 1 << 61][round % 5];
        let terms: Vec<_> =
            vars(count).into_iter().map(|lit| (rng.u64(1..=heaviest), lit)).collect();
        let wide: Vec<_> = terms.iter().map(|&(weight, lit)| (i128::from(weight), lit)).collect();
        let mut cnf = Cnf::with_variables(count);
        let mut bounded = Sum::weighted(&terms, rng.u64(..=heaviest * 4));
        for _ in 0..4 {
            let reached = sum(&wide, &assignments(count).nth(rng.usize(..1 << count)).unwrap());
            let bound = (reached as u64).saturating_sub(rng.u64(..2));
            let assumed = bounded.at_most(bound, &mut cnf);
            for lits in assignments(count) {
                let expected = sum(&wide, &lits) <= bound.into();
                assert_eq!(
                    satisfiable(&cnf, &[lits, assumed.clone()].concat()),
                    expected,
                    "{terms:?}"
                );
            }
        }
    }
}

#[test]
fn lexicographic_order_is_exact_with_shared_and_opposite_literals() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..300 {
        let mut lit = || Lit::positive(rng.u32(0..=5)).with_sign(rng.bool());
        let pairs = [(); 4].map(|()| (lit(), lit()));
        let mut cnf = Cnf::with_variables(5);
        lex_at_least(&pairs, &mut cnf);
        for lits in assignments(5) {
            let holds = |lit: Lit| sum(&[(1, lit)], &lits);
            let expected = pairs.map(|pair| holds(pair.0)) >= pairs.map(|pair| holds(pair.1));
            assert_eq!(satisfiable(&cnf, &lits), expected, "{pairs:?} {lits:?}");
        }
    }
}
