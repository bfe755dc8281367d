// What `compare` does with each pair, alone or in a batch.
#ifndef MSSI_CLI_CONTEST_HXX
#define MSSI_CLI_CONTEST_HXX

#include "cli/settings.hxx"
#include "report/comparison.hxx"
#include "report/pictures.hxx"

namespace mssi {

struct Contest {
    explicit Contest(const Arguments &arguments);

    [[nodiscard]] Comparison run(const Model &a, const Model &b) const;

    CommandSettings settings;
    mssi_compare_options options{};
    Style style;
};

// Makes the folder, if it is not there.
void write_figures(const Pictures &pictures, const std::string &folder);

ExitStatus run_batch(const Arguments &arguments, const std::string &list);

} // namespace mssi

#endif
