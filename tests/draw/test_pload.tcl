pload MODELING
same [info commands mssi*] {}
pload -MssiPlugin MSSI
set commands {mssi mssicompare mssigraph mssiinfo mssiintersect mssipoints mssisection mssislice}
same [lsort [info commands mssi*]] $commands
foreach command $commands {
    matches $Draw_Helps($command) "*$command *-tol T*"
}
make_pipes
near [length_of [mssi r a b]] $PIPES_LENGTH 1e-4
