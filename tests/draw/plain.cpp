#include "draw/start.hxx"

int main(int argc, char **argv) {
    return mssi::draw::start(argc, argv, nullptr);
}
