#include "cli/commands.hxx"
#include "io/files.hxx"
#include "report/table.hxx"

#include <mssi/base.h>

#include <Standard_Failure.hxx>
#include <Standard_Version.hxx>

#include <algorithm>
#include <iostream>

namespace mssi {
namespace {

std::vector<Command> commands() {
    return {
        intersect_command(), section_command(), slice_command(), fuse_command(),
        cut_command(),       common_command(),  split_command(), info_command(),
        compare_command(),   mapper_command(),
    };
}

std::string overview() {
    std::vector<Row> rows{{"Commands:"}};
    for (const Command &command : commands())
        rows.push_back(
            {std::string("  ") + command.name + " " + command.operands, command.summary});
    return "Usage: mssi COMMAND ...\n"
           "Intersects surfaces and shapes, with the right topology.\n\n" +
           table_text(rows) +
           "\n`mssi COMMAND --help` lists a command's options, and `mssi --version` the versions.\n"
           "Exit status: 0 complete, 1 bad input or failure, 2 wrong command line, 3 unresolved.\n";
}

std::string help(const Command &command) {
    std::vector<Row> rows{{"Options:"}};
    for (const Option &option : command.options)
        rows.push_back({std::string("  ") + option.name + " " + option.value, option.help});
    return std::string("Usage: mssi ") + command.name + " " + command.operands + " [options]\n" +
           command.summary + ".\n\n" + command.details + "\n" + table_text(rows);
}

bool asks_for_help(const std::string &word) {
    return word == "--help" || word == "-h";
}

ExitStatus print(const std::string &text) {
    write_file("-", text);
    return EXIT_COMPLETE;
}

ExitStatus run(const std::string &name, const std::vector<std::string> &words) {
    if (asks_for_help(name))
        return print(overview());
    if (name == "--version")
        return print(std::string("mssi ") + mssi_version() + " (OCCT " OCC_VERSION_COMPLETE ")\n");
    for (const Command &command : commands()) {
        if (name != command.name)
            continue;
        if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asks_for_help))
            return print(help(command));
        try {
            return command.run(Arguments(command.options, words));
        } catch (const UsageError &error) {
            throw UsageError(error.what() + ("; see `mssi " + name + " --help`"));
        }
    }
    throw UsageError("unknown command '" + name + "'; see `mssi --help`");
}

ExitStatus complain(ExitStatus status, const char *text) {
    std::cerr << "mssi: " << text << "\n";
    return status;
}

} // namespace
} // namespace mssi

int main(int argc, char **argv) {
    using namespace mssi;
    try {
        if (argc < 2) {
            std::cerr << overview();
            return EXIT_USAGE;
        }
        return run(argv[1], {argv + 2, argv + argc});
    } catch (const UsageError &error) {
        return complain(EXIT_USAGE, error.what());
    } catch (const Standard_Failure &) {
        return complain(EXIT_FAILED, "OCCT failed");
    } catch (const std::bad_alloc &) {
        return complain(EXIT_FAILED, mssi_status_text(MSSI_OUT_OF_MEMORY));
    } catch (const std::exception &error) {
        return complain(EXIT_FAILED, error.what());
    }
}
