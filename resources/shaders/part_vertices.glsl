// What a vertex shader hands on to part_maps.glsl.

layout(location = 7) in vec4 cornerColour;
layout(location = 8) in vec4 cornerFirstUvs;
layout(location = 9) in vec4 cornerLaterUvs;

layout(location = 5) out vec4 vertexColour;
layout(location = 6) out vec4 firstUvs;
layout(location = 7) out vec4 laterUvs;

void handOnCorner() {
    vertexColour = cornerColour;
    firstUvs = cornerFirstUvs;
    laterUvs = cornerLaterUvs;
}
