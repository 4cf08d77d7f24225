//! The table of jobs and libraries.

use std::time::Duration;

use blend_core::{Backend, Format};

use crate::libraries::{self, PEERS};
use crate::measure::best_times;
use crate::work::{Content, OVER, STRAIGHT_OVER, Work};

const FULL_HD: (usize, usize) = (1920, 1080);
pub(crate) const ULTRA_HD: (usize, usize) = (3840, 2160);

#[rustfmt::skip]
fn rows() -> Vec<(&'static str, Work)> {
    let (over, straight) = (Work::new(OVER), Work::new(STRAIGHT_OVER));
    let any_add = Work::new([[9, 15, 1], [7, 5, 1]]);
    let heaviest_one_source = Work::new([[11, 4, 3], [5, 8, 5]]);
    let mut heaviest = Work::new([[11, 17, 3], [18, 8, 5]]);
    heaviest.state.write_mask = 13;
    let on = |format| Work { source: format, target: format, ..over };
    let onto_565 = |work| Work { source: Format::Bgra8Unorm, target: Format::B5G6R5Unorm, ..work };
    vec![
        ("Over", over),
        ("Over, plain `Vec`", Work { is_aligned: false, ..over }),
        ("Over, 16-pixel spans", Work { size: (16, 256), is_spans: true, ..over }),
        ("Over, 1080p", Work { size: FULL_HD, ..over }),
        ("Over, 4K", Work { size: ULTRA_HD, ..over }),
        ("Over, 4K, plain `Vec`", Work { size: ULTRA_HD, is_aligned: false, ..over }),
        ("Over, sprite with runs to 32", Work { content: Content::Sprite(32), ..over }),
        ("Over, sprite with runs to 256", Work { content: Content::Sprite(256), ..over }),
        ("Over, sprite, 1080p", Work { content: Content::Sprite(256), size: FULL_HD, ..over }),
        ("Over, solid source", Work { content: Content::Solid, ..over }),
        ("Straight over", straight),
        ("Straight over, sprite", Work { content: Content::Sprite(256), ..straight }),
        ("Xor", Work::new([[8, 6, 1]; 2])),
        ("Atop", Work::new([[7, 6, 1]; 2])),
        ("An ADD state", any_add),
        ("An ADD state, 4K", Work { size: ULTRA_HD, ..any_add }),
        ("Heaviest one-source state", heaviest_one_source),
        ("Heaviest one-source state, 4K", Work { size: ULTRA_HD, ..heaviest_one_source }),
        ("Heaviest state", heaviest),
        ("Over, BGRA8 onto 565", onto_565(over)),
        ("Over, sprite onto 565", onto_565(Work { content: Content::Sprite(256), ..over })),
        ("Straight over, BGRA8 onto 565", onto_565(straight)),
        ("Over, f32 onto RGBA8", Work { source: Format::Rgba32Float, ..over }),
        ("Over, sRGB", on(Format::Bgra8UnormSrgb)),
        ("Over, 10-bit", on(Format::Rgb10A2Unorm)),
        ("Over, f16", on(Format::Rgba16Float)),
        ("Over, f32", on(Format::Rgba32Float)),
    ]
}

pub(crate) fn print(backend: Backend, only: &str) {
    let names = PEERS.map(|(name, _)| name);
    println!(
        "\nMpixel/s, then blend-core's ratio to it, then any share of colour channels not correctly rounded.\n"
    );
    println!(
        "| Work | blend-core | Limit | {} |\n|---|{}",
        names.join(" | "),
        "--:|".repeat(names.len() + 2)
    );
    for (name, work) in rows().into_iter().filter(|(name, _)| name.contains(only)) {
        println!("| {name} | {} |", cells(backend, &work).join(" | "));
    }
}

fn cells(backend: Backend, work: &Work) -> Vec<String> {
    let buffers = work.buffers();
    let mut contenders = vec![
        (
            "blend-core",
            Some(libraries::blend_core(backend, work, &buffers)),
        ),
        ("limit", libraries::limit(work, &buffers)),
    ];
    contenders.extend(PEERS.map(|(name, prepare)| (name, prepare(work, &buffers))));

    let mut shares = Vec::new();
    for (name, contender) in &mut contenders {
        let contender = contender.as_mut().filter(|_| *name != "limit");
        shares.push(contender.map_or(0.0, |it| it.misrounded(name, work, &buffers)));
    }
    let mut passes: Vec<_> = contenders
        .iter_mut()
        .flat_map(|it| &mut it.1)
        .map(|it| &mut it.pass)
        .collect();
    let times = best_times(&mut passes, Duration::from_secs(2));

    let mut timed = times.iter().enumerate();
    let cell = |((_, contender), share): (&(_, Option<_>), f64)| {
        let Some((index, time)) = contender.as_ref().and_then(|_| timed.next()) else {
            return String::new();
        };
        let speed = format!("{:.0}", work.pixels() as f64 / time / 1e6);
        let ratio = (index > 0).then(|| format!("**{}**", ratio(time / times[0])));
        let share = (share > 0.0)
            .then(|| format!("{:.*}%", if share < 0.01 { 2 } else { 0 }, 100.0 * share));
        [Some(speed), ratio, share]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    };
    contenders.iter().zip(shares).map(cell).collect()
}

pub(crate) fn ratio(value: f64) -> String {
    format!("{value:.*}×", if value < 2.0 { 2 } else { 1 })
}
