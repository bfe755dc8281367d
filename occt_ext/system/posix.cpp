#include "system/posix.hxx"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace mssi::posix {
namespace {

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

// A message is the length of its text, then the text.
bool is_whole(const std::string &message) {
    size_t length = 0;
    std::memcpy(&length, message.data(), std::min(message.size(), sizeof length));
    return message.size() == sizeof length + length;
}

[[noreturn]] void be_child(const std::function<std::string()> &job, double time_limit, int pipe) {
    isolate_child(time_limit);
    const std::string text = job();
    const size_t length = text.size();
    send(pipe, &length, sizeof length);
    send(pipe, text.data(), length);
    // Not exit(): the parent's buffers and destructors are the parent's to run.
    _exit(0);
}

int status_at_end(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

rlimit memory_limit() {
    rlimit limit{};
    getrlimit(RLIMIT_AS, &limit);
    return limit;
}

void set_memory_limit(rlim_t bytes) {
    const rlimit limit{bytes, memory_limit().rlim_max};
    setrlimit(RLIMIT_AS, &limit);
}

} // namespace

Child::Child(const std::function<std::string()> &job, double time_limit) {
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

Child::~Child() {
    if (id_ > 0) {
        kill(id_, SIGKILL);
        status_at_end(id_);
    }
    close(pipe_);
}

bool Child::receive() {
    pollfd waiting{pipe_, POLLIN, 0};
    if (poll(&waiting, 1, POLL_MILLISECONDS) <= 0)
        return true;
    std::array<char, 1U << 16U> buffer{};
    const ssize_t count = read(pipe_, buffer.data(), buffer.size());
    if (count <= 0)
        return count < 0 && errno == EINTR;
    message_.append(buffer.data(), static_cast<size_t>(count));
    return !is_whole(message_);
}

Child::End Child::wait() {
    const int status = status_at_end(std::exchange(id_, -1));
    if (is_whole(message_))
        return {std::move(message_.erase(0, sizeof(size_t))), false, ""};
    return {std::nullopt, WIFEXITED(status) && WEXITSTATUS(status) == EXIT_OUT_OF_MEMORY,
            WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it ended without an answer"};
}

MemoryLimit::MemoryLimit(std::uintmax_t bytes) : earlier_(memory_limit().rlim_cur) {
    if (std::uintmax_t pages = 0; std::ifstream("/proc/self/statm") >> pages)
        set_memory_limit(std::min(earlier_, pages * sysconf(_SC_PAGESIZE) + bytes));
}

MemoryLimit::~MemoryLimit() {
    set_memory_limit(earlier_);
}

void handle_crashes(void (*handler)(int)) {
    for (const int number : {SIGSEGV, SIGBUS, SIGABRT})
        (void)std::signal(number, handler);
}

void exit_with(const std::string &line, int status) {
    send(STDERR_FILENO, line.data(), line.size());
    _exit(status);
}

bool is_terminal(std::FILE *stream) {
    return isatty(fileno(stream)) != 0;
}

std::string path_of(std::FILE *file) {
    return "/dev/fd/" + std::to_string(fileno(file));
}

int descriptor_behind(const std::string &path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    struct stat named = {}, opened = {};
    if (!fs::is_symlink(path, ignored) || stat(path.c_str(), &named) != 0)
        return NO_DESCRIPTOR;
    int found = NO_DESCRIPTOR;
    for (const fs::directory_entry &entry : fs::directory_iterator("/dev/fd", ignored)) {
        const int descriptor = std::stoi(entry.path().filename().string());
        if (descriptor != STDIN_FILENO && found != STDOUT_FILENO &&
            fstat(descriptor, &opened) == 0 && opened.st_dev == named.st_dev &&
            opened.st_ino == named.st_ino)
            found = descriptor;
    }
    return found;
}

std::FILE *stream_to(int descriptor) {
    return fdopen(dup(descriptor), "wb");
}

} // namespace mssi::posix
