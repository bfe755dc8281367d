#include "compare/isolation.hxx"

#include "compare/stopwatch.hxx"
#include "system/posix.hxx"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

#include <exception>
#include <new>
#include <sstream>
#include <utility>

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

Outcome run_in_child(const std::function<std::string()> &job, double time_limit,
                     const std::function<bool()> &cancelled) {
    const Stopwatch stopwatch;
    // The text crosses with its ending as a last character.
    posix::Child child(
        [&] {
            Outcome outcome = run_here(job);
            return std::move(outcome.text) + static_cast<char>(outcome.ending);
        },
        time_limit);
    do {
        if (cancelled && cancelled())
            return {MSSI_ENDING_TIMED_OUT, "cancelled", true};
        if (stopwatch.seconds() > time_limit) {
            std::ostringstream text;
            text << "no answer within " << time_limit << " s";
            return {MSSI_ENDING_TIMED_OUT, text.str()};
        }
    } while (child.receive());

    posix::Child::End end = child.wait();
    if (!end.text)
        return {MSSI_ENDING_CRASHED, end.out_of_memory ? OUT_OF_MEMORY : end.cause};
    const auto ending = static_cast<mssi_ending>(end.text->back());
    end.text->pop_back();
    return {ending, std::move(*end.text)};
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
