pload MODELING
set PI [expr {acos(-1)}]

# Analytic surfaces, one of them infinite.
sphere ball 0 0 0.6  1 2 3  1
plane floor
near [length_of [mssi r ball floor]] [expr {1.6 * $PI}] 1e-4

# A face is trimmed, also beside a surface.
mkface half floor 0 2 -2 2
mkface skin ball
near [length_of [mssi r skin half]] [expr {0.8 * $PI}] 1e-4
near [length_of [mssi r ball half]] [expr {0.8 * $PI}] 1e-4

# A rod through a block leaves two closed wires.
box block -1 -1 -1 2 2 2
pcylinder rod 0.5 4
ttranslate rod 0.1 0.2 -2
same [mssisection s block rod] s
same [count_of s WIRE] 2
near [length_of s] [expr {2 * $PI}] 1e-4
matches [checkshape s] {*seems to be valid*}
same [lsort -unique [values_of [mssiinfo block rod] vertices valence]] 2

# Edges are joined across faces.
mssisection s block floor -parallel
same [list [count_of s WIRE] [count_of s EDGE] [count_of s VERTEX]] {1 4 4}

set table [mssicompare c block rod]
matches $table {*OCCT Section*components  *2  *2*}
set names [lindex [split $table \n] end]
near [length_of [lsearch -all -inline $names c_occt_*]] [expr {2 * $PI}] 1e-4

refused {mssi r block rod} {*'block' has 6 faces*mssisection*}

# Curves, wires and points.
circle ring 0 0 0 3
same [mssi r ring floor -2d] {r_1 r_st_1}
near [length_of r_1] [expr {6 * $PI}] 1e-4
polyline path -2 0 0  0 0 0  0 2 0
mssisection s path block
same [list [count_of s EDGE] [count_of s VERTEX]] {0 2}
point dot 1 0 0
same [mssi r dot block] r_p_1

# Slices are faces, and a second run unsets the first one's.
same [mssislice layer rod 0 0 1 -count 3] {layer_1 layer_2 layer_3}
near [length_of layer_2] $PI 1e-4
same [count_of layer_2 FACE] 1
same [mssislice layer block 1 0 0 -at -0.5 5 -tol 1e-6] {layer_1 layer_2}
near [length_of layer_1] 8 1e-4
same [count_of layer_2 FACE] 0
same [isdraw layer_3] 0
