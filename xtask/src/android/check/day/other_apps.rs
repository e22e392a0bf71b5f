//! Pictures that leave the app, and files that come to it.

use std::fs::{self, File};
use std::io::BufReader;

use anyhow::{Context, Result, ensure};

use super::music::hear_music;
use crate::android::check::content::{DOCUMENTS, STORAGE};
use crate::android::check::phone::Phone;
use crate::shell::files_below;

const SHARED_PICTURE: &str = "started android.intent.action.CHOOSER android.intent.action.SEND image/png flags=1 \
                              content://media/external/images/media/";

pub fn save_and_share(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Menu")?;
    phone.screenshot("menu")?;
    share(phone, "Pictures/erelt")?;

    phone.tap_each(&["Menu", "Save the screen as SVG"])?;
    phone.see("Saved as Download/erelt/erelt 20")?;
    phone.screenshot("saved")?;
    let drawings = files_below(&phone.root.join(STORAGE).join("Download/erelt"))?;
    let drawing = fs::read_to_string(drawings.first().context("no SVG was saved")?)?;
    ensure!(
        drawing.contains(">Documents<"),
        "the SVG is not of the screen"
    );
    Ok(())
}

pub fn share_on_old_phone(phone: &mut Phone<'_>) -> Result<()> {
    phone.tap("Menu")?;
    share(phone, "Android/media/app.erelt")
}

pub fn open_with(phone: &mut Phone<'_>) -> Result<()> {
    let open = |phone: &mut Phone<'_>, name: &str| {
        phone.run(&[
            "openWith",
            &format!("/{DOCUMENTS}/{name}"),
            "text/comma-separated-values",
        ])
    };

    open(phone, "gone.csv")?;
    phone.see("The file cannot be opened")?;
    phone.screenshot("file-is-gone")?;
    phone.back()?;

    open(phone, "cities.csv")?;
    phone.see("横浜")?;
    phone.screenshot("opened-with")?;
    phone.wait_for_answer("activities", "RESUMED")?;

    // From now on only the app's copy is there, and a new activity must not ask for the file again.
    fs::remove_file(phone.root.join(DOCUMENTS).join("cities.csv"))?;
    phone.run(&["recreate"])?;
    phone.settle()?;
    phone.see("横浜")?;

    phone.tap("Play")?;
    phone.back()?;
    phone.wait_for_answer("activities", "")?;
    hear_music(phone)?;
    phone.run(&["launch"])?;
    phone.see("横浜")
}

/// The menu is open.
fn share(phone: &mut Phone<'_>, folder: &str) -> Result<()> {
    phone.tap("Share a picture of the screen")?;
    phone.wait_for_happening(SHARED_PICTURE)?;
    phone.run(&["comeBack"])?;

    let pictures = files_below(&phone.root.join(STORAGE).join(folder))?;
    let picture = pictures.first().context("no picture was saved")?;
    let name = picture.file_name().unwrap_or_default().to_string_lossy();
    ensure!(
        name.starts_with("erelt "),
        "{name} is still pending, or misnamed"
    );
    let reader = png::Decoder::new(BufReader::new(File::open(picture)?)).read_info()?;
    ensure!(
        reader.info().width == 780,
        "the picture is not as wide as the screen"
    );
    Ok(())
}
