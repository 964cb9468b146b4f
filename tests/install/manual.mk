# The writer of the man page and the completions, linked with made-up commands.

NEW_COMMAND = $(BUILD)/tests/install/new_command
test-program: $(NEW_COMMAND)

$(NEW_COMMAND).o: PART_FLAGS = $(SERVER_FLAGS)
$(NEW_COMMAND): $(NEW_COMMAND).o $(DESCRIBE_PARTS)
	@echo "  LD $@"
	@$(LINK) $^ $(SERVER_LIBS) -o $@
