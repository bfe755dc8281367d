// The plugin's commands. Each returns its Tcl result, or throws std::runtime_error.
#ifndef MSSI_DRAW_COMMANDS_HXX
#define MSSI_DRAW_COMMANDS_HXX

#include "draw/call.hxx"
#include "draw/names.hxx"

#include <mssi/boolean.h>

namespace mssi::draw {

// boolean.cpp
std::string boolean_command(mssi_operation operation, const Call &call);

template <mssi_operation operation>
std::string boolean_command(const Call &call) {
    return boolean_command(operation, call);
}

// curves.cpp
std::string intersect_command(const Call &call);
std::string curves_command(const Call &call);
std::string section_command(const Call &call);
std::string slice_command(const Call &call);
std::string compare_command(const Call &call);

// detail.cpp
std::string points_command(const Call &call);
std::string graph_command(const Call &call);

// info.cpp
std::string info_command(const Call &call);

} // namespace mssi::draw

#endif
