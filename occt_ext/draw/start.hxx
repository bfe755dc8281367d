#ifndef MSSI_DRAW_START_HXX
#define MSSI_DRAW_START_HXX

class Draw_Interpretor;

namespace mssi::draw {

// Runs DRAW as DRAWEXE does, which some distributions do not ship. `add_commands` may be null.
int start(int argc, char **argv, void (*add_commands)(Draw_Interpretor &));

} // namespace mssi::draw

#endif
