// What `intersect` and `section` share: reading, the timed call, and the outputs.
#ifndef MSSI_CLI_JOB_HXX
#define MSSI_CLI_JOB_HXX

#include "cli/settings.hxx"

#include <mssi/occt.h>

#include <functional>

namespace mssi {

Options output_options(); // --json, --brep, --replay

// False if the work is to be done on one.
bool start_threads(size_t most);

class Job {
  public:
    explicit Job(const Arguments &given);

    // `call` is one of the bridge's calls, and `save` its twin for a replay.
    template <class Call, class Save, class Input>
    ExitStatus run(Call call, Save save, const Input *a, const Input *b) {
        if (const auto folder = arguments.text("--replay"))
            save_replay(*folder, [&](mssi_message *message) {
                return save(a, b, &settings.options, folder->c_str(), message);
            });
        return finish([&](auto... rest) { return call(a, b, &settings.options, rest...); });
    }

    ExitStatus run_section();

    std::vector<Model> models;

  private:
    using Intersect = std::function<mssi_status(mssi_occt_result **, mssi_message *)>;

    static void save_replay(const std::string &folder,
                            const std::function<mssi_status(mssi_message *)> &save);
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
