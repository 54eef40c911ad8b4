// Dynamic wrinkles for one UV tile. FurrowSheet.cs sets every uniform.
#ifndef FURROW_WRINKLES_INCLUDED
#define FURROW_WRINKLES_INCLUDED

Texture2DArray _FurrowSlopes;
Texture2DArray _FurrowTints;
Texture2DArray _FurrowMasks;
SamplerState furrow_trilinear_clamp_sampler; // Unity makes it from its name

float4 _FurrowCounts;          // of slopes, tints and masks
float4 _FurrowSlopeLayers[8];  // layer and scale
float4 _FurrowTintLayers[8];   // layer, and the strengths of colour and occlusion
float4 _FurrowMaskLayers[16];  // these three have a number for each channel of a mask texture
float4 _FurrowMaskWeights[16];
float4 _FurrowMaskFlush[16];
float _FurrowStrength;
float _FurrowCavity;

float3 FurrowSigned(float3 texel)
{
    return (texel * 255.0 - 128.0) / 127.0;
}

// The normals are in tangent space and the colours linear. Named for Shader Graph's custom node.
void FurrowWrinkles_float(float2 uv, float3 baseNormal, float3 baseAlbedo, out float3 normal, out float3 albedo)
{
    uv = frac(uv); // a UDIM tile's own square
    float4 low = 0.0;
    float4 high = 0.0;
    float blood = 0.0;
    for (int mask = 0; mask < (int)_FurrowCounts.z; ++mask)
    {
        float4 masks = _FurrowMasks.SampleLevel(furrow_trilinear_clamp_sampler, float3(uv, mask), 0.0);
        blood += dot(masks, _FurrowMaskFlush[mask]);
        masks *= _FurrowMaskWeights[mask];
        [unroll] for (int channel = 0; channel < 4; ++channel)
        {
            float layer = _FurrowMaskLayers[mask][channel];
            low += masks[channel] * step(abs(float4(0, 1, 2, 3) - layer), 0.5);
            high += masks[channel] * step(abs(float4(4, 5, 6, 7) - layer), 0.5);
        }
    }
    // A wrinkle is never deeper than its map, however many zones overlap.
    float coverage[8] = {low.x, low.y, low.z, low.w, high.x, high.y, high.z, high.w};
    float2 across = ddx(uv);
    float2 down = ddy(uv);

    // Slopes simply add (Jimenez and others, "Practical and Realistic Facial Wrinkles Animation").
    float2 slope = baseNormal.xy / max(baseNormal.z, 0.1);
    float cavity = 1.0;
    for (int slice = 0; slice < (int)_FurrowCounts.x; ++slice)
    {
        float shown = saturate(coverage[(int)_FurrowSlopeLayers[slice].x]);
        float3 texel = _FurrowSlopes.SampleGrad(furrow_trilinear_clamp_sampler, float3(uv, slice), across, down).xyz;
        slope += FurrowSigned(texel).xy * _FurrowSlopeLayers[slice].y * shown * _FurrowStrength;
        cavity *= 1.0 - texel.z * shown;
    }
    normal = normalize(float3(slope, 1.0));

    albedo = baseAlbedo;
    for (int tint = 0; tint < (int)_FurrowCounts.y; ++tint)
    {
        float2 amounts = _FurrowTintLayers[tint].yz * saturate(coverage[(int)_FurrowTintLayers[tint].x]);
        float4 texel = _FurrowTints.SampleGrad(furrow_trilinear_clamp_sampler, float3(uv, tint), across, down);
        float3 root = FurrowSigned(texel.rgb);
        albedo = max(albedo + root * abs(root) * amounts.x, 0.0) * saturate(lerp(1.0, texel.a, amounts.y));
    }
    albedo *= exp(-clamp(blood, -3.0, 3.0) * float3(0.06, 0.5, 0.4));
    albedo *= 1.0 - (1.0 - cavity) * _FurrowCavity * float3(0.2, 0.3, 0.32);
}

#endif
