# The C tests of server/formats, server/input and server/output.

FORMATS_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/formats/test_*.c))

$(BUILD)/tests/formats/%.o: PART_FLAGS = $(SERVER_FLAGS)

$(FORMATS_TESTS): %: %.o $(SERVER_STATIC) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lcmocka $(SERVER_LIBS) -o $@

test-core: $(FORMATS_TESTS:=.run)
