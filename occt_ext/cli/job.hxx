// What `intersect` and `section` share: reading, the timed call, and the outputs.
#ifndef MSSI_CLI_JOB_HXX
#define MSSI_CLI_JOB_HXX

#include "cli/settings.hxx"

#include <mssi/occt.h>

#include <array>
#include <functional>

namespace mssi {

Options output_options(); // --json, --brep, --replay

// Reads a model, and warns on standard error if it may be incomplete.
Model read_and_warn(const std::string &argument, const ReadLimits &limits);

class Job {
  public:
    explicit Job(const Arguments &given);

    // `call` is one of the bridge's calls, and `save` its twin for a replay.
    template <class Call, class Save, class Input>
    ExitStatus run(Call call, Save save, const Input *a, const Input *b) {
        mssi_message message;
        const auto folder = arguments.text("--replay");
        if (folder && save(a, b, &settings.options, folder->c_str(), &message) != MSSI_OK)
            throw std::runtime_error(message.text);
        return finish([&](auto... rest) { return call(a, b, &settings.options, rest...); });
    }

    std::array<Model, 2> models;
    bool lists_faces = false;

  private:
    using Intersect = std::function<mssi_status(mssi_occt_result **, mssi_message *)>;

    ExitStatus finish(const Intersect &intersect);
    void write(const mssi_occt_result *result, double seconds) const;
    [[nodiscard]] std::string with_file_names(const std::string &message) const;

    const Arguments &arguments;
    Settings settings;
};

} // namespace mssi

#endif
