// Draws a whole scene from one vertex buffer: filled shapes, icon strokes and labels.
// Colours are sRGB and are blended as they are, since dark text blended in linear light looks thin.

// Whether the target encodes to sRGB by itself, which must then be undone.
override ENCODES: bool;

// The target's size in pixels, in `xy`.
@group(0) @binding(0) var<uniform> frame: vec4f;
@group(0) @binding(1) var atlas: texture_2d<f32>;
@group(0) @binding(2) var smooth_sampler: sampler;

// Each fragment shader takes only what it needs of this, as a software renderer pays for every
// value that it interpolates.
struct Corner {
    @builtin(position) position: vec4f,
    @location(0) local: vec2f,
    @location(1) @interpolate(flat, either) stroke: vec2f,
    @location(2) @interpolate(flat, either) color: vec3f,
    @location(3) opacity: f32,
}

@vertex
fn vertex(
    @location(0) position: vec2f,
    @location(1) local: vec2f,
    @location(2) stroke: vec2f,
    @location(3) color: vec4f,
) -> Corner {
    let clip = position / frame.xy * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0);
    return Corner(vec4f(clip, 0.0, 1.0), local, stroke, color.rgb, color.a);
}

fn to_linear(color: vec3f) -> vec3f {
    return select(pow((color + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color <= vec3f(0.04045));
}

// Takes and gives premultiplied alpha.
fn finished(color: vec4f, opacity: f32) -> vec4f {
    // A shader that only multiplies is taken down a short cut by lavapipe, which leaves holes in
    // large shapes. Anything else, such as this, keeps it off that.
    let share = saturate(opacity);
    if ENCODES {
        return vec4f(to_linear(color.rgb / max(color.a, 1e-4)) * color.a, color.a) * share;
    }
    return color * share;
}

@fragment
fn fill(
    @location(2) @interpolate(flat, either) color: vec3f,
    @location(3) opacity: f32,
) -> @location(0) vec4f {
    return finished(vec4f(color, 1.0), opacity);
}

// `local` is the place in the atlas.
@fragment
fn sprite(@location(0) local: vec2f, @location(3) opacity: f32) -> @location(0) vec4f {
    return finished(textureSampleLevel(atlas, smooth_sampler, local, 0.0), opacity);
}

// `local` is in pixels from the stroke's middle. `stroke` has half its length, and its radius.
@fragment
fn stroke(corner: Corner) -> @location(0) vec4f {
    let beyond = vec2f(max(abs(corner.local.x) - corner.stroke.x, 0.0), corner.local.y);
    let coverage = saturate(corner.stroke.y + 0.5 - length(beyond));
    return finished(vec4f(corner.color, 1.0), coverage * corner.opacity);
}
