//! The time that each encoder takes for one constraint.
#![expect(missing_docs, reason = "criterion's macros make public functions")]

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use slotsat_encodings::{Amo, Card, Cnf, Encodings, Linear, Lit, Pb};

const INPUTS: u32 = 300;

fn measure(
    criterion: &mut Criterion,
    [class, name]: [&str; 2],
    encodings: &Encodings,
    constraint: &Linear,
) {
    let encode = || {
        let mut cnf = Cnf::with_variables(INPUTS);
        encodings.encode(constraint, &mut cnf).expect("the weights are small");
        cnf
    };
    let mut group = criterion.benchmark_group(class);
    group.throughput(Throughput::Elements(encode().len() as u64));
    group.bench_function(name, |bencher| bencher.iter(encode));
}

fn encoders(criterion: &mut Criterion) {
    let inputs = || (1..=INPUTS).map(Lit::positive);
    let (one, many) = (Linear::count(inputs()).at_most(1), Linear::count(inputs()).at_most(50));
    let mut rng = fastrand::Rng::with_seed(0);
    let sum = Linear::weighted(inputs().take(100).map(|lit| (rng.u64(1..30), lit))).at_most(300);
    for &amo in Amo::ALL {
        measure(criterion, ["amo", amo.name()], &Encodings::default().with_amo(amo), &one);
    }
    for &card in Card::ALL {
        measure(criterion, ["card", card.name()], &Encodings::default().with_card(card), &many);
    }
    for &pb in Pb::ALL {
        measure(criterion, ["pb", pb.name()], &Encodings::default().with_pb(pb), &sum);
    }
}

criterion_group!(benches, encoders);
criterion_main!(benches);
