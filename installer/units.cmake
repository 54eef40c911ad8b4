# Which sources are compiled together. A folder is one unit, unless it is joined to others here.
#
# Each unit costs a second or two before its own code, and shares no templates with the next. So
# folders are joined where they seldom change. A solver joins few others, so that work on it rebuilds
# little. Folders that are built into different targets stay apart.

set(furrow_joined_units
    "^model/base/"
    "^model/character/"
    "^model/import/(characters|clips|meshes|takes|textures)$"
    "^model/import/(collada|fbx|gltf|scenes)$"
    "^model/anatomy/"
    "^model/authoring/(paint|relief|wrinkles)$"
    "^model/authoring/(eyes|look|sample)$"
    "^model/rigging/(bones|markers)$"
    "^model/rigging/(fit|stress)$"
    "^model/capture/(footage|graph|scans)$"
    "^model/project/"
    "^model/export/(content|fbx|textures)$"
    "^model/export/(operations|plan|targets)$"
    "^render(/gpu|/passes|/scans|/scene)?/?$"
    "^widgets/(authoring/look|character|controls|export|help|tools|viewport)$"
    "^widgets/capture/(colour|graph)$")

function(furrow_unit_of folder result)
    foreach(pattern IN LISTS furrow_joined_units)
        if(folder MATCHES "${pattern}")
            string(REGEX REPLACE "[^a-z]+" "_" folder "${pattern}")
            break()
        endif()
    endforeach()
    # Clang's analyser follows includes only from a file with "UnifiedSource" in its name.
    string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" unit)
    set(${result} ${unit} PARENT_SCOPE)
endfunction()
