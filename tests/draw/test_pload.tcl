pload MODELING
same [info commands mssi*] {}
pload -MssiPlugin MSSI
set commands [list mssi mssicommon mssicompare mssicut mssifuse mssigraph mssiinfo mssiintersect \
    mssipoints mssisection mssislice mssisplit]
same [lsort [info commands mssi*]] $commands
foreach command $commands {
    matches $Draw_Helps($command) "*$command *-tol T*"
}
make_pipes
near [length_of [mssi r a b]] $PIPES_LENGTH 1e-4
