/* mssi-bench: prints the benchmark's tables as Markdown. */
#include "sections.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, LARGEST_SETTING = 100000, MEBIBYTE = 1 << 20 };

/* In MiB: three times what mssi takes for the largest pair. */
enum { USUAL_MEMORY = 2048 };

static const effort usual_effort = {.repeat_seconds = 0.3, .time_limit = 20};
static const effort quick_effort = {.repeat_seconds = 0, .time_limit = 1};

static const struct {
    const char *name, *summary;
    void (*print)(bench *run);
    bool on_models;
} sections[] = {
    {"race", "time and memory beside OCCT and SISL", race_section, false},
    {"stages", "time of each stage, cells and peak heap", stages_section, false},
    {"poles", "poles beside OCCT's at equal accuracy", poles_section, false},
    {"net", "growth with the control net, up to 316 x 316 poles", net_section, false},
    {"degree", "growth with the degree", degree_section, false},
    {"tolerance", "growth with the tolerance", tolerance_section, false},
    {"mapper", "the Mapper alone, up to a million points", mapper_section, false},
    {"threads", "several threads beside one", threads_section, false},
    {"vector", "the vector kernels beside the portable ones", vector_section, false},
    {"sections", "sections with planes and a moved copy beside OCCT", sections_section, true},
    {"slices", "layers beside OCCT's sections", slices_section, true},
    {"booleans", "cut, fuse and common beside OCCT", booleans_section, true},
};
enum { SECTIONS = sizeof sections / sizeof *sections };

static void print_usage(FILE *out) {
    fputs("Usage: mssi-bench [OPTION]... [SECTION]... [MODEL]...\n\n"
          "  --quick      few and small inputs, each run once; the figures mean little\n"
          "  --alone      leave the peers out\n"
          "  --limit S    give a peer S whole seconds for one job (default 20)\n"
          "  --memory M   let each contender grow by M MiB (default 2048)\n"
          "  --threads N  for `threads` and `sections` (default 2)\n\n"
          "Sections, all by default:\n",
          out);
    for (size_t i = 0; i < SECTIONS; i++)
        fprintf(out, "  %-11s  %s\n", sections[i].name, sections[i].summary);
    fputs(
        "\nA MODEL is a file that `mssi` reads, with a dot or a slash in its name. The last three\n"
        "sections take the models in place of their own solids, and are then the default.\n"
        "\nExit status 1 means that mssi failed, left a place unresolved or was not repeatable.\n",
        out);
}

_Noreturn static void refuse(const char *word, const char *why) {
    fprintf(stderr, "mssi-bench: '%s' %s; see --help\n", word, why);
    exit(EXIT_USAGE);
}

static int setting(const char *option, const char *value) {
    char *end = NULL;
    const long number = value ? strtol(value, &end, 10) : 0;
    if (number < 1 || number > LARGEST_SETTING || *end)
        refuse(option, "needs a whole number from 1 to 100000");
    return (int)number;
}

static size_t section_named(const char *name) {
    for (size_t i = 0; i < SECTIONS; i++)
        if (strcmp(name, sections[i].name) == 0)
            return i;
    refuse(name, "is no option or section");
}

/* Only Linux names the processor in this file. */
static void print_processor(void) {
    static const char key[] = "model name\t: ";
    char line[256];
    FILE *file = fopen("/proc/cpuinfo", "r");
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, key, strlen(key)) == 0) {
            printf("%.*s, ", (int)strcspn(line + strlen(key), "\n"), line + strlen(key));
            break;
        }
    if (file)
        fclose(file);
    printf("%ld processors.\n", sysconf(_SC_NPROCESSORS_ONLN));
}

static void print_heading(const bench *run) {
    printf("# mssi %s beside OCCT %s\n\n", mssi_version(), occt_version());
    print_processor();
    printf(
        "A time is the best of the runs in %g s. \"?\" marks an answer with unresolved places,\n"
        "\">\" a run out of time, and \"memory\" one that grew by more than %zu MiB.\n"
        "In a median, a peer out of time counts with its limit, and one that fails is left out.\n"
        "Where mssi has no whole answer, the ratio counts as 1 at most.\n",
        run->peers.repeat_seconds, run->peers.memory_limit / MEBIBYTE);
#ifndef HAVE_SISL
    puts("SISL was not found when this program was built.");
#endif
}

static void add_model(bench *run, model *solid) {
    if (!solid)
        exit(EXIT_USAGE);
    run->models[run->model_count++] = solid;
}

/* Marks the sections to print. */
static void read_arguments(char **words, bench *run, bool chosen[SECTIONS]) {
    bool named = false;
    int limit = 0, memory = USUAL_MEMORY;
    for (char **word = words; *word; word++) {
        const char *name = *word;
        if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
            print_usage(stdout);
            exit(EXIT_SUCCESS);
        }
        if (strcmp(name, "--quick") == 0)
            run->quick = true;
        else if (strcmp(name, "--alone") == 0)
            run->alone = true;
        else if (strcmp(name, "--limit") == 0)
            limit = setting(name, *++word);
        else if (strcmp(name, "--memory") == 0)
            memory = setting(name, *++word);
        else if (strcmp(name, "--threads") == 0)
            run->threads = setting(name, *++word);
        else if (name[0] != '-' && strpbrk(name, "./"))
            add_model(run, model_from_file(name));
        else
            named = chosen[section_named(name)] = true;
    }
    for (size_t i = 0; i < SECTIONS && !named; i++)
        chosen[i] = run->model_count == 0 || sections[i].on_models;
    run->peers = run->quick ? quick_effort : usual_effort;
    run->peers.memory_limit = (size_t)memory * MEBIBYTE;
    if (limit > 0)
        run->peers.time_limit = (unsigned)limit;
}

static void add_own_models(bench *run) {
    for (size_t i = 0; i < (run->quick ? 1 : OWN_MODELS); i++)
        add_model(run, own_model(i));
}

int main(int argc, char **argv) {
    bench run = {.threads = 2, .models = calloc((size_t)argc + OWN_MODELS, sizeof(model *))};
    if (!run.models) {
        perror("mssi-bench");
        return EXIT_FAILURE;
    }
    bool chosen[SECTIONS] = {false};
    read_arguments(argv + 1, &run, chosen);

    print_heading(&run);
    for (size_t i = 0; i < SECTIONS; i++) {
        if (chosen[i] && sections[i].on_models && run.model_count == 0)
            add_own_models(&run);
        if (chosen[i])
            sections[i].print(&run);
    }
    for (size_t i = 0; i < run.model_count; i++)
        model_free(run.models[i]);
    free(run.models);
    if (run.faults > 0)
        fprintf(stderr, "mssi-bench: %d of mssi's runs went wrong\n", run.faults);
    return run.faults > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
