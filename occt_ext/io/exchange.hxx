// STEP and IGES, through OCCT's translators. The readers throw FileError.
#ifndef MSSI_IO_EXCHANGE_HXX
#define MSSI_IO_EXCHANGE_HXX

#include "io/model.hxx"

#include <string_view>

namespace mssi {

// Lines end with '\n'.
bool is_step(std::string_view text);
bool is_iges(std::string_view text);

// These set the shape, the unit and the warning of a model that has its path.
void read_step(const std::string &text, Model &model);
void read_iges(const std::string &text, Model &model);

} // namespace mssi

#endif
