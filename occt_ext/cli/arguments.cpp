#include "cli/arguments.hxx"

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <sstream>

#include <getopt.h>

namespace mssi {
namespace {

// What getopt_long() returns. The options' own codes lie above all letters.
constexpr int OPERAND = 1, LACKS_VALUE = ':', FIRST_OPTION = 256;

double number_in(const std::string &text, const std::string &name) {
    char *end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || *end || !std::isfinite(value))
        throw UsageError(name + " needs a number such as 0.001 or 1e-7, not '" + text + "'");
    return value;
}

} // namespace

Options operator+(Options first, const Options &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Arguments::Arguments(const Options &known, std::vector<std::string> words) {
    std::vector<option> table;
    for (const Option &one : known)
        table.push_back({one.name + 2, *one.value ? required_argument : no_argument, nullptr,
                         FIRST_OPTION + static_cast<int>(table.size())});
    table.push_back({});
    words.insert(words.begin(), "mssi");
    std::vector<char *> line(words.size() + 1);
    for (size_t i = 0; i < words.size(); i++)
        line[i] = words[i].data();

    optind = 0;
    const int count = static_cast<int>(words.size());
    for (int at = 1, code = 0;
         (code = getopt_long(count, line.data(), "-:", table.data(), nullptr)) != -1; at = optind) {
        const std::string value = optarg ? optarg : "";
        if (code == OPERAND) {
            operands_.push_back(value);
            continue;
        }
        if (code < FIRST_OPTION && optopt < FIRST_OPTION)
            throw UsageError("unknown option " + words[at]);
        const Option &given = known[(code < FIRST_OPTION ? optopt : code) - FIRST_OPTION];
        const std::string name = given.name;
        const bool took_an_option = optind == at + 2 && value.rfind("--", 0) == 0;
        if (code == LACKS_VALUE || (*given.value && value.empty()) || took_an_option)
            throw UsageError(name + " needs a value");
        if (code < FIRST_OPTION)
            throw UsageError(name + " takes no value");
        if (!values_.emplace(name, value).second)
            throw UsageError(name + " is given twice");
    }
    operands_.insert(operands_.end(), words.begin() + optind, words.end());
}

const std::vector<std::string> &Arguments::operands(size_t count) const {
    if (operands_.size() != count)
        throw UsageError("expected " + std::to_string(count) + (count == 1 ? " file" : " files") +
                         ", got " + std::to_string(operands_.size()));
    return operands_;
}

bool Arguments::has(const std::string &name) const {
    return values_.count(name) > 0;
}

std::optional<std::string> Arguments::text(const std::string &name) const {
    return has(name) ? std::optional(values_.at(name)) : std::nullopt;
}

std::vector<std::string> Arguments::texts(std::initializer_list<const char *> names) const {
    std::vector<std::string> given;
    for (const char *name : names)
        if (has(name))
            given.push_back(values_.at(name));
    return given;
}

double Arguments::number(const std::string &name, double otherwise) const {
    return has(name) ? number_in(values_.at(name), name) : otherwise;
}

std::vector<double> Arguments::numbers(const std::string &name) const {
    std::vector<double> found;
    std::istringstream list(text(name).value_or(""));
    for (std::string word; std::getline(list, word, ',');)
        found.push_back(number_in(word, name));
    return found;
}

std::vector<double> Arguments::numbers(const std::string &name, size_t count) const {
    std::vector<double> found = numbers(name);
    if (has(name) && found.size() != count)
        throw UsageError(name + " needs " + std::to_string(count) + " numbers with commas between");
    return found;
}

size_t Arguments::count(const std::string &name, size_t otherwise, size_t most) const {
    if (!has(name))
        return otherwise;
    const std::string &given = values_.at(name);
    size_t value = 0;
    const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), value);
    if (error != std::errc() || end != given.data() + given.size() || value < 1 || value > most)
        throw UsageError(name + " needs a whole number from 1 to " + std::to_string(most) +
                         ", not '" + given + "'");
    return value;
}

} // namespace mssi
