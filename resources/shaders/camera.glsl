// The camera of one frame. In every off-screen picture row 0 is the top, on all back ends.
// Lengths are millimetres. Depth is the distance along the camera's axis, and 0 where nothing is.

layout(std140, binding = 0) uniform Camera {
    mat4 clipFromWorld;
    mat4 previousPixelFromWorld;
    vec3 eye;
    float targetDepth;
    vec3 forward;
    float pixelsPerMillimetre; // at a depth of 1
    vec3 rayCorner;
    float view;                // one of the VIEW_ constants
    vec3 rayStepX;
    float unused0;
    vec3 rayStepY;
    float unused1;
    vec2 size;
    vec2 texel;
    vec2 jitter;               // in pixels
    vec2 noiseShift;
} camera;

bool viewIs(int view) { return int(camera.view) == view; }

// The ray through a pixel, as long as takes it to a depth of 1.
vec3 rayThrough(vec2 pixel) {
    return camera.rayCorner + camera.rayStepX * pixel.x + camera.rayStepY * pixel.y;
}

// Two numbers from 0 to 1 that are spread evenly over neighbouring pixels and over successive
// frames: interleaved gradient noise (Jimenez, "Next Generation Post Processing in Call of Duty")
// and Roberts's R2 sequence.
vec2 noiseAt(vec2 pixel) {
    float gradient = fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
    return fract(vec2(gradient, dot(pixel, vec2(0.7548777, 0.5698403))) + camera.noiseShift);
}
