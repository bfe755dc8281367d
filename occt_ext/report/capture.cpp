#include "report/capture.hxx"

#include <cerrno>
#include <memory>
#include <system_error>

namespace mssi {

// Standard C has no stream in memory, so a nameless file stands in for one.
std::string captured(const std::function<void(std::FILE *)> &write) {
    const auto close = [](std::FILE *file) { (void)std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::tmpfile(), close);
    const auto check = [](bool worked) {
        if (!worked)
            throw std::system_error(errno, std::generic_category(), "cannot use a temporary file");
    };
    check(file != nullptr);
    write(file.get());
    const long size = std::ftell(file.get());
    check(size >= 0 && !std::ferror(file.get()) && std::fseek(file.get(), 0, SEEK_SET) == 0);
    std::string text(static_cast<size_t>(size), '\0');
    check(std::fread(text.data(), 1, text.size(), file.get()) == text.size());
    return text;
}

} // namespace mssi
