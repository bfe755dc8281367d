// Results in the JSON form of docs/results.md.
#ifndef MSSI_REPORT_JSON_HXX
#define MSSI_REPORT_JSON_HXX

#include <mssi/mssi.h>

#include <jansson.h>

#include <initializer_list>
#include <string>
#include <utility>

namespace mssi {

// A Jansson value. Copies share it.
class Json {
  public:
    // Takes over `made`, and throws if it is null.
    explicit Json(json_t *made);
    Json(double number); // null if it is not finite
    Json(size_t index);  // null for MSSI_NO_INDEX
    Json(int integer);
    Json(const char *text); // bytes that are not UTF-8 become "?"
    Json(const std::string &text);
    Json(const Json &other);
    Json &operator=(Json other);
    ~Json();

    static Json null();
    static Json truth(bool value);
    static Json object(std::initializer_list<std::pair<const char *, Json>> members = {});
    static Json array(std::initializer_list<Json> items = {});

    // The array of item(0) to item(count - 1).
    template <class Item>
    static Json array_of(size_t count, Item item) {
        Json items = array();
        for (size_t i = 0; i < count; i++)
            items.append(item(i));
        return items;
    }
    template <class Value>
    static Json values(const Value *values, size_t count) {
        return array_of(count, [&](size_t i) { return Json(values[i]); });
    }

    void set(const char *key, const Json &value);
    void append(const Json &value);
    [[nodiscard]] json_t *get() const {
        return value_;
    }

    // One line, whose numbers read back to the same doubles.
    [[nodiscard]] std::string text() const;

  private:
    json_t *value_;
};

Json curve_json(const mssi_curve *given); // null for none
Json conic_json(const mssi_conic &conic);

// All keys but "seconds". With `detail`, also the cells and the Mapper graph.
Json result_json(const mssi_result *result, bool detail);

} // namespace mssi

#endif
