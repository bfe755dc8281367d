// What the commands on two inputs share: reading, the timed call, and the outputs.
#ifndef MSSI_CLI_JOB_HXX
#define MSSI_CLI_JOB_HXX

#include "cli/progress.hxx"
#include "cli/settings.hxx"
#include "compare/stopwatch.hxx"
#include "report/json.hxx"

#include <mssi/occt.h>

#include <cmath>
#include <functional>

namespace mssi {

Options replay_options(); // --replay
Options output_options(); // --json, --brep, and that

class Job {
  public:
    explicit Job(const Arguments &given);

    // `call` is one of the bridge's calls, and `save` its twin for a replay.
    template <class Call, class Save, class Input>
    ExitStatus run(Call call, Save save, const Input *a, const Input *b) {
        save_replay([&](auto... rest) { return save(a, b, rest...); });
        return finish([&](auto... rest) { return call(a, b, &settings.options, rest...); });
    }

    ExitStatus run_section();

    // These two do nothing unless their option is given. The JSON gets the unit and the time.
    void save_replay(const std::function<mssi_status(const mssi_options *, const char *folder,
                                                     mssi_message *)> &save) const;
    void write_json(Json json, double seconds) const;

    // Repeats call(options) as asked, with progress. Gives the last pointer that it returned, and
    // the best time.
    template <class Call>
    auto timed(Call call) {
        const Progress progress(settings.host);
        double best = HUGE_VAL;
        for (size_t runs = 1;; runs++) {
            const compare::Stopwatch stopwatch;
            auto result = call(settings.options);
            best = std::min(best, stopwatch.seconds());
            if (runs == settings.repeat || Progress::cancelled())
                return std::pair(std::move(result), best);
        }
    }

    std::vector<Model> models;

  private:
    using Intersect = std::function<mssi_status(mssi_occt_result **, mssi_message *)>;

    ExitStatus finish(const Intersect &intersect);
    void write(const mssi_occt_result *result, double seconds) const;
    [[nodiscard]] std::string with_file_names(const std::string &message) const;

    const Arguments &arguments;
    CommandSettings settings;
    std::vector<std::string> names; // of A and B, for messages
    bool lists_faces = false;
};

} // namespace mssi

#endif
