// One Boolean of two shapes, as `fuse` and its kin and `compare --operation` call it.
#ifndef MSSI_CLI_OPERATION_HXX
#define MSSI_CLI_OPERATION_HXX

#include "cli/arguments.hxx"

#include <mssi/boolean.h>

#include <array>
#include <memory>

namespace mssi {

// By mssi_operation.
inline constexpr std::array OPERATION_NAMES{"fuse", "cut", "common", "split"};

using BooleanResult = std::unique_ptr<mssi_boolean, void (*)(mssi_boolean *)>;

// Null if the result fails its checks, and `why` then says where. Throws std::runtime_error for any
// other failure, with the name of the file that is to blame.
BooleanResult operate(mssi_operation operation, const std::array<TopoDS_Shape, 2> &shapes,
                      const std::vector<std::string> &files, const mssi_options &options,
                      std::string &why);

ExitStatus compare_operation(const Arguments &arguments);

} // namespace mssi

#endif
