//! Every encoder against the meaning of its constraint, on every assignment of small inputs.

mod oracle;

use oracle::{assignments, propagate, satisfiable, sum, value};
use slotsat_encodings::{Amo, Card, Cnf, Encodings, Groups, Linear, Lit, Pb, Sum, lex_at_least};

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
fn auto_is_exact_on_grouped_sums_too_wide_for_a_diagram() {
    let mut rng = fastrand::Rng::with_seed(4);
    let all = vars(72);
    let mut groups = Groups::default();
    all.chunks(4).for_each(|group| groups.exactly_one(group));
    let terms: Vec<_> = all.iter().map(|&lit| (rng.i128(1..100_000), lit)).collect();
    let mut pick = || -> Vec<Lit> {
        let chosen: Vec<_> = all.chunks(4).map(|group| group[rng.usize(..4)]).collect();
        all.iter().map(|lit| lit.with_sign(chosen.contains(lit))).collect()
    };
    let edge = pick();
    for bound in [sum(&terms, &edge), sum(&terms, &edge) - 1] {
        let mut cnf = Cnf::with_variables(72);
        let constraint = Linear::weighted(terms.clone()).at_most(bound);
        Encodings::default().encode_knowing(&constraint, &groups, &mut cnf).unwrap();
        for lits in [edge.clone(), pick(), pick(), pick()] {
            assert_eq!(propagate(&cnf, &lits).is_some(), sum(&terms, &lits) <= bound);
        }
    }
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
            for (pb, arc_consistent) in
                [(Pb::Totalizer, true), (Pb::Bdd, true), (Pb::Watchdog, false)]
            {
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
