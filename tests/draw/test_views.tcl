# What the commands publish can be seen in DRAW's 3-D and 2-D views.
proc picture {view} {
    xwd $view view.png
    set file [open view.png rb]
    set bytes [read $file]
    close $file
    file delete view.png
    return $bytes
}

source $samples/draw/steps.tcl
mssi r a b -2d
foreach {view names} {1 {r_1 cells graph graph_singular} 2 {r_uv_1 cells_uv cells_st}} {
    foreach name $names {
        erase
        display $name
        if {$view == 1} {fit} else {2dfit}
        set shown [picture $view]
        erase $name
        repaint
        if {[picture $view] eq $shown} {
            error "$name is not seen"
        }
    }
}
