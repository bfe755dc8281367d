#ifndef MSSI_SHAPES_PUBLISH_HXX
#define MSSI_SHAPES_PUBLISH_HXX

#include "shapes/join.hxx"

namespace mssi {

// Sets the result's graph, and the faces of its parts. Throws a Failure.
void publish(const Draft &draft, const Labels &labels, const mssi_options &options,
             mssi_occt_result &result);

} // namespace mssi

#endif
