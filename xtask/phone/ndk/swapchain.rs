//! Surfaces and swapchains, after `frameworks/native/vulkan/libvulkan/swapchain.cpp`.
//!
//! A surface's handle is its window's address. A swapchain's images are plain memory, which the
//! software driver can draw into, and presenting one copies it to the window.

use std::time::Duration;
use std::{slice, thread};

use ash::prelude::VkResult;
use ash::vk::{self, Handle};

use crate::driver::{self, enumerate};
use crate::require;
use crate::window::Window;

const FRAME_TIME: Duration = Duration::from_millis(16);
const BYTES_PER_PIXEL: usize = 4;

struct Swapchain {
    window: &'static Window,
    device: ash::Device,
    queue: vk::Queue,
    extent: vk::Extent2D,
    images: Vec<(vk::Image, vk::DeviceMemory)>,
    next: usize,
    /// Whether a newer one has taken over the window.
    is_retired: bool,
}

pub fn function(name: &[u8]) -> Option<*const ()> {
    Some(match name {
        b"vkCreateAndroidSurfaceKHR" => create_surface as _,
        b"vkDestroySurfaceKHR" => destroy_surface as _,
        b"vkGetPhysicalDeviceSurfaceSupportKHR" => get_support as _,
        b"vkGetPhysicalDeviceSurfaceCapabilitiesKHR" => get_capabilities as _,
        b"vkGetPhysicalDeviceSurfaceFormatsKHR" => get_formats as _,
        b"vkGetPhysicalDeviceSurfacePresentModesKHR" => get_present_modes as _,
        b"vkCreateSwapchainKHR" => create_swapchain as _,
        b"vkDestroySwapchainKHR" => destroy_swapchain as _,
        b"vkGetSwapchainImagesKHR" => get_images as _,
        b"vkAcquireNextImageKHR" => acquire as _,
        b"vkQueuePresentKHR" => present as _,
        _ => return None,
    })
}

extern "system" fn create_surface(
    _: vk::Instance,
    info: &vk::AndroidSurfaceCreateInfoKHR<'_>,
    _allocator: usize,
    surface: &mut u64,
) -> vk::Result {
    *surface = info.window as u64;
    vk::Result::SUCCESS
}

extern "system" fn destroy_surface(_: vk::Instance, window: &Window) {
    require(
        !window.state().is_connected,
        "a surface was destroyed before its swapchain",
    );
}

extern "system" fn get_support(
    _: vk::PhysicalDevice,
    _family: u32,
    _: &Window,
    is_supported: &mut vk::Bool32,
) -> vk::Result {
    *is_supported = vk::TRUE;
    vk::Result::SUCCESS
}

extern "system" fn get_capabilities(
    _: vk::PhysicalDevice,
    window: &Window,
    capabilities: &mut vk::SurfaceCapabilitiesKHR,
) -> vk::Result {
    let [width, height] = window.state().size;
    *capabilities = vk::SurfaceCapabilitiesKHR {
        min_image_count: 2,
        max_image_count: 64,
        current_extent: vk::Extent2D { width, height },
        min_image_extent: vk::Extent2D {
            width: 1,
            height: 1,
        },
        max_image_extent: vk::Extent2D {
            width: 4096,
            height: 4096,
        },
        max_image_array_layers: 1,
        supported_transforms: vk::SurfaceTransformFlagsKHR::IDENTITY,
        current_transform: vk::SurfaceTransformFlagsKHR::IDENTITY,
        supported_composite_alpha: vk::CompositeAlphaFlagsKHR::INHERIT,
        supported_usage_flags: vk::ImageUsageFlags::COLOR_ATTACHMENT,
    };
    vk::Result::SUCCESS
}

unsafe extern "system" fn get_formats(
    _: vk::PhysicalDevice,
    _: &Window,
    count: &mut u32,
    list: *mut vk::SurfaceFormatKHR,
) -> vk::Result {
    let formats = [vk::Format::R8G8B8A8_UNORM, vk::Format::R8G8B8A8_SRGB];
    let formats = formats.map(|format| vk::SurfaceFormatKHR::default().format(format));
    // SAFETY: it has the same contract.
    unsafe { enumerate(&formats, count, list) }
}

unsafe extern "system" fn get_present_modes(
    _: vk::PhysicalDevice,
    _: &Window,
    count: &mut u32,
    list: *mut vk::PresentModeKHR,
) -> vk::Result {
    // SAFETY: it has the same contract.
    unsafe {
        enumerate(
            &[vk::PresentModeKHR::MAILBOX, vk::PresentModeKHR::FIFO],
            count,
            list,
        )
    }
}

unsafe extern "system" fn create_swapchain(
    device: vk::Device,
    info: &vk::SwapchainCreateInfoKHR<'_>,
    _allocator: usize,
    handle: &mut *mut Swapchain,
) -> vk::Result {
    let device = driver::device(device);
    // SAFETY: the handles are those that this module has given out, and the device has one queue.
    let (window, old, queue) = unsafe {
        let old = (info.old_swapchain.as_raw() as *mut Swapchain).as_mut();
        (
            &*(info.surface.as_raw() as *const Window),
            old,
            device.get_device_queue(0, 0),
        )
    };
    match old {
        Some(old) => old.is_retired = true,
        None => require(
            !window.state().is_connected,
            "a window was given a second swapchain",
        ),
    }
    window.state().is_connected = true;

    let images = (0..info.min_image_count).map(|_| create_image(&device, info));
    let images = images
        .collect::<VkResult<_>>()
        .expect("there is memory for the images");
    let extent = info.image_extent;
    *handle = Box::into_raw(Box::new(Swapchain {
        window,
        device,
        queue,
        extent,
        images,
        next: 0,
        is_retired: false,
    }));
    vk::Result::SUCCESS
}

