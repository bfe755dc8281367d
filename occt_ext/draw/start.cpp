#include "draw/start.hxx"

#include <DBRep.hxx>
#include <Draw.hxx>
#include <DrawTrSurf.hxx>
#include <Draw_Main.hxx>
#include <OSD_Environment.hxx>

namespace mssi::draw {
namespace {

// DRAW's callback takes no context.
void (*further_commands)(Draw_Interpretor &) = nullptr;

void initialise(Draw_Interpretor &interpreter) {
    Draw::Commands(interpreter);
    DBRep::BasicCommands(interpreter);
    DrawTrSurf::BasicCommands(interpreter);
    if (further_commands)
        further_commands(interpreter);
}

// Returns the value that the variable then has.
TCollection_AsciiString set_unless_set(const char *name, const TCollection_AsciiString &value) {
    TCollection_AsciiString present = OSD_Environment(name).Value();
    if (!present.IsEmpty())
        return present;
    OSD_Environment(name, value).Build();
    return value;
}

} // namespace

int start(int argc, char **argv, void (*add_commands)(Draw_Interpretor &)) {
    const auto resources = set_unless_set("CSF_OCCTResourcePath", OCCT_RESOURCES);
    const auto home = set_unless_set("DRAWHOME", resources + "/DrawResources");
    set_unless_set("DRAWDEFAULT", home + "/DrawDefault");
    set_unless_set("CSF_DrawPluginDefaults", home);
    further_commands = add_commands;
    return Draw_Main(argc, argv, initialise);
}

} // namespace mssi::draw
