// All that the bridge and the tools need of the system beyond standard C++. On Windows the bridge
// does without it, and the tools would need another body for this header.
#ifndef MSSI_SYSTEM_POSIX_HXX
#define MSSI_SYSTEM_POSIX_HXX

#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <string>

namespace mssi::posix {

// A copy of this process that runs one job, and sends back the text that it returns.
class Child {
  public:
    // The job must not throw. A child whose parent is gone ends soon after `time_limit` seconds.
    // Throws std::system_error.
    Child(const std::function<std::string()> &job, double time_limit);
    Child(const Child &) = delete;
    Child &operator=(const Child &) = delete;
    ~Child(); // kills a child that still runs

    // Waits a moment for more of the text. False once no more will come.
    bool receive();

    struct End {
        std::optional<std::string> text; // none if the child died first
        bool out_of_memory = false;      // it died for that reason
        std::string cause;               // or else for this one
    };

    // To be called once, when receive() has returned false.
    End wait();

  private:
    int id_ = -1, pipe_ = -1;
    std::string message_;
};

// While it lives, the process can grow by no more than `bytes`. It does nothing where the system
// does not tell the size of a process.
class MemoryLimit {
  public:
    explicit MemoryLimit(std::uintmax_t bytes);
    MemoryLimit(const MemoryLimit &) = delete;
    MemoryLimit &operator=(const MemoryLimit &) = delete;
    ~MemoryLimit();

  private:
    std::uintmax_t earlier_;
};

// The handler is called for a bad access to memory, and for abort().
void handle_crashes(void (*handler)(int));

// Writes to standard error and ends the process at once. A signal handler may call it.
[[noreturn]] void exit_with(const std::string &line, int status);

bool is_terminal(std::FILE *stream);

// A path by which an open file without a name can be read.
std::string path_of(std::FILE *file);

constexpr int NO_DESCRIPTOR = -1, STANDARD_OUTPUT = 1;

// /dev/stdout and /dev/fd/N are links to what the shell has opened, perhaps to append to it. Gives
// the descriptor behind such a path, or NO_DESCRIPTOR.
int descriptor_behind(const std::string &path);

// A stream of the caller's own that writes to the descriptor, or null.
std::FILE *stream_to(int descriptor);

} // namespace mssi::posix

#endif
