#include "cli/commands.hxx"
#include "cli/job.hxx"

namespace mssi {
namespace {

ExitStatus run(const Arguments &arguments) {
    Job job(arguments);
    const Model &a = job.models[0], &b = job.models[1];
    if (!a.surface.IsNull() && !b.surface.IsNull())
        return job.run(mssi_occt_intersect, mssi_occt_save_intersect, a.surface.get(),
                       b.surface.get());
    if (has_loose_parts(a.shape) || has_loose_parts(b.shape))
        return job.run_section();
    const TopoDS_Face first = only_face(a), second = only_face(b);
    return job.run(mssi_occt_intersect_faces, mssi_occt_save_intersect_faces, &first, &second);
}

} // namespace

Command intersect_command() {
    const Options detail{
        {"--detail", "", "add the subdivision points and the Mapper graph to the JSON"}};
    return {"intersect",
            "A B",
            "Intersect two surfaces or faces",
            "A and B are surfaces saved by DRAW, or STEP, IGES or BREP files with one face.\n"
            "FILE:N picks face N of a larger file; `mssi info FILE` lists them.\n"
            "Curves, edges, wires and vertices are taken as `mssi section` takes them.\n",
            distance_options() + output_options() + detail + run_options() + method_options() +
                limit_options(),
            run};
}

} // namespace mssi
