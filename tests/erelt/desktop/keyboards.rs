//! The window with another layout, with Caps Lock, and with an input method.

use super::{
    active_window, managed_screen, place_of, wait_for_folder, wait_for_name, wait_for_setting,
};
use crate::support::process::wait_for;

/// X's codes for the keys that have these letters on a US keyboard. A name would make xdotool
/// change the layout to suit it.
const N: u8 = 57;
const T: u8 = 28;
const A: u8 = 38;
const C: u8 = 54;
const V: u8 = 55;
const SLASH: u8 = 61;
const CONTROL: u8 = 37;

const PINYIN_PROFILE: &str = "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=pinyin\n\
    [Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=pinyin\n[GroupOrder]\n0=Default\n";

#[test]
fn shortcuts_work_under_a_russian_layout_and_caps_lock_while_fields_get_what_is_typed() {
    for (layout, caps_lock, typed) in [("ru", false, "еф"), ("ru", true, "ЕФ"), ("us", true, "TA")]
    {
        let mut screen = managed_screen();
        // The server takes its layout from the keyboard that was used last.
        screen.xdotool("key Shift_L");
        screen.run(&format!("setxkbmap {layout}"));
        screen.launch(&[&screen.folder.path("top")], &[]);
        active_window(&screen);
        if caps_lock {
            screen.xdotool("key Caps_Lock");
        }

        screen.xdotool(&format!("key {T}"));
        wait_for_setting(&screen, "theme: Dark");

        screen.xdotool(&format!(
            "key {SLASH} {T} {A} keydown {CONTROL} key {A} {C} keyup {CONTROL} key Escape"
        ));
        screen.wait_for_output("xclip -selection clipboard -out", typed);
        screen.act(&format!(
            "key {N} keydown {CONTROL} key {V} keyup {CONTROL}"
        ));
        screen.xdotool("key Return");
        wait_for_folder(&screen, typed);
    }
}

#[test]
fn an_input_methods_candidates_follow_the_caret_and_the_chosen_one_is_typed() {
    let mut screen = managed_screen();
    screen.folder.write("config/fcitx5/profile", PINYIN_PROFILE);
    let always_on = "[Behavior]\nActiveByDefault=True\n";
    screen.folder.write("config/fcitx5/config", always_on);
    screen.set_variable("XMODIFIERS", "@im=fcitx");
    screen.start_service("fcitx5");
    wait_for_name(&screen, "org.fcitx.Fcitx5");
    screen.wait_for_output("xprop -root XIM_SERVERS", "fcitx");
    // X reaches an input method only in a locale that is installed.
    screen.launch(&[&screen.folder.path("top")], &[("LC_ALL", "C.UTF-8")]);
    let [left, top, ..] = place_of(&screen, &active_window(&screen));

    // Pinyin is on from the start, and must leave the shortcuts alone.
    screen.act("key n");
    let wait_for_candidates_from = |least_x: i32| {
        let search = "search --sync --onlyvisible --name Fcitx5.Input.Window";
        wait_for(&format!("candidates {least_x} dp along the field"), || {
            let [x, y, ..] = place_of(&screen, screen.xdotool(search).trim());
            (least_x..least_x + 60).contains(&(x - left)) && (35..80).contains(&(y - top))
        });
    };

    screen.xdotool("type --delay 60 nihao");
    wait_for_candidates_from(55);
    screen.xdotool("key space type --delay 60 zhongguo");
    screen.xdotool("key space type --delay 60 pengyou");
    wait_for_candidates_from(130);
    screen.act("key space");
    screen.xdotool("key Return");
    wait_for_folder(&screen, "你好中国朋友");
}
