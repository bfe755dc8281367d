#ifndef MSSI_IO_UNDISTURBED_HXX
#define MSSI_IO_UNDISTURBED_HXX

#include <array>

namespace mssi {

// Puts off Ctrl-C and termination while it lives, so that no temporary file is left behind.
class Undisturbed {
  public:
    Undisturbed();
    ~Undisturbed();
    Undisturbed(const Undisturbed &) = delete;
    Undisturbed &operator=(const Undisturbed &) = delete;

  private:
    std::array<void (*)(int), 2> earlier{};
};

} // namespace mssi

#endif
