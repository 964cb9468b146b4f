# The C tests of formats/.

FORMATS_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/formats/test_*.c))

$(BUILD)/tests/formats/%.o: PART_FLAGS = $(FORMAT_FLAGS)

$(FORMATS_TESTS): %: %.o $(FORMAT_STATIC) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lcmocka $(SERVER_LIBS) -o $@

test-core: $(FORMATS_TESTS:=.run)
