// Seeded families of sections and Booleans. Without arguments this is a quick test on fixed seeds.
//
//     occt_families FAMILY COUNT FIRST_SEED [FOLDER]
//
// is a longer run, which saves the operands of each trial that is not right in FOLDER.
#include "families.hxx"

#include <BRepTools.hxx>

#include <array>
#include <cstdio>
#include <cstdlib>

#include "shape_checks.hxx"

using namespace families;

namespace {

struct Family {
    const char *name;
    Outcome (*make)(solids::Dice &dice);
    long quick_count;
    long known_refusals; // among those; see "Limits" in docs/booleans.md
};

Family all_families[] = {{"piercings", piercing, 600, 0},
                         {"twins", near_twins, 200, 12},
                         {"fuzzy", fuzzy_twins, 150, 0},
                         {"features", small_feature, 150, 0}};

// A longer run fails if more than one in so many is refused.
constexpr long TRIALS_PER_REFUSAL = 50;

std::array<long, 3> run(const Family &family, long count, uint64_t first, const char *folder) {
    std::array<long, 3> counts{};
    for (uint64_t seed = first; count > 0; seed++, count--) {
        solids::Dice dice(seed);
        const Outcome outcome = family.make(dice);
        counts[outcome.verdict]++;
        if (outcome.verdict == RIGHT)
            continue;
        const std::string name = std::to_string(seed);
        printf("seed %s, %s: %s\n", name.c_str(), outcome.verdict == WRONG ? "wrong" : "refused",
               outcome.text.c_str());
        if (folder) {
            BRepTools::Write(outcome.a, (folder + ("/" + name) + "-a.brep").c_str());
            BRepTools::Write(outcome.b, (folder + ("/" + name) + "-b.brep").c_str());
        }
    }
    printf("%s: %ld right, %ld refused, %ld wrong\n", family.name, counts[RIGHT], counts[REFUSED],
           counts[WRONG]);
    return counts;
}

void none_is_wrong(void **state) {
    const Family &family = *static_cast<const Family *>(*state);
    const std::array<long, 3> counts = run(family, family.quick_count, 0, nullptr);
    assert_int_equal(counts[WRONG], 0);
    assert_in_range(counts[REFUSED], 0, family.known_refusals);
}

} // namespace

int main(int argc, char **argv) {
    std::array<CMUnitTest, std::size(all_families)> tests{};
    for (size_t i = 0; i < tests.size(); i++) {
        Family &family = all_families[i];
        tests[i] = {family.name, none_is_wrong, nullptr, nullptr, &family};
        if (argc < 4 || argv[1] != std::string(family.name))
            continue;
        const long count = strtol(argv[2], nullptr, 10);
        const std::array<long, 3> counts =
            run(family, count, strtoull(argv[3], nullptr, 10), argc > 4 ? argv[4] : nullptr);
        return counts[WRONG] > 0 || counts[REFUSED] > count / TRIALS_PER_REFUSAL;
    }
    if (argc > 1) {
        puts("Usage: occt_families [piercings | twins | fuzzy | features COUNT FIRST_SEED "
             "[FOLDER]]");
        return 2;
    }
    return _cmocka_run_group_tests("families", tests.data(), tests.size(), nullptr, nullptr);
}
