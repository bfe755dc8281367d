"""One file of the bridge and the tools uses POSIX, and none of the core does."""

import unittest
from pathlib import Path

from sources import matches, sources, text_of

POSIX_FILE = Path("occt_ext/system/posix.cpp")

STANDARD_C = """assert ctype errno fenv float inttypes limits locale math setjmp signal stdalign
    stdarg stdatomic stdbool stddef stdint stdio stdlib string time wchar wctype""".split()

# These exist on Windows too: MinGW has getopt_long(), and the last comes with the compiler.
LIBRARIES = ["getopt", "iconv", "jansson", "zlib", "immintrin"]

# What POSIX adds to the standard headers. Strict C17 hides it, but g++ always shows it.
FUNCTIONS = """asprintf clock_gettime dprintf fdopen fileno flockfile fmemopen fseeko ftello
    getdelim gmtime_r kill localtime_r mkdtemp mkstemp nanosleep newlocale open_memstream pclose
    popen posix_memalign putenv realpath setenv sigaction sigprocmask sigsetjmp strcasecmp strdup
    strerror_r strncasecmp strndup strnlen strsignal strtok_r unsetenv uselocale""".split()

PATTERNS = [
    rf"#\s*include\s*<(?!mssi/|(?:{'|'.join(STANDARD_C + LIBRARIES)})\.h>)(.+\.h)>",
    rf"(?<![\w.>])({'|'.join(FUNCTIONS)})\s*\(",
    r"\b(ssize_t|pid_t|off_t|M_PI\w*|SIG(?:ALRM|BUS|CHLD|HUP|KILL|PIPE|QUIT|USR\d))\b",
    r"\b(_(?:GNU|POSIX_C|XOPEN|DEFAULT)_SOURCE)\b",
    r'"(/dev|/proc|/tmp)\b',
]


def uses_in(text):
    return [use for pattern in PATTERNS for use in matches(pattern, text)]


class Posix(unittest.TestCase):
    maxDiff = None

    def test_no_other_file_uses_it(self):
        others = [path for path in sources("occt_ext") + sources("core_c") if path != POSIX_FILE]
        uses = [f"{path}:{line} {use}" for path in others for line, use in uses_in(text_of(path))]
        self.assertEqual(uses, [])

    def test_each_kind_of_use_is_found(self):
        found = {use for _, use in uses_in(text_of(POSIX_FILE))}
        self.assertLessEqual({"unistd.h", "sys/wait.h", "fileno", "SIGBUS", "/dev"}, found)
        self.assertEqual(uses_in("// fileno()\n#define _GNU_SOURCE"), [(2, "_GNU_SOURCE")])


if __name__ == "__main__":
    unittest.main()
