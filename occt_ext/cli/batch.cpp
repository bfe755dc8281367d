// `compare --batch`.
#include "cli/contest.hxx"
#include "compare/isolation.hxx"
#include "io/pairs.hxx"
#include "report/study.hxx"

#include <cmath>
#include <cstring>
#include <iostream>

namespace mssi {
namespace {

// Reads each file once, and keeps it until its last pair.
class Shelf {
  public:
    Shelf(const std::vector<FilePair> &pairs, const ReadLimits &given) : limits(given) {
        for (const FilePair &files : pairs)
            for (const std::string &file : files)
                entries[path_of(file)].uses++;
    }

    Model take(const std::string &file) {
        Entry &entry = entries[path_of(file)];
        try {
            if (entry.model.path.empty() && entry.error.empty())
                entry.model = read_model(path_of(file), limits);
        } catch (const FileError &error) {
            entry.error = error.what();
        }
        if (!entry.error.empty())
            throw std::runtime_error(entry.error);
        return picked(entry.model, file);
    }

    void release(const FilePair &files) {
        for (const std::string &file : files)
            if (--entries[path_of(file)].uses == 0)
                entries.erase(path_of(file));
    }

  private:
    struct Entry {
        Model model;
        std::string error;
        size_t uses = 0;
    };
    ReadLimits limits;
    std::map<std::string, Entry> entries;
};

// In a child process, so that no pair ends the batch.
Trial trial_of(const FilePair &files, Shelf &shelf, const Contest &contest,
               const std::string &figures) try {
    static_assert(std::is_trivially_copyable_v<Score>);
    const Model a = shelf.take(files[0]), b = shelf.take(files[1]);
    const compare::Outcome outcome = compare::run_isolated(
        [&] {
            const Comparison comparison = contest.run(a, b);
            if (!figures.empty())
                write_figures(Pictures(comparison.get(),
                                       {{{"", a.surface.IsNull()}, {"", b.surface.IsNull()}}},
                                       contest.style),
                              figures);
            const Score score = score_of(comparison.get());
            return std::string(reinterpret_cast<const char *>(&score), sizeof score);
        },
        HUGE_VAL);
    if (outcome.ending != MSSI_ENDING_FINISHED)
        return {
            files, {}, (outcome.ending == MSSI_ENDING_CRASHED ? "crashed: " : "") + outcome.text};
    Trial trial{files, {}, ""};
    std::memcpy(&trial.score, outcome.text.data(), sizeof trial.score);
    return trial;
} catch (const std::runtime_error &error) {
    return {files, {}, error.what()};
}

} // namespace

ExitStatus run_batch(const Arguments &arguments, const std::string &list) {
    const Contest contest(arguments);
    const ReadLimits &limits = contest.settings.limits;
    const std::vector<FilePair> pairs =
        pairs_in(decoded(read_file(list, limits.file_size), encoding_of(arguments)), list);
    std::vector<std::string> inputs{list};
    for (const FilePair &files : pairs)
        inputs.insert(inputs.end(), {path_of(files[0]), path_of(files[1])});
    const std::string output = arguments.text("--csv").value_or("-");
    const auto figures = arguments.text("--figures");
    if (figures)
        make_folder(*figures);
    check_outputs({output}, inputs);

    write_file(output, study_csv_heading(contest.options));
    Shelf shelf(pairs, limits);
    std::vector<Trial> trials;
    ExitStatus worst = EXIT_COMPLETE;
    for (const FilePair &files : pairs) {
        const std::string number = std::to_string(trials.size() + 1);
        const Trial &trial = trials.emplace_back(
            trial_of(files, shelf, contest, figures ? *figures + "/" + number : ""));
        shelf.release(files);
        append_to_file(output, study_csv_row(trial, trials.size(), contest.options));
        std::cerr << "[" << number << "/" << pairs.size() << "] " << files[0] << " " << files[1]
                  << ": " << verdict_text(trial) << "\n";
        if (worst != EXIT_FAILED &&
            trial.score.answers[MSSI_BY_MSSI].ending != MSSI_ENDING_FINISHED)
            worst = trial.error.empty() ? EXIT_UNRESOLVED : EXIT_FAILED;
    }
    (is_standard_output(output) ? std::cerr : std::cout) << study_text(trials, contest.options);
    return worst;
}

} // namespace mssi
