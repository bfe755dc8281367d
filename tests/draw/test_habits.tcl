pload MODELING
set PI [expr {acos(-1)}]

# One script for both commands. It gives the names, and what DRAW's commands on curves make of them.
proc survey {command arguments} {
    uplevel #0 [string map [list COMMAND $command ARGUMENTS $arguments] {
        set found [COMMAND r ARGUMENTS]
        set total 0
        set worst 0
        foreach curve $found {
            bounds $curve first last
            cvalue $curve (first+last)/2 x y z
            set worst [expr {max($worst, abs([dval x*x+y*y+z*z] - 4))}]
            regexp {is (\S+)} [length $curve] -> measured
            mkedge edge $curve
            near [length_of edge] $measured 1e-4
            set total [expr {$total + $measured}]
            dlog reset
            dlog on
            xdistcs $curve ball [dval first] [dval last] 10 1e-5
            dlog off
            matches [dlog get] {*Max distance*}
        }
        list [list {*}$found] $total $worst
    }]
}

sphere ball 2
plane floor 0 0 1
cylinder pipe 1
foreach {arguments names length} [list \
        {ball floor} r [expr {2 * $PI * sqrt(3)}] \
        {ball pipe 1e-6} {r_1 r_2} [expr {4 * $PI}] \
        {ball pipe 0 2*pi 0 pi/2 0 2*pi -3 3 1e-7} r [expr {2 * $PI}]] {
    foreach command {intersect mssiintersect} {
        lassign [survey $command $arguments] found total worst
        same $found $names
        near $total $length 1e-4
        near $worst 0 1e-5
    }
}
plane lid 0 0 2
foreach command {intersect mssiintersect} {
    same [string trim [$command t ball lid]] t_p_1
    coord t_p_1 x y z
    near [dval z] 2
}
line skewer 0 0 0  1 0 0
line post 0 0 0  0 0 1
foreach command {intersect mssiintersect} {
    same [list {*}[$command t skewer ball]] {t_1 t_2}
    coord t_2 x y z
    near [dval x*x] 4
    same [string trim [$command t post floor]] t
    coord t x y z
    near [dval z] 1
}
dset contact 1e-4
plane near 0 0 2.00001
same [mssiintersect t ball near 1e-7 -contact contact] t_p_1
refused {mssiintersect r ball floor 1 2} {*expected a tolerance*}
refused {mssiintersect r ball floor fine} {*needs a number*}

# A second run leaves nothing of the first, but for what has been given a new value.
same [mssi w ball pipe -2d] {w_1 w_2 w_uv_1 w_uv_2 w_st_1 w_st_2}
point w_st_2 0 0 0
same [mssiintersect w ball floor] w
same [lsort [directory w*]] {w w_st_2}
plane far 0 0 9
same [mssi w ball far] {}
same [isdraw w] 0

# An overlap is told from a miss.
proc said {script} {
    dlog reset
    dlog on
    uplevel #0 $script
    dlog off
    dlog get
}
sphere twin 2
matches [said {mssi o ball twin}] {*overlap in 1 area*}
same [string match *overlap* [said {mssi o ball far}]] 0

# The history is that of the last section.
box block -1 -1 -1 2 2 2
pcylinder rod 0.5 4
bcut earlier block rod
mssisection s block rod
savehistory history
explode rod f
generated made history rod_1
near [length_of made] $PI 1e-4
same [modified changed history rod_1] {The shape has not been modified.}
