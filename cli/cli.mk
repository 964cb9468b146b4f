# The punctured program: its subcommands, linked with the daemon, the formats and the library.

CLI_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard cli/*.c))
CLI_MAIN = $(BUILD)/cli/main.o
CLI_STATIC = $(BUILD)/libcli.a
PROGRAM = $(BUILD)/punctured

$(CLI_OBJECTS): PART_FLAGS = $(SERVER_FLAGS)
$(CLI_OBJECTS): | $(SERVER_LIBRARIES:%=$(BUILD)/libraries/%.ok)

$(CLI_STATIC): $(filter-out $(CLI_MAIN),$(CLI_OBJECTS))
	@echo "  AR $@"
	@rm -f $@ && $(AR) qcs $@ $^

$(PROGRAM): $(CLI_MAIN) $(CLI_STATIC) $(SERVER_ARCHIVES)
	@echo "  LD $@"
	@$(LINK) $^ $(SERVER_LIBS) -o $@

all: $(PROGRAM)

.PHONY: run
run: ## Install what is missing, build, start the daemon and solve an example
	@.ci/install build
	@$(SUBMAKE) all
	@exec packaging/run.sh $(PROGRAM) examples/gw150914.json
