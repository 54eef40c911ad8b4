#!/usr/bin/env bash
# Renders the pictures of generated wrinkles again, but for the screenshots. It needs what render.sh
# needs.
set -euo pipefail
images=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
furrow="$images/../../build/furrow"
data=$(realpath "$FURROW_TEST_DATA")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

tar -xf "$data/facekit/FaceXModel.tar.xz"
"$furrow" new face.furrow --mesh FaceXModel --albedo "$data/facekit/albedo.<UDIM>.jpg"
"$furrow" auto-wrinkle face.furrow
"$furrow" set face.furrow light1.azimuth=-40 light1.elevation=48 light1.intensity=1.25

# shot NAME CROP "SHAPES FOR BOTH SIDES" OPTION...
shot() {
    local pose=()
    for shape in $3; do pose+=(--pose "${shape}_L=1" --pose "${shape}_R=1"); done
    "$furrow" render face.furrow -o "$1.png" --size 900x900 --samples 6 "${pose[@]}" "${@:4}" >/dev/null
    mogrify -crop "$2" +repage "$1.png"
}

# sheet NAME PICTURE...
sheet() { convert "${@:2}" +append -quality 88 "$images/$1.jpg"; }

face=440x560+230+160
brows="browInnerUp browOuterUp"
shot raised $face "$brows"
shot frown $face "browDown noseSneer" --set light1.azimuth=-62 --set light1.elevation=25
shot smile $face "mouthSmile cheekSquint" --view three-quarter --set light1.azimuth=-15
sheet grown raised.png frown.png smile.png

shot flat 360x380+110+110 "$brows" --view left --set light1.azimuth=20
shot displaced 360x380+110+110 "$brows" --view left --set light1.azimuth=20 --set wrinkles.displace=on
sheet displacement flat.png displaced.png

"$furrow" render face.furrow --take "$data"/livelink/*.csv --from 79.4 --to 79.4 \
    --side-by-side --samples 6 --size 1600x900 -o review.png >/dev/null
convert review.0001.png -crop 1600x720+0+180 +repage -resize 75% -quality 88 "$images/review.jpg"

for age in 25 45 75; do
    "$furrow" auto-wrinkle face.furrow --age $age
    shot "age$age" 400x330+250+150 "$brows cheekSquint"
done
sheet ages age25.png age45.png age75.png
