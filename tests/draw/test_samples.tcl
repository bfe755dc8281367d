source $samples/draw/pipes.tcl
same [llength $junctions] 2

source $samples/draw/touch.tcl
same $answers {{} r_p_1 r_1}

source $samples/draw/section.tcl
same [count_of cut WIRE] 2
