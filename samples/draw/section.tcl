# The section of two solids, as closed wires.
#     build-system/bin/mssi-draw -b -f samples/draw/section.tcl
pload MODELING
ptorus ring 2 0.5
box block 0.3 -3 -1  3 6 2
mssisection cut ring block
puts [nbshapes cut]
puts [mssicompare both ring block]
