#include "report/boolean.hxx"
#include "cli/commands.hxx"
#include "cli/job.hxx"
#include "cli/operation.hxx"
#include "io/step_writer.hxx"
#include "report/table.hxx"

#include <TopoDS_Iterator.hxx>

#include <iostream>

namespace mssi {
namespace {

const std::initializer_list<const char *> OUTPUTS = {"--json", "--brep", "--step-file"};

// The library starts a message with "argument" or "tool", and does not know the file.
std::string with_file_name(const std::string &message, const std::vector<std::string> &files) {
    const std::string subject = message.substr(0, message.find(':'));
    if (subject != "argument" && subject != "tool")
        return files[0] + " and " + files[1] + ": " + message;
    return files[subject == "tool" ? 1 : 0] + message.substr(subject.size());
}

void write_shapes(const Arguments &arguments, const TopoDS_Shape &shape) {
    std::vector<TopoDS_Shape> parts;
    for (TopoDS_Iterator part(shape); part.More(); part.Next())
        parts.push_back(part.Value());
    if (const auto path = arguments.text("--brep"))
        write_file(*path, brep_text(parts));
    if (const auto path = arguments.text("--step-file"))
        write_file(*path, step_text(parts));
}

std::string result_text(const ShapeMeasures &measures, double contact, bool millimetres,
                        double seconds) {
    return count_text(measures.solids, "solid", "solids") + ", " +
           count_text(measures.faces, "face", "faces") + " in " + time_text(seconds) + "\n" +
           unit_text(millimetres) + "Volume " + volume_text(measures.volume) +
           ", largest tolerance " + number_text(measures.largest_tolerance, ERROR_DIGITS) +
           ", contact " + number_text(contact) + ".\n";
}

template <mssi_operation operation>
ExitStatus run(const Arguments &arguments) {
    Job job(arguments);
    const std::array shapes{shape_of(job.models[0]), shape_of(job.models[1])};
    job.save_replay([&](const mssi_options *options, const char *folder, mssi_message *message) {
        return mssi_occt_save_boolean(operation, &shapes.front(), &shapes.back(), options, folder,
                                      message);
    });
    std::string why;
    const auto [result, seconds] = job.timed([&](const mssi_options &options) {
        return operate(operation, shapes, arguments.operands(2), options, why);
    });

    Json json = Json::object({{"done", Json::truth(false)}, {"message", why}});
    std::string text;
    if (result) {
        const ShapeMeasures measures = measures_of(*mssi_boolean_shape(result.get()));
        const double contact = mssi_boolean_contact(result.get());
        write_shapes(arguments, *mssi_boolean_shape(result.get()));
        text = result_text(measures, contact, has_unit(job.models), seconds);
        json = measures_json(measures);
        json.set("contact", contact);
        json.set("done", Json::truth(true));
    } else {
        std::cerr << "mssi: there is no result: " << why << "\n";
    }
    json.set("operation", OPERATION_NAMES[operation]);
    job.write_json(json, seconds);
    if (!prints(arguments.texts(OUTPUTS)))
        write_file("-", text);
    return result ? EXIT_COMPLETE : EXIT_UNRESOLVED;
}

template <mssi_operation operation>
Command command(const char *summary) {
    const Options own{{"--brep", "F", "write the result as BREP; - is standard output"},
                      {"--step-file", "F", "write the result as STEP"},
                      {"--json", "F", "write the result's measures as JSON"}};
    return {OPERATION_NAMES[operation],
            "A B",
            summary,
            "A and B are solids, shells or faces in STEP, IGES, BREP or DRAW files. A result that\n"
            "fails its checks is not written; the message says where, and the status is 3.\n",
            distance_options() + own + replay_options() + run_options() + limit_options(),
            run<operation>};
}

} // namespace

BooleanResult operate(mssi_operation operation, const std::array<TopoDS_Shape, 2> &shapes,
                      const std::vector<std::string> &files, const mssi_options &options,
                      std::string &why) {
    const TopoDS_Shape *argument = &shapes.front(), *tool = &shapes.back();
    mssi_boolean *made = nullptr;
    mssi_message message;
    const mssi_status status =
        mssi_occt_boolean(operation, {1, &argument}, {1, &tool}, &options, &made, &message);
    if (!made && status != MSSI_UNRESOLVED)
        throw std::runtime_error(with_file_name(message.text, files));
    why = made ? "" : message.text;
    return {made, mssi_boolean_free};
}

Command fuse_command() {
    return command<MSSI_OPERATION_FUSE>("Make what is in A or in B");
}

Command cut_command() {
    return command<MSSI_OPERATION_CUT>("Make what is in A and not in B");
}

Command common_command() {
    return command<MSSI_OPERATION_COMMON>("Make what is in both A and B");
}

Command split_command() {
    return command<MSSI_OPERATION_SPLIT>("Cut A into parts with B");
}

} // namespace mssi
