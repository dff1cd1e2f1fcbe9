//! Seeded random recipes from the whole vocabulary, with every promise checked on each.

use crate::range::assert_in_bounds;
use crate::recipe_writer::{LEAVES, OPERATORS, any_recipe};
use crate::support::*;
use crate::{agreement, box_bounds};
use proptest::prelude::*;
use proptest::test_runner::Config;
use surflet::vocabulary;

#[test]
fn the_templates_leave_out_no_operator() {
    let templates = [LEAVES, OPERATORS].concat().join("\n");
    for operator in vocabulary::operators() {
        let is_call = operator.name.starts_with(char::is_alphabetic);
        let usage = if is_call { format!("{}(", operator.name) } else { format!(" {} ", operator.name) };
        assert!(templates.contains(&usage), "{} has no template", operator.name);
    }
}

proptest! {
    #![proptest_config(Config { max_global_rejects: 5000, ..seeded(1500) })]

    #[test]
    fn any_recipe_keeps_the_contract(seed: u64) {
        let original = try_parse(&any_recipe(seed), seed);
        prop_assume!(original.is_ok());
        let original = original.unwrap();
        let copy = parse(original.recipe(), seed);
        prop_assert_eq!(copy.recipe(), original.recipe());
        for dimensions in dimensions(&original).into_iter().filter(|n| (2..=3).contains(n)) {
            let lattice = Lattice { time: 0.3, ..Lattice::new(&[16, 4, 3][..dimensions], -2, 1.3) };
            let order = usize::from(Samples::on(&original, &lattice, 1).is_ok());
            let samples = Samples::on(&original, &lattice, order).unwrap();
            Samples::on(&copy, &lattice, order).unwrap().assert_same(&samples, &original);
            assert_in_bounds(&original, dimensions, &samples.values);
            agreement::check_all_paths(&original, &lattice);
            let mut random = Random(seed);
            for _ in 0..6 {
                box_bounds::check_some_box(&original, dimensions, &mut random);
            }
        }
    }
}
