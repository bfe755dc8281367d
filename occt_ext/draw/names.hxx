#ifndef MSSI_DRAW_NAMES_HXX
#define MSSI_DRAW_NAMES_HXX

#include <string>
#include <vector>

namespace mssi::draw {

// The variables that one command publishes under one result name.
class Names {
  public:
    // Unsets those of the last command under this name, unless they have been given new values.
    explicit Names(std::string name);

    // Returns the result name with this ending, which lives until the next one is added.
    const char *add(const std::string &ending = "");

    // To be called once all are set: remembers them, and gives them as a Tcl list.
    [[nodiscard]] std::string finish() const;

  private:
    std::string result;
    std::vector<std::string> names;
};

// Sets the DRAW number mssi_contact to the largest contact distance that a command has used.
void publish_contact(double contact);

} // namespace mssi::draw

#endif
