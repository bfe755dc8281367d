#include "io/pairs.hxx"

#include <filesystem>
#include <iomanip>
#include <sstream>

namespace mssi {
namespace {

std::string trimmed(const std::string &text, const char *fringe) {
    const size_t first = text.find_first_not_of(fringe);
    return first == text.npos ? "" : text.substr(first, text.find_last_not_of(fringe) - first + 1);
}

std::vector<std::string> names_in(const std::string &line) {
    std::istringstream words(line);
    std::vector<std::string> names;
    std::string name;
    if (line.find('\t') == line.npos) {
        // No escapes: a backslash parts the folders of a Windows path.
        while (words >> std::quoted(name, '"', '\0'))
            names.push_back(name);
        return names;
    }
    while (std::getline(words, name, '\t'))
        if (!(name = trimmed(name, " \"")).empty())
            names.push_back(name);
    return names;
}

} // namespace

std::vector<FilePair> read_pairs(const std::string &path, std::uintmax_t max_size) {
    const std::string text = plain_text(read_file(path, max_size));
    if (text.find('\0') != text.npos)
        throw FileError(path, "holds binary data or UTF-16; save the list as plain text");
    const std::filesystem::path folder = std::filesystem::path(path).parent_path();
    std::vector<FilePair> pairs;
    std::istringstream lines(text);
    std::string line;
    for (size_t number = 1; std::getline(lines, line); number++) {
        line = trimmed(line, " \t");
        if (line.empty() || line.front() == '#')
            continue;
        const std::vector<std::string> names = names_in(line);
        if (names.size() != 2)
            throw FileError(path, "line " + std::to_string(number) + ": expected 2 names, got " +
                                      std::to_string(names.size()) +
                                      "; part them with a tab, or quote a name that has spaces");
        pairs.push_back({(folder / names[0]).string(), (folder / names[1]).string()});
    }
    if (pairs.empty())
        throw FileError(path, "lists no pair");
    return pairs;
}

} // namespace mssi
