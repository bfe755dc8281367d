# Runs the test that the variable MSSI_TEST names.
set samples [file join [file dirname $env(MSSI_TEST)] .. .. samples]

proc same {found expected} {
    if {$found ne $expected} {
        error "got '$found', not '$expected'"
    }
}

proc near {found expected {margin 1e-6}} {
    if {!(abs($found - $expected) <= $margin)} {
        error "got $found, not $expected"
    }
}

proc matches {text pattern} {
    if {![string match $pattern $text]} {
        error "'$text' does not match '$pattern'"
    }
}

proc refused {script pattern} {
    if {![catch {uplevel #0 $script} message]} {
        error "'$script' was accepted"
    }
    matches $message $pattern
}

proc count_of {shape kind} {
    regexp "$kind +: (\\d+)" [uplevel #0 nbshapes $shape] -> count
    return $count
}

# Measured by OCCT, to six digits.
proc length_of {names} {
    set sum 0
    foreach name $names {
        regexp {Mass +: +(\S+)} [uplevel #0 lprops $name] -> length
        set sum [expr {$sum + $length}]
    }
    return $sum
}

proc values_of {graph list key} {
    lmap item [dict get $graph $list] {dict get $item $key}
}

# Two equal cylinders a and b, as B-splines. They meet in two ellipses that cross twice.
set PIPES_LENGTH 15.280791156
proc make_pipes {} {
    uplevel #0 {
        cylinder a 0 0 0  0 0 1  -0.44 0.9 0  1
        cylinder b 0 0 0  1 0 0  0 1 0.1  1
        foreach name {a b} {
            trimv $name $name -2 2
            convert $name $name
        }
    }
}

if {[catch {source $env(MSSI_TEST)}]} {
    puts "FAILED: $errorInfo"
} else {
    puts "All checks passed"
}
exit
