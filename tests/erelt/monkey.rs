//! Random input, which must never break the app.

use fastrand::Rng;

use crate::support::{Desk, Replay};

const KEYS: &str = "back home enter escape tab up down left right backspace pageup pagedown / ? i b u v m [ ] - + c s t r d a ctrl+, ctrl+c ctrl+v";

fn command(random: &mut Rng, size: [f32; 2]) -> String {
    let mut point = || format!("{} {}", random.f32() * size[0], random.f32() * size[1]);
    let (one, other) = (point(), point());
    match random.u8(..24) {
        0..8 => format!("tap {one}"),
        8 => format!("press {one}"),
        9 | 10 => format!("drag {one} {other} {}", random.u32(..100)),
        11 => format!("down {one}; move {other}"),
        12 => "up".to_owned(),
        13 => format!("pinch {one} {}", 0.3 + 2.0 * random.f32()),
        14 => format!("wheel {one} {}", random.i8(-4..5)),
        15 => format!("wait {}", random.u32(..700)),
        16 => {
            format!("resize {}", random.choice(["1x1", "40x900", "900x70", "320x568", "390x844", "844x390"]).unwrap())
        }
        17 => format!("type {}", random.choice(["a", "É", "1", "日本", "\u{202e}"]).unwrap()),
        _ => format!("key {}", random.choice(KEYS.split(' ').collect::<Vec<_>>()).unwrap()),
    }
}

/// `ERELT_MONKEY` sets how many commands each source gets.
#[test]
fn random_input_never_breaks_the_app() {
    let desk = Desk::new();
    let commands = std::env::var("ERELT_MONKEY").map_or(1200, |count| count.parse().unwrap());
    let odd = desk.write(
        "odd.csv",
        format!("a,b,n,c\nx,,0,1\nx,{},1e300,-2\n🎵,مرحبا,0,\ny,\"z\nz\",-1,4\n", "long ".repeat(900)),
    );
    for (seed, source) in (1..).zip(["sample:music", &desk.siblings(2000), &odd, &desk.write("one.txt", "One\n")]) {
        let (mut app, mut random) = (Replay::new(&[source]), Rng::with_seed(seed));
        let mut scene = app.run("");
        for _ in 0..commands {
            scene = app.now(&command(&mut random, scene.size));
            assert!(scene.items.iter().all(|item| item.polygon.concat().iter().all(|number| number.is_finite())));
        }
    }
}
