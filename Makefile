# make            build the program and the library under build/
# make run        install what is missing, start the daemon and solve an example
# make test       install what is missing and run the tests
# make help       list every target
#
# Each part of the tree keeps its own rules in a *.mk file.

BUILD ?= build
CFLAGS ?= -O3 -g
# Debian's own interpreter is the one that sees the python3-* packages.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -pthread
SANITIZER = $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer)
# Ids and the checks for NaN need IEEE arithmetic, so fast-math flags are undone. At link time they
# would add start-up code that flushes tiny numbers to zero, even in a program that loads our library.
COMPILE = $(patsubst -Ofast,-O3,$(CC) $(LANGUAGE) $(WARNINGS) $(if $(WERROR),-Werror) $(SANITIZER) \
	$(CPPFLAGS) $(CFLAGS)) -fno-fast-math -ffp-contract=off
LINK = $(patsubst -Ofast,-O3,$(CC) -pthread $(SANITIZER) $(CFLAGS) $(LDFLAGS)) -fno-fast-math \
	-fno-unsafe-math-optimizations
# Runs make again on all processors, unless -j was given. The + lends it the job server.
SUBMAKE = +$(PARALLEL_MAKE)
PARALLEL_MAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean help

# A part sets PART_FLAGS for its objects, and adds to TIDY_FLAGS what the linter needs to read them.
$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(COMPILE) $(PART_FLAGS) -MMD -MP -c $< -o $@

# Each of these uses the variables of those before it. A source archive may hold only the first few.
BASIC_RULES = packaging/libraries.mk core/core.mk formats/formats.mk server/server.mk cli/cli.mk tests/tests.mk
include $(wildcard $(BASIC_RULES)) $(filter-out $(BASIC_RULES),$(wildcard core/*.mk clients/*.mk packaging/*.mk tests/*.mk tests/*/*.mk))
-include $(shell find $(addprefix $(BUILD)/,core formats server cli packaging tests) -name '*.d' 2>/dev/null)

all: ## Build the program and the library

clean: ## Remove everything that was built
	rm -rf $(BUILD)

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | sort | \
		awk -F'|' '{printf "  %-18s %s\n", $$1, $$2}'
