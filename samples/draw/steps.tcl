# How mssi gets its answer: the Mapper graph in space, and the subdivision points in the first
# surface's parameters. It needs a display.
#     build-system/bin/mssi-draw -i -f samples/draw/steps.tcl
pload MODELING
torus a 2 0.5
cylinder b 0 0 0  0 1 0  1 0 0  0.5
trimv b b -3 3
convert a a
convert b b

view 1 AXON 20 20 500 500
view 2 -2D- 540 20 500 500
mssipoints cells a b -2d
mssigraph graph a b
donly graph cells_uv
fit
2dfit
