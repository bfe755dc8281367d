# Two equal pipes meet in two ellipses, 15.281 long, that cross twice.
#     build-system/bin/mssi-draw -b -f samples/draw/pipes.tcl
pload MODELING
cylinder a 0 0 0  0 0 1  -0.44 0.9 0  1
cylinder b 0 0 0  1 0 0  0 1 0.1  1
foreach name {a b} {
    trimv $name $name -2 2
    convert $name $name
}
puts [mssicompare both a b]

set junctions {}
foreach vertex [dict get [mssiinfo a b] vertices] {
    if {[dict get $vertex kind] eq "singular"} {
        lappend junctions [dict get $vertex xyz]
    }
}
puts "Junctions: $junctions"
