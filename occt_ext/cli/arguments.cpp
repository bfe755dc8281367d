#include "cli/arguments.hxx"

#include <algorithm>
#include <charconv>
#include <locale>
#include <sstream>

namespace mssi {
namespace {

const Option &option_named(const Options &known, const std::string &name) {
    const auto found = std::find_if(known.begin(), known.end(),
                                    [&](const Option &option) { return name == option.name; });
    if (found == known.end())
        throw UsageError("unknown option " + name);
    return *found;
}

} // namespace

Options operator+(Options first, const Options &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Arguments::Arguments(const Options &known, const std::vector<std::string> &words) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "--") {
            operands_.insert(operands_.end(), word + 1, words.end());
            break;
        }
        if (word->size() < 2 || word->front() != '-') {
            operands_.push_back(*word);
            continue;
        }
        const size_t equals = word->find('=');
        const std::string name = word->substr(0, equals);
        const bool takes_value = *option_named(known, name).value != '\0';
        std::string value;
        if (equals != std::string::npos && !takes_value)
            throw UsageError(name + " takes no value");
        if (equals != std::string::npos)
            value = word->substr(equals + 1);
        else if (takes_value && word + 1 != words.end() && word[1].rfind("--", 0) != 0)
            value = *++word;
        if (takes_value && value.empty())
            throw UsageError(name + " needs a value");
        if (!values_.emplace(name, value).second)
            throw UsageError(name + " is given twice");
    }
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
    if (!has(name))
        return otherwise;
    std::istringstream stream(values_.at(name));
    stream.imbue(std::locale::classic());
    double value = 0;
    if (!(stream >> value) || !stream.eof())
        throw UsageError(name + " needs a number such as 0.001 or 1e-7, not '" + values_.at(name) +
                         "'");
    return value;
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
