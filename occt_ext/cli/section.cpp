#include "cli/commands.hxx"
#include "cli/job.hxx"

namespace mssi {
namespace {

ExitStatus run(const Arguments &arguments) {
    return Job(arguments).run_section();
}

} // namespace

Command section_command() {
    return {"section",
            "A B",
            "Intersect two shapes, and join the curves across faces",
            "A and B are STEP, IGES or BREP files, or surfaces, curves or points saved by DRAW.\n"
            "FILE:N picks face N. Faces are numbered as `mssi info` lists them.\n",
            Options{{"--plane", "X,Y,Z,D",
                     "in place of B: the plane with this normal, at D from the origin"},
                    {"--wires", "F", "write only the wires and the isolated vertices, as BREP"}} +
                distance_options() + output_options() + run_options() + limit_options(),
            run};
}

} // namespace mssi
