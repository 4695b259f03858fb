//! Which rows are taken, and what is said where none is.

use super::*;
use crate::solve::classify::classify;
use crate::solve::driver::tests::on;
use crate::solve::settings::Split;
use crate::trusted::encode::style::Encoding;
use crate::trusted::space::affine::AffineMap;

/// The floors and the step below them, in words.
fn route(question: &Question, settings: &Settings) -> String {
    let control = Control::default();
    let sketch = match refutation(question, settings, &control) {
        Ok(Some(sketch)) => sketch,
        Ok(None) => return "out of reach".into(),
        Err(_) => return "refused".into(),
    };
    let refutes = |link: &&PlannedLink| matches!(link.claim, ChainClaim::None(_));
    let links: Vec<_> = sketch.iter().rev().take_while(refutes).collect();
    let sizes = links[1..]
        .iter()
        .flat_map(|link| link.claim.question().size());
    let floors = sizes.map(|Size { t, n }| format!("{n} in {t}, "));
    let step = links[links.len() - 1].step.name;
    let is_split = !["arithmetic", "one case"].contains(&step);
    assert_eq!(splits(question, settings, &control), Ok(is_split));
    floors.collect::<String>() + step
}

/// Each claim with its step.
fn chain(sketch: Result<Option<Sketch>>) -> Vec<String> {
    let describe = |link: &PlannedLink| {
        let Size { t, n } = link.claim.question().size().unwrap();
        let claim = match link.claim {
            ChainClaim::None(_) => "none",
            ChainClaim::Classes(_) => "classes",
            ChainClaim::Census(_) => "census",
            ChainClaim::UpTo(_) => "up-to",
        };
        format!("{claim}({t}, {n}) by {}", link.step.name)
    };
    sketch.unwrap().unwrap().iter().map(describe).collect()
}

/// These are the chains that `docs/architecture.md` shows.
#[test]
fn the_chains_for_t_9_and_t_12() {
    let (auto, control) = (Settings::default(), Control::default());
    let none = |t, n, settings| chain(refutation(&Question::set(t, n), settings, &control));
    let nine = ["census(8, 17) by closure", "none(9, 25) by two layers"];
    assert_eq!(none(9, 25, &auto), nine);
    let twelve = [
        "census(9, 19) by closure",
        "classes(11, 46) by four layers",
        "census(11, 46) by closure",
        "none(12, 78) by two layers",
    ];
    assert_eq!(none(12, 78, &auto), twelve);
    let from_46 = census(Size { t: 11, n: 46 }, &auto, &control);
    assert_eq!(chain(from_46), twelve[..3]);
    let given = Settings {
        census: Some(classify(8, 0, &control).unwrap()),
        ..Settings::default()
    };
    assert_eq!(
        none(9, 25, &given),
        ["census(8, 17) by a given census", nine[1]]
    );

    let page = include_str!("../../../docs/architecture.md");
    for link in nine.iter().chain(&twelve) {
        let (claim, step) = link.split_once(" by ").unwrap();
        assert!(page.contains(&format!("| `{claim}` | {step} |")), "{link}");
    }
}

