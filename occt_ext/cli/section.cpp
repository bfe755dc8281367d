#include "cli/commands.hxx"
#include "cli/job.hxx"

namespace mssi {
namespace {

ExitStatus run(const Arguments &arguments) {
    Job job(arguments);
    job.lists_faces = true;
    const TopoDS_Shape a = shape_of(job.models[0]), b = shape_of(job.models[1]);
    return job.run(mssi_occt_section, mssi_occt_save_section, &a, &b);
}

} // namespace

Command section_command() {
    return {
        "section",
        "A B",
        "Intersect two shapes, and join the curves across faces",
        "A and B are STEP, IGES or BREP files, or surfaces saved by DRAW. FILE:N picks face N.\n"
        "Faces are numbered as `mssi info` lists them.\n",
        distance_options() + output_options() + run_options() + limit_options(),
        run};
}

} // namespace mssi
