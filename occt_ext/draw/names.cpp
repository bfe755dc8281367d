#include "draw/names.hxx"

#include <Draw.hxx>
#include <Draw_Drawable3D.hxx>

#include <map>

namespace mssi::draw {
namespace {

using Variables = std::map<std::string, Handle(Draw_Drawable3D)>;

// By result name. It is never freed, since DRAW may be gone by then.
std::map<std::string, Variables> &published() {
    static auto *all = new std::map<std::string, Variables>;
    return *all;
}

} // namespace

Names::Names(std::string name) : result(std::move(name)) {
    for (const auto &[variable, value] : published()[result])
        if (Draw::GetExisting(variable.c_str()) == value)
            Draw::Set(variable.c_str(), Handle(Draw_Drawable3D)());
    published().erase(result);
}

const char *Names::add(const std::string &ending) {
    return names.emplace_back(result + ending).c_str();
}

std::string Names::finish() const {
    std::string text;
    for (const std::string &name : names) {
        if (const Handle(Draw_Drawable3D) value = Draw::GetExisting(name.c_str()))
            published()[result][name] = value;
        text += text.empty() ? "" : " ";
        for (const char letter : name) {
            if (std::string(" \"$;[\\]{}").find(letter) != std::string::npos)
                text += '\\';
            text += letter;
        }
    }
    return text;
}

void publish_contact(double contact) {
    Draw::Set("mssi_contact", contact);
}

} // namespace mssi::draw
