#include "io/pairs.hxx"

#include "io/cells.h"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <sstream>

namespace fs = std::filesystem;

namespace mssi {
namespace {

using Cells = std::vector<std::string>;

struct Line {
    Cells cells; // those that are not empty
    Cells names; // of them, those that name a file or have an extension
    size_t existing = 0;
};

Line split(const std::string &text, char separator, const fs::path &folder) {
    cell_row row;
    split_cells({text.data(), text.data() + text.size()}, separator, &row);
    Line line;
    for (int i = 0; i < row.count; i++) {
        std::string cell(row.at[i].first, row.at[i].end);
        const bool quoted = row.at[i].first > text.data() && row.at[i].first[-1] == '"';
        for (size_t at = 0; quoted && (at = cell.find("\"\"", at)) != cell.npos; at++)
            cell.erase(at, 1);
        if (cell.empty())
            continue;
        std::error_code ignored;
        const fs::path file = path_of((folder / cell).string());
        const bool exists = fs::is_regular_file(file, ignored);
        const std::string extension = file.extension().string();
        line.existing += exists ? 1 : 0;
        line.cells.push_back(cell);
        if (exists || (extension.size() > 1 && std::isalpha(static_cast<uint8_t>(extension[1]))))
            line.names.push_back(cell);
    }
    return line;
}

// A name may hold any separator, so the one that gives the files counts.
Line best_split(const std::string &text, const fs::path &folder) {
    const auto merit = [](const Line &line) {
        return std::tuple(line.existing, line.names.size() == 2, line.cells.size() > 1);
    };
    Line best = split(text, ';', folder);
    for (const char separator : {',', '\t', ' '})
        if (Line other = split(text, separator, folder); merit(other) > merit(best))
            best = std::move(other);
    return best;
}

bool puts_b_first(const Cells &header) {
    const auto column = [&](const char *name) {
        return std::find_if(header.begin(), header.end(), [&](const std::string &cell) {
            return cell_has_name({cell.data(), cell.data() + cell.size()}, name);
        });
    };
    return column("b") < column("a") && column("a") != header.end();
}

} // namespace

std::vector<FilePair> pairs_in(const std::string &text, const std::string &path) {
    if (text.find('\0') != text.npos)
        throw FileError(path, "is not a text file; save the list as CSV");
    const fs::path folder = fs::path(path).parent_path();
    std::vector<FilePair> pairs;
    bool b_first = false;
    std::istringstream lines(text);
    std::string words;
    for (size_t number = 1; std::getline(lines, words); number++) {
        const size_t start = words.find_first_not_of(" \t,;\"");
        if (start == words.npos || words[start] == '#' || words.rfind("```", 0) == 0)
            continue;
        const Line line = best_split(words, folder);
        if (pairs.empty() && line.names.empty()) { // a title or a header
            b_first = puts_b_first(line.cells);
            continue;
        }
        const Cells &names = line.cells.size() == 2 ? line.cells : line.names;
        const auto refuse = [&](const std::string &cause) {
            throw FileError(path, "line " + std::to_string(number) + ": " + cause);
        };
        if (names.size() != 2)
            refuse("expected 2 names of files, got " + std::to_string(names.size()) +
                   "; quote a name that has spaces or commas");
        if (line.existing < 2 && (names[0] + names[1]).find('?') != std::string::npos)
            refuse("a name cannot be decoded; save the list as UTF-8, or give --encoding");
        pairs.push_back({(folder / names[b_first]).string(), (folder / names[!b_first]).string()});
    }
    if (pairs.empty())
        throw FileError(path, "lists no pair of files");
    return pairs;
}

} // namespace mssi
