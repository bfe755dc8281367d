// A subcommand's description, and its parsed command line.
#ifndef MSSI_CLI_ARGUMENTS_HXX
#define MSSI_CLI_ARGUMENTS_HXX

#include <initializer_list>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace mssi {

enum ExitStatus {
    EXIT_COMPLETE = 0,
    EXIT_FAILED = 1, // for any exception but those below
    EXIT_USAGE = 2,  // for a UsageError
    EXIT_UNRESOLVED = 3
};

struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Option {
    const char *name;  // "--tol"
    const char *value; // "T", or "" for a switch
    std::string help;
};
using Options = std::vector<Option>;

Options operator+(Options first, const Options &second);

class Arguments;

struct Command {
    const char *name;
    const char *operands; // "A B"
    const char *summary;  // one line
    const char *details;  // for the subcommand's --help; whole lines
    Options options;
    ExitStatus (*run)(const Arguments &arguments);
};

// By getopt_long(). All members throw UsageError.
class Arguments {
  public:
    Arguments(const Options &known, std::vector<std::string> words);

    // There must be exactly `count`.
    [[nodiscard]] const std::vector<std::string> &operands(size_t count) const;

    [[nodiscard]] bool has(const std::string &name) const;
    [[nodiscard]] std::optional<std::string> text(const std::string &name) const;

    // The values of those that were given.
    [[nodiscard]] std::vector<std::string> texts(std::initializer_list<const char *> names) const;

    // Finite, with a decimal point.
    [[nodiscard]] double number(const std::string &name, double otherwise) const;

    // Between commas; none if the option is not given.
    [[nodiscard]] std::vector<double> numbers(const std::string &name) const;

    // `count` of them, between commas; none if the option is not given.
    [[nodiscard]] std::vector<double> numbers(const std::string &name, size_t count) const;

    // A whole number from 1 to `most`.
    [[nodiscard]] size_t count(const std::string &name, size_t otherwise, size_t most) const;

  private:
    std::vector<std::string> operands_;
    std::map<std::string, std::string> values_;
};

} // namespace mssi

#endif
