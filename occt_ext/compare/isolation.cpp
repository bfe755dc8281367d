#include "compare/isolation.hxx"

#include "compare/stopwatch.hxx"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

#include <exception>
#include <sstream>

#ifndef _WIN32
#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>
#include <system_error>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace mssi::compare {
namespace {

Outcome run_here(const std::function<std::string()> &job) {
    try {
        return {MSSI_ENDING_FINISHED, job()};
    } catch (const Standard_OutOfMemory &) {
        return {MSSI_ENDING_THREW, OUT_OF_MEMORY};
    } catch (const std::bad_alloc &) {
        return {MSSI_ENDING_THREW, OUT_OF_MEMORY};
    } catch (const Standard_Failure &failure) {
        std::ostringstream text;
        failure.Print(text);
        // Print() starts with the exception's address, which would differ from run to run.
        const std::string printed = text.str();
        const size_t address_end = printed.rfind("0x", 0) == 0 ? printed.find(" : ") : printed.npos;
        return {MSSI_ENDING_THREW,
                address_end == printed.npos ? printed : printed.substr(address_end + 3)};
    } catch (const std::exception &failure) {
        return {MSSI_ENDING_THREW, failure.what()};
    } catch (...) {
        return {MSSI_ENDING_THREW, "an exception of unknown type"};
    }
}

#ifndef _WIN32

// The child sends this, then its text.
struct Header {
    size_t returned, length;
};

// Any status that OCCT does not use itself.
constexpr int EXIT_OUT_OF_MEMORY = 112;

// Short enough for a cancellation to feel immediate.
constexpr int POLL_MILLISECONDS = 50;

// The parent enforces the time limit. The child's own alarm only ends an orphan.
constexpr double ORPHAN_GRACE_SECONDS = 2, LONGEST_ALARM_SECONDS = 1e8;

// OCCT uses what malloc() gives without looking at it.
void on_bad_access(int number) {
    if (errno == ENOMEM)
        _exit(EXIT_OUT_OF_MEMORY);
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void isolate_child(double time_limit) {
    // A host such as DRAW turns these into exceptions or prompts; here they must end the child.
    sigset_t fatal;
    sigemptyset(&fatal);
    for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM, SIGPIPE}) {
        std::signal(number, number == SIGSEGV ? on_bad_access : SIG_DFL);
        sigaddset(&fatal, number);
    }
    sigprocmask(SIG_UNBLOCK, &fatal, nullptr);
    // Ctrl-C reaches both processes, and it is for the parent to say what it means.
    std::signal(SIGINT, SIG_IGN);
    alarm(
        static_cast<unsigned>(std::min(time_limit + ORPHAN_GRACE_SECONDS, LONGEST_ALARM_SECONDS)));

#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif

    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    const int nowhere = open("/dev/null", O_WRONLY);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
        if (nowhere >= 0)
            dup2(nowhere, stream);
}

void send(int pipe, const void *bytes, size_t size) {
    for (size_t sent = 0; sent < size;) {
        const ssize_t count = write(pipe, static_cast<const char *>(bytes) + sent, size - sent);
        if (count < 0 && errno != EINTR)
            break;
        sent += static_cast<size_t>(std::max<ssize_t>(count, 0));
    }
}

// Null until the message is whole.
std::optional<Header> header_of(const std::string &message) {
    Header header{};
    std::memcpy(&header, message.data(), std::min(message.size(), sizeof header));
    return message.size() == sizeof header + header.length ? std::optional(header) : std::nullopt;
}

[[noreturn]] void be_child(const std::function<std::string()> &job, double time_limit, int pipe) {
    isolate_child(time_limit);
    const Outcome outcome = run_here(job);
    const Header header{outcome.ending == MSSI_ENDING_FINISHED, outcome.text.size()};
    send(pipe, &header, sizeof header);
    send(pipe, outcome.text.data(), outcome.text.size());
    // Not exit(): the parent's buffers and destructors are the parent's to run.
    _exit(0);
}

// Owns a running child and the pipe from it; leaves neither behind.
class Child {
  public:
    Child(const std::function<std::string()> &job, double time_limit) {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0)
            throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
        id_ = fork();
        const int fork_error = errno;
        if (id_ == 0) {
            close(ends[0]);
            be_child(job, time_limit, ends[1]);
        }
        close(ends[1]);
        pipe_ = ends[0];
        if (id_ < 0) {
            close(pipe_);
            throw std::system_error(fork_error, std::generic_category(), "cannot start a process");
        }
    }
    Child(const Child &) = delete;
    Child &operator=(const Child &) = delete;
    ~Child() {
        if (id_ > 0) {
            kill(id_, SIGKILL);
            wait();
        }
        close(pipe_);
    }

    // Waits a moment for more of the message. False once no more will come.
    bool receive(std::string &message) const {
        pollfd waiting{pipe_, POLLIN, 0};
        if (poll(&waiting, 1, POLL_MILLISECONDS) <= 0)
            return true;
        std::array<char, 1U << 16U> buffer{};
        const ssize_t count = read(pipe_, buffer.data(), buffer.size());
        if (count <= 0)
            return count < 0 && errno == EINTR;
        message.append(buffer.data(), static_cast<size_t>(count));
        return !header_of(message);
    }

    // Returns how it ended, in words.
    std::string wait() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
        }
        id_ = -1;
        if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY)
            return OUT_OF_MEMORY;
        return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it ended without an answer";
    }

  private:
    pid_t id_ = -1;
    int pipe_ = -1;
};

Outcome run_in_child(const std::function<std::string()> &job, double time_limit,
                     const std::function<bool()> &cancelled) {
    const Stopwatch stopwatch;
    Child child(job, time_limit);
    std::string message;
    do {
        if (cancelled && cancelled())
            return {MSSI_ENDING_TIMED_OUT, "cancelled", true};
        if (stopwatch.seconds() > time_limit) {
            std::ostringstream text;
            text << "no answer within " << time_limit << " s";
            return {MSSI_ENDING_TIMED_OUT, text.str()};
        }
    } while (child.receive(message));

    const std::string fate = child.wait();
    const std::optional<Header> header = header_of(message);
    if (!header)
        return {MSSI_ENDING_CRASHED, fate};
    return {header->returned ? MSSI_ENDING_FINISHED : MSSI_ENDING_THREW,
            std::move(message.erase(0, sizeof *header))};
}

#endif

} // namespace

Outcome run_isolated(const std::function<std::string()> &job, [[maybe_unused]] double time_limit,
                     [[maybe_unused]] const std::function<bool()> &cancelled) {
#ifndef _WIN32
    if (time_limit > 0)
        return run_in_child(job, time_limit, cancelled);
#endif
    return run_here(job);
}

} // namespace mssi::compare
