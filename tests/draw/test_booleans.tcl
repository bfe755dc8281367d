pload MODELING
set PI [expr {acos(-1)}]

proc volume_of {shape} {
    regexp {Mass +: +(\S+)} [uplevel #0 vprops $shape 1e-9] -> volume
    return $volume
}

# OCCT 7 misses where these pipes meet, and gives no error.
source $samples/draw/boolean.tcl
near [volume_of ours] [expr {16.0 / 3}] 1e-4
matches [checkshape ours] {*seems to be valid*}
if {[regexp {Technology 7\.} [dversion]]} {
    same [count_of theirs SOLID] 0
} else {
    matches [dversion] {*Technology 8.*}
}

# A script gives the same shapes and history with either name.
box block -1 -1 -1 2 2 2
pcylinder rod 0.5 4
ttranslate rod 0.1 0.2 -2
set faces [concat [explode block f] [explode rod f]]
proc outcome {command} {
    uplevel #0 $command r block rod
    uplevel #0 savehistory h
    set found [list [count_of r SOLID] [count_of r FACE] [volume_of r]]
    foreach face $::faces {
        lappend found [uplevel #0 isdeleted h $face]
        foreach {question kind} {modified FACE generated EDGE} {
            uplevel #0 "compound m; $question m h $face"
            lappend found [count_of m $kind]
        }
    }
    return $found
}
foreach name {fuse cut common} {
    same [outcome mssi$name] [outcome b$name]
}
same [mssisplit r block rod] r
same [count_of r SOLID] 2
near [volume_of r] 8 1e-4

# The lists of bsplit.
refused {mssisplit r} {*baddobjects*}
plane floor
mkface knife floor -3 3 -3 3
baddobjects block
baddtools rod knife
mssisplit r
same [count_of r SOLID] 4
mssicut r block rod
near [volume_of r] [expr {8 - $PI / 2}] 1e-4
bclearobjects
bcleartools

# DRAW's settings hold, and an option comes before them.
box beside 1.0001 -1 -1 2 2 2
mssifuse r block beside
same [count_of r SOLID] 2
bfuzzyvalue 1e-3
brunparallel 1
mssifuse r block beside
same [list [count_of r SOLID] [count_of r FACE]] {1 10}
near [dval mssi_contact] 0.001
mssifuse r block beside -contact 1e-6
same [count_of r SOLID] 2
bsimplify -e 1 -f 1
mssifuse r block beside
same [count_of r FACE] 6

mssisection r block beside -contact 0.002
near [dval mssi_contact] 0.002
mssislice r block 0 0 1 -count 1 -contact 0.004
near [dval mssi_contact] 0.004

refused {mssicut r block} {*too few arguments*}
refused {mssicut r block nothing} {*'nothing' is not*}
polyline path -2 0 0  0 0 0
refused {mssicut r block path} {*tool: has an edge*}
