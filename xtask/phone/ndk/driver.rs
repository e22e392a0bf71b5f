//! This machine's Vulkan driver, which stands in for a phone's.

use std::sync::{LazyLock, OnceLock};

use ash::vk;

use crate::require;

// SAFETY: the system's loader is safe to load.
pub static LOADER: LazyLock<ash::Entry> =
    LazyLock::new(|| unsafe { ash::Entry::load() }.expect("libvulkan1 is installed"));
pub static INSTANCE: OnceLock<ash::Instance> = OnceLock::new();

/// Answers in the way of Vulkan's lists: with the count alone, or with as many as there is room
/// for.
///
/// # Safety
///
/// `list` is null, or has room for `count`.
pub unsafe fn enumerate<T: Copy>(items: &[T], count: &mut u32, list: *mut T) -> vk::Result {
    if !list.is_null() {
        require(
            *count as usize >= items.len(),
            "a list for Vulkan is too short",
        );
        // SAFETY: the caller has promised the room.
        unsafe { list.copy_from_nonoverlapping(items.as_ptr(), items.len()) };
    }
    *count = items.len() as u32;
    vk::Result::SUCCESS
}

pub fn device(handle: vk::Device) -> ash::Device {
    // SAFETY: the app made the device from this instance.
    unsafe { ash::Device::load(instance().fp_v1_0(), handle) }
}

pub fn instance() -> &'static ash::Instance {
    INSTANCE.get().expect("a device comes after its instance")
}
