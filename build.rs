//! Aligns the Android library to pages of 16 KB. Android 15 can run with those, and NDKs before
//! r28 do not align to them by themselves.

/// In bytes.
const ANDROID_PAGE_SIZE: u32 = 16 * 1024;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "android") {
        println!("cargo::rustc-link-arg=-Wl,-z,max-page-size={ANDROID_PAGE_SIZE}");
    }
}
