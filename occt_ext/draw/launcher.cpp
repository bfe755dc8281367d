// mssi-draw: DRAW with the plugin loaded. It takes DRAW's own arguments.
#include "draw/plugin.hxx"
#include "draw/start.hxx"

int main(int argc, char **argv) {
    return mssi::draw::start(argc, argv, PLUGINFACTORY);
}
