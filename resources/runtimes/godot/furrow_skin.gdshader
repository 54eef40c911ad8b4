// Skin with dynamic wrinkles. furrow_sheet.gd sets every uniform.
shader_type spatial;
render_mode sss_mode_skin;

uniform sampler2D albedo_map : source_color, hint_default_white, filter_linear_mipmap_anisotropic;
uniform sampler2D normal_map : hint_normal, filter_linear_mipmap_anisotropic;
uniform sampler2D roughness_map : hint_default_white, filter_linear_mipmap;
uniform sampler2D specular_map : hint_default_white, filter_linear_mipmap;
uniform sampler2D scattering_map : hint_default_white, filter_linear_mipmap;
uniform sampler2D micro_map : hint_default_black, filter_linear_mipmap, repeat_enable;
uniform sampler2DArray slope_maps : filter_linear_mipmap_anisotropic, repeat_disable;
uniform sampler2DArray tint_maps : filter_linear_mipmap, repeat_disable;
uniform sampler2DArray mask_maps : filter_linear, repeat_disable;

uniform vec3 colour;
uniform float roughness;
uniform float reflectance;
uniform float scattering;
uniform vec3 transmittance;
uniform float transmittance_depth;
uniform float cavity_amount;
uniform float micro_scale;
uniform float micro_tiles;
uniform float wrinkle_strength;

uniform int slope_count;
uniform int tint_count;
uniform int mask_count;
uniform vec4 slope_layers[8]; // layer and scale
uniform vec4 tint_layers[8];  // layer, and the strengths of colour and occlusion
uniform vec4 mask_layers[16]; // these three have a number for each channel of a mask texture
uniform vec4 mask_weights[16];
uniform vec4 mask_flush[16];

// The Compatibility renderer works on sRGB colours until after this shader.
#ifdef CURRENT_RENDERER
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
#define GAMMA 2.2
#endif
#endif
#ifndef GAMMA
#define GAMMA 1.0
#endif

vec3 signed_of(vec3 texel) {
	return (texel * 255.0 - 128.0) / 127.0;
}

void fragment() {
	float coverage[8] = {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
	float blood = 0.0;
	for (int slice = 0; slice < mask_count; slice++) {
		vec4 masks = texture(mask_maps, vec3(UV, float(slice)));
		blood += dot(masks, mask_flush[slice]);
		for (int layer = 0; layer < 8; layer++) {
			vec4 is_of_layer = step(abs(mask_layers[slice] - float(layer)), vec4(0.5));
			coverage[layer] += dot(masks * mask_weights[slice], is_of_layer);
		}
	}

	// Slopes simply add (Jimenez and others, "Practical and Realistic Facial Wrinkles Animation").
	vec2 base = signed_of(texture(normal_map, UV).xyz).xy;
	vec3 micro = texture(micro_map, UV * micro_tiles).xyz;
	vec2 slope = base / sqrt(max(1.0 - dot(base, base), 0.01)) + signed_of(micro).xy * micro_scale;
	float cavity = 1.0 - micro.z * min(micro_scale, 1.0);
	for (int slice = 0; slice < slope_count; slice++) {
		float shown = min(coverage[int(slope_layers[slice].x)], 1.0);
		vec3 texel = texture(slope_maps, vec3(UV, float(slice))).xyz;
		slope += signed_of(texel).xy * slope_layers[slice].y * shown * wrinkle_strength;
		cavity *= 1.0 - texel.z * shown;
	}

	vec3 albedo = pow(texture(albedo_map, UV).rgb, vec3(GAMMA));
	for (int slice = 0; slice < tint_count; slice++) {
		vec2 amounts = tint_layers[slice].yz * min(coverage[int(tint_layers[slice].x)], 1.0);
		vec4 texel = texture(tint_maps, vec3(UV, float(slice)));
		vec3 root = signed_of(texel.rgb);
		albedo = max(albedo + root * abs(root) * amounts.x, vec3(0.0));
		albedo *= clamp(mix(1.0, texel.a, amounts.y), 0.0, 1.0);
	}
	albedo *= colour * exp(-clamp(blood, -3.0, 3.0) * vec3(0.06, 0.5, 0.4));
	albedo *= 1.0 - (1.0 - cavity) * cavity_amount * vec3(0.2, 0.3, 0.32);

	float f0 = reflectance * texture(specular_map, UV).r * mix(1.0, cavity, cavity_amount);
	// ALPHA is left alone, since writing it would switch scattering off.
	ALBEDO = pow(albedo, vec3(1.0 / GAMMA));
	NORMAL_MAP = normalize(vec3(slope, 1.0)) * 0.5 + 0.5;
	ROUGHNESS = roughness * texture(roughness_map, UV).r;
	SPECULAR = sqrt(f0 / 0.16);
	SSS_STRENGTH = scattering * texture(scattering_map, UV).r;
	SSS_TRANSMITTANCE_COLOR = vec4(transmittance, 1.0);
	SSS_TRANSMITTANCE_DEPTH = transmittance_depth;
}
