//! Android's Vulkan loader, after `frameworks/native/vulkan/libvulkan`. Like that one, it has the
//! surfaces and swapchains itself, and leaves all else to the driver.

use std::ffi::{CStr, c_char};
use std::{mem, slice};

use ash::vk;

use crate::driver::{INSTANCE, LOADER, enumerate, instance};
use crate::{require, swapchain};

const EXTENSIONS: [&CStr; 4] = [
    ash::khr::surface::NAME,
    ash::khr::android_surface::NAME,
    ash::khr::get_physical_device_properties2::NAME,
    ash::ext::debug_utils::NAME,
];

#[unsafe(no_mangle)]
unsafe extern "system" fn vkGetInstanceProcAddr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the name is a C string, and the instance is null or the driver's.
    unsafe {
        own_function(CStr::from_ptr(name)).or_else(|| LOADER.get_instance_proc_addr(instance, name))
    }
}

unsafe extern "system" fn get_device_proc_addr(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the name is a C string, and the device is the driver's.
    unsafe {
        own_function(CStr::from_ptr(name)).or_else(|| instance().get_device_proc_addr(device, name))
    }
}

fn own_function(name: &CStr) -> vk::PFN_vkVoidFunction {
    let function = match name.to_bytes() {
        b"vkGetDeviceProcAddr" => get_device_proc_addr as *const (),
        b"vkEnumerateInstanceExtensionProperties" => enumerate_extensions as _,
        b"vkCreateInstance" => create_instance as _,
        other => swapchain::function(other)?,
    };
    // SAFETY: the app casts it back to the type that goes with the name.
    unsafe { mem::transmute::<*const (), vk::PFN_vkVoidFunction>(function) }
}

unsafe extern "system" fn enumerate_extensions(
    _layer: *const c_char,
    count: &mut u32,
    list: *mut vk::ExtensionProperties,
) -> vk::Result {
    let named = |name| {
        vk::ExtensionProperties::default()
            .extension_name(name)
            .expect("it is short")
    };
    // SAFETY: it has the same contract.
    unsafe { enumerate(&EXTENSIONS.map(named), count, list) }
}

/// The drivers of some phones crash on debug labels, so this one does too.
unsafe extern "system" fn create_instance(
    info: &vk::InstanceCreateInfo<'_>,
    _allocator: usize,
    handle: &mut vk::Instance,
) -> vk::Result {
    require(
        info.enabled_layer_count == 0,
        "the app has asked for a Vulkan layer",
    );
    // SAFETY: the app's description is valid, and stays so without one of its extensions.
    unsafe {
        let mut names = slice::from_raw_parts(
            info.pp_enabled_extension_names,
            info.enabled_extension_count as usize,
        )
        .to_vec();
        names.retain(|&name| CStr::from_ptr(name) != ash::khr::android_surface::NAME);
        let wants_labels = names
            .iter()
            .any(|&name| CStr::from_ptr(name) == ash::ext::debug_utils::NAME);
        require(!wants_labels, "the app has asked for Vulkan's debug labels");

        match LOADER.create_instance(&info.enabled_extension_names(&names), None) {
            Ok(instance) => {
                *handle = instance.handle();
                require(
                    INSTANCE.set(instance).is_ok(),
                    "the stand-in has only one Vulkan instance",
                );
                vk::Result::SUCCESS
            }
            Err(error) => error,
        }
    }
}
