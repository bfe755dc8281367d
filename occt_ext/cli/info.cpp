#include "cli/commands.hxx"
#include "cli/settings.hxx"
#include "report/inventory.hxx"

namespace mssi {
namespace {

ExitStatus run(const Arguments &arguments) {
    const std::string &file = arguments.operands(1).front();
    const CommandSettings settings(arguments);
    const std::vector<std::string> outputs = arguments.texts({"--json"});
    const Model model = read_inputs({file}, outputs, settings.limits).front();
    if (const auto path = arguments.text("--json"))
        write_file(*path, inventory_json(model).text());
    if (!prints(outputs))
        write_file("-", inventory_text(model));
    return EXIT_COMPLETE;
}

} // namespace

Command info_command() {
    const Options json{{"--json", "F", "write the list as JSON; - is standard output"}};
    return {"info",
            "FILE",
            "List the solids and faces of a file",
            "Faces are numbered as DRAW's `explode` does. Other commands pick one as FILE:N.\n",
            json + reading_options(),
            run};
}

} // namespace mssi