#[test]
fn routes_follow_the_dimension_the_engine_and_the_floor() {
    let [auto, bounds, varisat, bitset, cover] = [
        Engine::Auto,
        Engine::Bounds,
        Engine::Varisat,
        Engine::Bitset,
        Engine::Cover,
    ]
    .map(|engine| on(engine, Split::Auto));
    let [two, four] = [Split::Hyperplane, Split::FourLayers].map(|split| on(Engine::Cover, split));
    let matrix = Settings {
        encoding: Encoding::Matrix,
        ..varisat.clone()
    };
    for (t, n, settings, expected) in [
        (8, 22, &auto, "arithmetic"),
        (8, 22, &bounds, "arithmetic"),
        (8, 21, &bounds, "out of reach"),
        (8, 22, &varisat, "one case"),
        (3, 8, &bitset, "one case"),
        (3, 9, &bitset, "arithmetic"),
        (8, 24, &cover, "arithmetic"),
        (8, 23, &cover, "two layers"),
        (8, 10, &cover, "two layers"),
        (8, 9, &cover, "one case"),
        (1, 2, &two, "one case"),
        (9, 25, &varisat, "two layers"),
        (9, 25, &matrix, "one case"),
        (9, 25, &bitset, "one case"),
        (4, 6, &four, "four layers"),
        (11, 49, &auto, "four layers"),
        (11, 53, &auto, "four layers"),
        (11, 53, &two, "two layers"),
        (11, 49, &auto.for_certificate(), "four layers"),
        (
            11,
            49,
            &on(Engine::Varisat, Split::FourLayers),
            "four layers",
        ),
        (11, 49, &on(Engine::Bitset, Split::FourLayers), "refused"),
        (10, 35, &auto.for_certificate(), "two layers"),
        (11, 49, &two, "out of reach"),
        (11, 49, &varisat, "one case"),
        (11, 48, &varisat.for_certificate(), "one case"),
        (11, 49, &varisat.for_certificate(), "out of reach"),
        (11, 62, &varisat.for_certificate(), "36 in 10, two layers"),
        (12, 85, &auto, "49 in 11, four layers"),
        (12, 85, &auto.for_certificate(), "49 in 11, four layers"),
        (12, 78, &auto, "two layers"),
        (12, 78, &auto.for_certificate(), "two layers"),
        (12, 77, &auto.for_certificate(), "out of reach"),
        (12, 77, &auto, "out of reach"),
        (13, 120, &auto, "out of reach"),
    ] {
        assert_eq!(
            route(&Question::set(t, n), settings),
            expected,
            "{t} {n} {settings:?}"
        );
    }
    let given = Question::set(9, 25).containing(vec![0, 3]);
    let kept = Question::set(9, 25).kept_by(vec![AffineMap::identity(9)]);
    for (question, settings, expected) in [
        (&given, &auto, "one case"),
        (&given, &two, "refused"),
        (&given, &matrix, "one case"),
        (&kept, &auto, "one case"),
        (&kept, &four, "refused"),
        (&kept, &matrix, "refused"),
        (&kept, &bitset, "refused"),
    ] {
        assert_eq!(
            route(question, settings),
            expected,
            "{question} {settings:?}"
        );
    }
}

#[test]
fn maximal_sets_take_layers_natively_and_subsets_on_sat() {
    let [auto, varisat, cover] =
        [Engine::Auto, Engine::Varisat, Engine::Cover].map(|engine| on(engine, Split::Auto));
    for (t, n, settings, expected) in [
        (9, 14, &auto, "arithmetic"),
        (9, 19, &auto, "two layers"),
        (7, 11, &varisat, "one case"),
        (9, 19, &varisat, "subsets"),
        (9, 19, &auto.for_certificate(), "subsets"),
        (10, 25, &auto, "out of reach"),
        (10, 25, &cover, "two layers"),
        (10, 25, &varisat, "one case"),
        (10, 33, &auto, "two layers"),
        (11, 47, &auto, "four layers"),
        (11, 47, &auto.for_certificate(), "out of reach"),
        (12, 85, &auto, "49 in 11, four layers"),
    ] {
        assert_eq!(
            route(&Question::set(t, n).maximal(), settings),
            expected,
            "{t} {n} {settings:?}"
        );
    }
}

#[test]
fn a_refusal_names_what_the_table_has_instead() {
    let (plain, control) = (Question::set(9, 25), Control::default());
    let [maximal, kept] = [plain.clone().maximal(), plain.clone().kept_by(Vec::new())];
    let certified = |engine, split| on(engine, split).for_certificate();
    for (question, settings, ending) in [
        (
            &plain,
            on(Engine::Bitset, Split::FourLayers),
            "only on the cover engine or the points encoding on a SAT solver",
        ),
        (
            &plain,
            certified(Engine::Cover, Split::Auto),
            "leave out --engine, or add --split four-layers, or add --split hyperplane",
        ),
        (
            &plain,
            certified(Engine::Bitset, Split::Auto),
            "writes no proof; leave out --engine",
        ),
        (
            &kept,
            on(Engine::Bitset, Split::Auto),
            "--group needs the cover engine or the points encoding on a SAT solver",
        ),
        (
            &maximal,
            on(Engine::Varisat, Split::Hyperplane),
            "on varisat, --maximal splits only into subsets",
        ),
        (
            &maximal,
            certified(Engine::Cover, Split::FourLayers),
            "with --proof, --maximal splits only into subsets",
        ),
    ] {
        let refusal = refutation(question, &settings, &control).err().unwrap();
        assert!(refusal.to_string().ends_with(ending), "{refusal}");
    }
    let limits = |question: Question, settings| out_of_reach(&question, &settings).to_string();
    let of_maximal = limits(
        Question::set(10, 25).maximal(),
        certified(Engine::Auto, Split::Auto),
    );
    assert!(
        of_maximal.contains(": subsets reach t = 9, and further by --subset-size. "),
        "{of_maximal}"
    );
    let of_two = limits(
        Question::set(11, 49),
        certified(Engine::Auto, Split::Hyperplane),
    );
    assert!(
        of_two.contains(": two layers reach t = 10, and t = 11 where"),
        "{of_two}"
    );
}
