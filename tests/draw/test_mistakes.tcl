pload MODELING
make_pipes
point dot 0 0 0
refused {mssi r a} {mssi: too few arguments*}
refused {mssi r a nothing} {*'nothing' is not a surface*}
refused {mssipoints r dot b} {*'dot' is neither a surface nor*}
refused {mssi r a b -tol} {*-tol needs a number*}
refused {mssi r a b -contact gap} {*-contact needs a number*}
refused {mssi r a b -tol -1} {*tolerance*}
refused {mssi r a b -contact -1} {*-contact must be 0 or more*}
refused {mssi r a b -method best} {*zoom or paper*}
refused {mssi r a b -depth 4} {*need -method paper*}
refused {mssi r a b -literal} {*need -method paper*}
refused {mssi r a b -timelimit 4} {*unknown option '-timelimit'*}
refused {mssicompare r a b -timelimit -1} {*time limit*}
same [isdraw r_1] 0

# Names come back as a proper list.
same [lindex [mssi "two words" a b] 0] "two words_1"
