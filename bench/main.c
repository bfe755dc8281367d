/* mssi-bench: prints the benchmark's tables as Markdown. */
#include "sections.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, LARGEST_SETTING = 3600 };

static const effort usual_effort = {.repeat_seconds = 0.3, .time_limit = 20};
static const effort quick_effort = {.repeat_seconds = 0, .time_limit = 1};

static const struct {
    const char *name, *summary;
    void (*print)(bench *run);
} sections[] = {
    {"race", "time and memory beside OCCT and SISL", race_section},
    {"stages", "time of each stage, cells and peak heap", stages_section},
    {"poles", "poles beside OCCT's at equal accuracy", poles_section},
    {"net", "growth with the control net, up to 316 x 316 poles", net_section},
    {"degree", "growth with the degree", degree_section},
    {"tolerance", "growth with the tolerance", tolerance_section},
    {"mapper", "the Mapper alone, up to a million points", mapper_section},
    {"threads", "several threads beside one", threads_section},
    {"vector", "the vector kernels beside the portable ones", vector_section},
};
enum { SECTIONS = sizeof sections / sizeof *sections };

static void print_usage(FILE *out) {
    fputs("Usage: mssi-bench [OPTION]... [SECTION]...\n\n"
          "  --quick      few and small inputs, each run once; the figures mean little\n"
          "  --alone      leave the peers out\n"
          "  --limit S    give a peer S whole seconds for one pair (default 20)\n"
          "  --threads N  for the section `threads` (default 2)\n\n"
          "Sections, all by default:\n",
          out);
    for (size_t i = 0; i < SECTIONS; i++)
        fprintf(out, "  %-11s  %s\n", sections[i].name, sections[i].summary);
    fputs(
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
        refuse(option, "needs a whole number from 1 to 3600");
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
        "A time is the best of the runs in %g s. \"?\" marks an answer with unresolved places.\n",
        run->peers.repeat_seconds);
#ifndef HAVE_SISL
    puts("SISL was not found when this program was built.");
#endif
}

int main(int argc, char **argv) {
    bench run = {.threads = 2};
    bool chosen[SECTIONS] = {false}, all = true;
    int limit = 0;
    for (char **word = argv + 1; word < argv + argc; word++) {
        const char *name = *word;
        if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
            print_usage(stdout);
            return EXIT_SUCCESS;
        }
        if (strcmp(name, "--quick") == 0) {
            run.quick = true;
        } else if (strcmp(name, "--alone") == 0) {
            run.alone = true;
        } else if (strcmp(name, "--limit") == 0) {
            limit = setting(name, *++word);
        } else if (strcmp(name, "--threads") == 0) {
            run.threads = setting(name, *++word);
        } else {
            chosen[section_named(name)] = true;
            all = false;
        }
    }
    run.peers = run.quick ? quick_effort : usual_effort;
    if (limit > 0)
        run.peers.time_limit = (unsigned)limit;

    print_heading(&run);
    for (size_t i = 0; i < SECTIONS; i++)
        if (all || chosen[i])
            sections[i].print(&run);
    if (run.faults > 0)
        fprintf(stderr, "mssi-bench: %d of mssi's runs went wrong\n", run.faults);
    return run.faults > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
