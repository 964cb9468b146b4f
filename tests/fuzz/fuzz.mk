# Fuzzing with libFuzzer. corpus/TARGET holds the seeds and every input that once broke a target;
# make test replays them all.

FUZZ_SECONDS ?= 30
FUZZ_TARGETS = $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_BUILD = $(BUILD)/tests/fuzz

.PHONY: fuzz $(FUZZ_TARGETS:%=replay-%) $(FUZZ_TARGETS:%=fuzz-%)

$(FUZZ_BUILD)/%.o: PART_FLAGS = $(FORMAT_FLAGS)

$(FUZZ_TARGETS:%=$(FUZZ_BUILD)/replay_%): $(FUZZ_BUILD)/replay_%: $(FUZZ_BUILD)/fuzz_%.o \
		$(FUZZ_BUILD)/replay.o $(CLI_STATIC) $(SERVER_ARCHIVES)
	@echo "  LD $@"
	@$(LINK) $^ $(SERVER_LIBS) -o $@

$(FUZZ_TARGETS:%=$(FUZZ_BUILD)/libfuzzer_%): $(FUZZ_BUILD)/libfuzzer_%: $(FUZZ_BUILD)/fuzz_%.o \
		$(FORMAT_STATIC) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) -fsanitize=fuzzer $^ $(SERVER_LIBS) -o $@

# Solution files are seeded by solving, so that the seeds always have the present format.
$(FUZZ_BUILD)/grown/solution/%.punc: tests/fuzz/seeds/%.json $(PROGRAM)
	@mkdir -p $(@D)
	@$(PROGRAM) solve $< -o $@ >/dev/null

replay-solution fuzz-solution: $(patsubst tests/fuzz/seeds/%.json,$(FUZZ_BUILD)/grown/solution/%.punc, \
	$(wildcard tests/fuzz/seeds/*.json))

$(FUZZ_TARGETS:%=replay-%): replay-%: $(FUZZ_BUILD)/replay_%
	@$< $(filter %.punc,$^) $(wildcard tests/fuzz/corpus/$*/*)

test-core: $(FUZZ_TARGETS:%=replay-%)

fuzz: ## Fuzz each parser for FUZZ_SECONDS; an input that breaks one is saved in its corpus
	@.ci/install build fuzz
	@$(SUBMAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g -Wno-pass-failed' \
		SANITIZE=address,undefined,fuzzer-no-link $(FUZZ_TARGETS:%=fuzz-%)

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: $(FUZZ_BUILD)/libfuzzer_%
	@mkdir -p $(FUZZ_BUILD)/grown/$* tests/fuzz/corpus/$*
	@$< -max_total_time=$(FUZZ_SECONDS) -timeout=5 -malloc_limit_mb=512 \
		-verbosity=0 -print_funcs=0 -print_final_stats=1 -artifact_prefix=tests/fuzz/corpus/$*/ \
		$(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(FUZZ_BUILD)/grown/$* tests/fuzz/corpus/$*
