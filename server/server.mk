# The punctured program. All of it but main() is also archived, for C tests and fuzzers.

SERVER_PACKAGES = jansson libmicrohttpd sqlite3 libsodium hdf5 libcurl
SERVER_FLAGS := -Icore/include -Iserver \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(SERVER_PACKAGES) 2>/dev/null))
SERVER_LIBS := $(shell pkg-config --libs $(SERVER_PACKAGES) 2>/dev/null) $(CORE_LIBS)
SERVER_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard server/*/*.c))
SERVER_MAIN = $(BUILD)/server/cli/main.o
SERVER_STATIC = $(BUILD)/libserver.a
PROGRAM = $(BUILD)/punctured
TIDY_FLAGS += $(SERVER_FLAGS)

$(SERVER_OBJECTS): PART_FLAGS = $(SERVER_FLAGS)

$(SERVER_STATIC): $(filter-out $(SERVER_MAIN),$(SERVER_OBJECTS))
	@echo "  AR $@"
	@rm -f $@ && $(AR) qcs $@ $^

$(PROGRAM): $(SERVER_MAIN) $(SERVER_STATIC) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ $(SERVER_LIBS) -o $@

all: $(PROGRAM)
