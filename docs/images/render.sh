#!/usr/bin/env bash
# Renders the manual's pictures again, but for the screenshots and those of render_wrinkles.sh. It
# needs ImageMagick, a built Furrow, and the real data in FURROW_TEST_DATA.
set -euo pipefail
images=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
furrow="$images/../../build/furrow"
scan=$(realpath "$FURROW_TEST_DATA/scan-head")
probe=$(realpath "$FURROW_TEST_DATA/probes/venice_sunset_1k.hdr")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

"$furrow" new sample.furrow --sample
"$furrow" new head.furrow --mesh "$scan/head_triangulated.obj" --specular "$scan/Map-SPEC.jpg" \
    --normal "$scan"/*Tangent*.jpg --bump "$scan"/*Disp*.jpg
"$furrow" set head.furrow skin.gloss=0.37 skin.bump_depth=7
# The 4K bump map is slow to prepare, and small pictures do not show it.
"$furrow" new small.furrow --mesh "$scan/head_triangulated.obj" --normal "$scan"/*Tangent*.jpg

# shot NAME PROJECT SIZE OPTION...
shot() { "$furrow" render "$2.furrow" -o "$1.png" --size "$3" --samples 8 "${@:4}" >/dev/null; }

# sheet NAME COLUMNS PICTURE...
sheet() { montage "${@:3}" -background black -tile "$2x" -geometry +1+1 -quality 88 "$images/$1.jpg"; }

# pair NAME PROJECT "OFF OPTIONS" OPTION...
pair() {
    local off
    read -ra off <<<"$3"
    shot off "$2" "${size:-360x360}" "${@:4}" "${off[@]}"
    shot on "$2" "${size:-360x360}" "${@:4}"
    mogrify -gravity center -crop "${crop:-360x360}+0+0" +repage -scale 360x360 off.png on.png
    sheet "$1" 2 off.png on.png
}

shot close-up head 1100x760 --samples 20 --view close-up --set light1.azimuth=-58 \
    --set focus.enabled=on --set focus.f_stop=16
shot harsh-side head 1100x760 --samples 20 --preset harsh-side
shot back-lit head 1100x760 --samples 20 --preset back-lit
for name in close-up harsh-side back-lit; do convert $name.png -quality 92 "$images/$name.jpg"; done

pair specular small "--set specular.enabled=off" --view close-up --preset oily
size=720x720 pair micro small "--set micro.enabled=off" --view close-up --view specular --set camera.exposure=2
size=720x720 pair cavity small "--set specular.cavity=0" --view close-up --set specular.cavity=1
size=120x120 crop=120x120 pair variance small "--set specular.antialiasing=off" --view specular \
    --preset oily --set micro.strength=2 --set camera.exposure=2
size=720x720 pair scattering small "--set scattering.enabled=off" --view close-up --preset harsh-side
pair transmittance small "--set transmittance.enabled=off" --preset back-lit
pair occlusion small "--set occlusion.baked=off --set occlusion.screen=off --set occlusion.bent_normals=off" \
    --view three-quarter --preset soft --set light1.enabled=off --set environment.intensity=0.8
pair flush sample "--set flush.enabled=off" --view close-up --pose Anger=1 --set flush.strength=3
pair shadows small "--set lighting.shadows=off" --set light1.azimuth=-55 --set light1.elevation=45
size=120x120 crop=90x90 pair antialiasing small "--set camera.antialiasing=off --samples 1" --view three-quarter
pair focus small "--set focus.enabled=off" --view close-up --set focus.enabled=on --set focus.f_stop=2.8
pair bloom small "--set bloom.enabled=off" --preset back-lit --set bloom.strength=0.2
crop=180x180 pair grain small "--set grain.enabled=off" --set grain.strength=0.6

shot rigs small 360x360 --contact-sheet --view three-quarter --probe "$probe" --set light1.enabled=off \
    --set light2.enabled=off --set environment.intensity=0.55 --set environment.visible=on
sheet rigs 1 rigs.png
tones=(very-fair fair olive tan brown dark)
for tone in "${tones[@]}"; do shot "$tone" small 180x240 --preset "$tone"; done
sheet tones 6 "${tones[@]/%/.png}"
views=(albedo normals gloss occlusion diffuse scattered specular transmittance wrinkles zones)
for view in "${views[@]}"; do
    shot "$view" sample 216x260 --samples 3 --view "$view" --pose Surprise=1
    mogrify -gravity southwest -fill white -undercolor black -pointsize 14 -annotate +2+2 "$view" "$view.png"
done
sheet views 5 "${views[@]/%/.png}"
shot surprise sample 360x420 --pose Surprise=1
shot anger sample 360x420 --pose Anger=1
shot both sample 360x420 --pose Surprise=1 --pose Anger=1
sheet cancel 3 surprise.png anger.png both.png

for wetness in dry tearful; do
    for view in eye eye-side; do
        shot "$wetness-$view" sample 540x340 --view "$view" --preset "$wetness-eyes"
    done
done
sheet eyes 2 {dry,tearful}-{eye,eye-side}.png
expressions=(Joy Surprise Fear Anger Disgust Sad)
for name in "${expressions[@]}"; do shot "$name" sample 440x560 --pose "$name=1"; done
mogrify -gravity center -crop 360x420+0-15 +repage "${expressions[@]/%/.png}"
sheet expressions 3 "${expressions[@]/%/.png}"
