# A ball above a floor, on it, and sunk into it: nothing, a point and a small loop.
#     build-system/bin/mssi-draw -b -f samples/draw/touch.tcl
pload MODELING
plane floor
trim floor floor -2 2 -2 2
convert floor floor

set answers {}
foreach height {1.00001 1 0.99999} {
    sphere ball 0.1 0.2 $height  1 2 3  1
    convert ball ball
    lappend answers [mssi r ball floor]
    puts "At $height, mssi gives {[lindex $answers end]} and intersect {[intersect i ball floor]}"
}