/// The software driver has one type of memory, which the host can read.
fn create_image(
    device: &ash::Device,
    swapchain: &vk::SwapchainCreateInfoKHR<'_>,
) -> VkResult<(vk::Image, vk::DeviceMemory)> {
    let info = vk::ImageCreateInfo::default()
        .image_type(vk::ImageType::TYPE_2D)
        .format(swapchain.image_format)
        .extent(swapchain.image_extent.into())
        .mip_levels(1)
        .array_layers(1)
        .samples(vk::SampleCountFlags::TYPE_1)
        .tiling(vk::ImageTiling::LINEAR)
        .usage(swapchain.image_usage);
    // SAFETY: the description is complete, and the memory is as large as the image needs.
    unsafe {
        let image = device.create_image(&info, None)?;
        let size = device.get_image_memory_requirements(image).size;
        let memory = device.allocate_memory(
            &vk::MemoryAllocateInfo::default().allocation_size(size),
            None,
        )?;
        device.bind_image_memory(image, memory, 0)?;
        Ok((image, memory))
    }
}

extern "system" fn destroy_swapchain(_: vk::Device, swapchain: Option<Box<Swapchain>>) {
    let Some(swapchain) = swapchain else { return };
    if !swapchain.is_retired {
        swapchain.window.state().is_connected = false;
    }
    for &(image, memory) in &swapchain.images {
        // SAFETY: the app has waited for the device, and nothing else has these.
        unsafe {
            swapchain.device.destroy_image(image, None);
            swapchain.device.free_memory(memory, None);
        }
    }
}

unsafe extern "system" fn get_images(
    _: vk::Device,
    swapchain: &Swapchain,
    count: &mut u32,
    list: *mut vk::Image,
) -> vk::Result {
    let images: Vec<_> = swapchain.images.iter().map(|&(image, _)| image).collect();
    // SAFETY: it has the same contract.
    unsafe { enumerate(&images, count, list) }
}

extern "system" fn acquire(
    _: vk::Device,
    swapchain: &mut Swapchain,
    _timeout: u64,
    semaphore: vk::Semaphore,
    fence: vk::Fence,
    index: &mut u32,
) -> vk::Result {
    drop(swapchain.window.state());
    *index = swapchain.next as u32;
    swapchain.next = (swapchain.next + 1) % swapchain.images.len();

    let semaphores = Vec::from_iter((!semaphore.is_null()).then_some(semaphore));
    let signal = vk::SubmitInfo::default().signal_semaphores(&semaphores);
    // SAFETY: the app acquires on the one thread that submits.
    let outcome = unsafe {
        swapchain
            .device
            .queue_submit(swapchain.queue, &[signal], fence)
    };
    outcome.err().unwrap_or(vk::Result::SUCCESS)
}

unsafe extern "system" fn present(queue: vk::Queue, info: &vk::PresentInfoKHR<'_>) -> vk::Result {
    // SAFETY: the app presents one image of one of our swapchains.
    let (swapchain, index, semaphores) = unsafe {
        (
            &*((*info.p_swapchains).as_raw() as *const Swapchain),
            *info.p_image_indices as usize,
            slice::from_raw_parts(info.p_wait_semaphores, info.wait_semaphore_count as usize),
        )
    };
    let pixels = match swapchain.read(queue, index, semaphores) {
        Ok(pixels) => pixels,
        Err(error) => return error,
    };

    let mut window = swapchain.window.state();
    window.frame = pixels;
    window.frame_size = [swapchain.extent.width, swapchain.extent.height];
    window.frame_count += 1;
    let fits = window.frame_size == window.size;
    drop(window);

    thread::sleep(FRAME_TIME);
    if fits {
        vk::Result::SUCCESS
    } else {
        vk::Result::SUBOPTIMAL_KHR
    }
}

impl Swapchain {
    /// Waits until the image is drawn.
    fn read(
        &self,
        queue: vk::Queue,
        index: usize,
        semaphores: &[vk::Semaphore],
    ) -> VkResult<Vec<u8>> {
        let (image, memory) = self.images[index];
        let stages = vec![vk::PipelineStageFlags::ALL_COMMANDS; semaphores.len()];
        let wait = vk::SubmitInfo::default()
            .wait_semaphores(semaphores)
            .wait_dst_stage_mask(&stages);
        let color = vk::ImageSubresource::default().aspect_mask(vk::ImageAspectFlags::COLOR);
        let row_length = self.extent.width as usize * BYTES_PER_PIXEL;

        let mut pixels = Vec::new();
        // SAFETY: the queue is idle while the memory is read, within the layout that the driver
        // gives.
        unsafe {
            self.device
                .queue_submit(queue, &[wait], vk::Fence::null())?;
            self.device.queue_wait_idle(queue)?;
            let layout = self.device.get_image_subresource_layout(image, color);
            let start =
                self.device
                    .map_memory(memory, 0, vk::WHOLE_SIZE, vk::MemoryMapFlags::empty())?;
            for row in 0..u64::from(self.extent.height) {
                let row = start
                    .cast::<u8>()
                    .add((layout.offset + row * layout.row_pitch) as usize);
                pixels.extend_from_slice(slice::from_raw_parts(row, row_length));
            }
            self.device.unmap_memory(memory);
        }
        Ok(pixels)
    }
}
