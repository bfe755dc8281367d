pload MODELING
make_pipes

# Wires, which split a face.
set wires [mssi r a b]
same $wires {r_1 r_2 r_3 r_4 r_5 r_6 r_7 r_8}
matches [whatis r_1] *WIRE*
near [length_of $wires] $PIPES_LENGTH 1e-4
compound {*}$wires all
mkface face a
bclearobjects
bcleartools
baddobjects face
baddtools all
bfillds
bsplit pieces
same [count_of pieces FACE] 5
matches [checkshape pieces] {*seems to be valid*}

# Parameter curves, which end where the graph's vertices are.
same [llength [mssi r a b -2d -tol 1e-9 -parallel]] 24
set graph [mssiinfo a b -tol 1e-9]
set start [lindex [dict get $graph vertices] [lindex [values_of $graph segments start] 0]-1]
foreach {curve surface} {r_uv_1 a r_st_1 b} {
    bounds $curve first last
    2dcvalue $curve first u v
    svalue $surface u v x y z
    foreach found {x y z} expected [dict get $start xyz] {
        near [dval $found] $expected 1e-9
    }
}

# The graph.
same [lsort [values_of $graph vertices valence]] {2 2 2 2 4 4}
same [lsort -unique [values_of $graph vertices kind]] {seam singular}
near [tcl::mathop::+ {*}[values_of $graph segments length]] $PIPES_LENGTH 1e-5
same [dict get $graph unresolved] {}
same [llength [dict get [mssiinfo a a] overlaps]] 1

# A point of contact, which the contact distance decides.
sphere ball 0.1 0.2 1.00001  1 2 3  1
convert ball ball
plane floor
trim floor floor -2 2 -2 2
convert floor floor
same [mssi t ball floor] {}
dset gap 1e-4
same [mssi t ball floor -contact gap] t_p_1
coord t_p_1 x y z
near [dval x] 0.1
near [dval y] 0.2

# The subdivision points and the Mapper graph.
same [mssipoints p a b -2d] {p p_uv p_st}
matches [whatis p_uv] "*[count_of p VERTEX] points*"
same [mssigraph g a b] {g g_boundary g_singular g_isolated}
same [lmap part {g_boundary g_singular g_isolated} {count_of $part VERTEX}] {4 2 0}
same [expr {[count_of g EDGE] - [count_of g VERTEX]}] 2

# The paper's method, whose points double with each level.
translate ball 0 0 -0.5
foreach depth {5 6} {
    mssipoints p$depth ball floor -method paper -depth $depth
}
near [expr {double([count_of p6 VERTEX]) / [count_of p5 VERTEX]}] 2 0.5

# As printed, it takes the two singular nodes of a crossing for two vertices.
restore $samples/paper/7-equal-pipes/a.draw first
restore $samples/paper/7-equal-pipes/b.draw second
proc singular_count {args} {
    set graph [uplevel #0 mssiinfo first second -method paper $args]
    llength [lsearch -all [values_of $graph vertices kind] singular]
}
same [singular_count] 2
same [expr {[singular_count -literal] > 2}] 1

# With exact curves it cuts at the seams of both, and the zooms mend even the printed method.
same [singular_count -literal -exact] 2
same [llength [mssi e first second -method paper -exact]] [llength [mssi z first second]]

# Side by side.
set table [mssicompare c a b]
matches $table {*mssi*OCCT IntPatch*junctions  *2 *}
set names [lindex [split $table \n] end]
near [length_of [lsearch -all -inline $names c_mssi_*]] $PIPES_LENGTH 1e-4
regexp {\nlength +\S+ +(\S+)} $table -> theirs
near [length_of [lsearch -all -inline $names c_occt_*]] $theirs 1e-3
matches [mssicompare c a b -timelimit 1e-9] {*timed out*}
