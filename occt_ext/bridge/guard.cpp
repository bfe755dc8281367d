#include "bridge/guard.hxx"

#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_Version.hxx>

#include <cstdio>
#include <new>

namespace mssi {
namespace {

mssi_status write(mssi_message *message, mssi_status status, const char *start, const char *end) {
    if (message)
        (void)std::snprintf(message->text, sizeof message->text, "%s%s", start, end);
    return status;
}

const char *text_of(const Standard_Failure &failure) {
#if OCC_VERSION_MAJOR >= 8
    return failure.what();
#else
    return *failure.GetMessageString() ? failure.GetMessageString() : failure.DynamicType()->Name();
#endif
}

} // namespace

void require(const void *pointer, const char *text) {
    if (!pointer)
        throw Failure(MSSI_NULL_ARGUMENT, text);
}

mssi_status report(mssi_message *message, mssi_status status, const char *text) noexcept {
    return write(message, status, "", text);
}

mssi_status report_exception(mssi_message *message) noexcept {
    try {
        throw;
    } catch (const Failure &failure) {
        return report(message, failure.status, failure.what());
    } catch (const Standard_OutOfMemory &) {
        return report(message, MSSI_OUT_OF_MEMORY, mssi_status_text(MSSI_OUT_OF_MEMORY));
    } catch (const Standard_Failure &failure) {
        return write(message, MSSI_FAILED, "OCCT failed: ", text_of(failure));
    } catch (const std::bad_alloc &) {
        return report(message, MSSI_OUT_OF_MEMORY, mssi_status_text(MSSI_OUT_OF_MEMORY));
    } catch (const std::exception &failure) {
        return report(message, MSSI_FAILED, failure.what());
    } catch (...) {
        return report(message, MSSI_FAILED, mssi_status_text(MSSI_FAILED));
    }
}

} // namespace mssi
