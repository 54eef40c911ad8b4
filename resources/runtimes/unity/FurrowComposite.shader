// Draws the wrinkled albedo (pass 0) and normals (pass 1) of one material, in its UV space.
Shader "Hidden/Furrow/{{ID}}"
{
    Properties
    {
        _BaseAlbedo ("Albedo", 2D) = "white" {}
        _BaseNormal ("Normals", 2D) = "bump" {}
    }

    HLSLINCLUDE
    #include "UnityCG.cginc"
    #include "FurrowWrinkles.hlsl"

    Texture2D _BaseAlbedo;
    Texture2D _BaseNormal;

    void Wrinkled(float2 uv, out float4 normal, out float4 albedo)
    {
        float4 base = _BaseAlbedo.Sample(furrow_trilinear_clamp_sampler, uv);
        float3 baseNormal = UnpackNormal(_BaseNormal.Sample(furrow_trilinear_clamp_sampler, uv));
        float3 direction, colour;
        FurrowWrinkles_float(uv, baseNormal, base.rgb, direction, colour);
        normal = float4(direction * 0.5 + 0.5, 1.0);
        albedo = float4(colour, base.a);
    }

    float4 Albedo(v2f_img pixel) : SV_Target
    {
        float4 normal, albedo;
        Wrinkled(pixel.uv, normal, albedo);
        return albedo;
    }

    float4 Normals(v2f_img pixel) : SV_Target
    {
        float4 normal, albedo;
        Wrinkled(pixel.uv, normal, albedo);
        return normal;
    }
    ENDHLSL

    SubShader
    {
        Cull Off
        ZWrite Off
        ZTest Always

        Pass
        {
            HLSLPROGRAM
            #pragma target 4.5
            #pragma vertex vert_img
            #pragma fragment Albedo
            ENDHLSL
        }
        Pass
        {
            HLSLPROGRAM
            #pragma target 4.5
            #pragma vertex vert_img
            #pragma fragment Normals
            ENDHLSL
        }
    }
}
