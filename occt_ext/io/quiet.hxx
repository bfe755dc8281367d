#ifndef MSSI_IO_QUIET_HXX
#define MSSI_IO_QUIET_HXX

namespace mssi {

// Discards standard output while it lives. OCCT prints there through its messenger, std::cout and
// printf, and only the file descriptor is common to all three.
class Quiet {
  public:
    Quiet();
    ~Quiet();
    Quiet(const Quiet &) = delete;
    Quiet &operator=(const Quiet &) = delete;

  private:
    int saved;
};

} // namespace mssi

#endif
