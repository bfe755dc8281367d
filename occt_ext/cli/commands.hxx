// The subcommands, each in the file of its name. main.cpp lists them.
#ifndef MSSI_CLI_COMMANDS_HXX
#define MSSI_CLI_COMMANDS_HXX

#include "cli/arguments.hxx"

namespace mssi {

Command intersect_command();
Command section_command();
Command slice_command();
Command info_command();
Command compare_command();
Command mapper_command();

// boolean.cpp
Command fuse_command();
Command cut_command();
Command common_command();
Command split_command();

} // namespace mssi

#endif
