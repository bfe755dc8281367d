# Two equal pipes, as B-splines, cross. What they have in common has the volume 16/3.
# samples/pipes/ has them as files.
pload MODELING
foreach {name seam} {a 20 b 50} {
    pcylinder $name 1 4
    ttranslate $name 0 0 -2
    trotate $name 0 0 0  0 0 1  $seam
}
trotate b 0 0 0  0 1 0  90
nurbsconvert a a
nurbsconvert b b

bcommon theirs a b
mssicommon ours a b
puts "bcommon gives [llength [explode theirs so]] solid(s), mssicommon [llength [explode ours so]]"
