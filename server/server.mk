# The daemon, as an archive for the program, the C tests and the fuzzers.

SERVER_LIBRARIES = JANSSON MICROHTTPD SQLITE SODIUM HDF5 LIBCURL
SERVER_FLAGS := -Icore/include -I. -Iserver $(call library_flags,$(SERVER_LIBRARIES) ZLIB)
SERVER_LIBS := $(call library_links,$(SERVER_LIBRARIES)) $(CORE_LIBS)
SERVER_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard server/*/*.c))
SERVER_STATIC = $(BUILD)/libserver.a
SERVER_ARCHIVES = $(SERVER_STATIC) $(FORMAT_STATIC) $(CORE_STATIC)
TIDY_FLAGS += $(SERVER_FLAGS)

$(SERVER_OBJECTS): PART_FLAGS = $(SERVER_FLAGS)
$(SERVER_OBJECTS): | $(SERVER_LIBRARIES:%=$(BUILD)/libraries/%.ok)

# Files built into the program. A directory is a prerequisite so that removing a file is noticed.
# The source archive brings its own Chart.js, because few systems have a package of it.
BUNDLED_CHART_JS = server/web/vendor/chart.min.js
CHART_JS ?= $(or $(wildcard $(BUNDLED_CHART_JS)),/usr/share/javascript/chart.js/chart.min.js)
EMBEDDED_migrations = $(sort $(wildcard migrations/*.sql))
EMBEDDED_schemas = $(sort $(wildcard schema/*.json))
EMBEDDED_pages = $(sort $(wildcard $(addprefix server/web/*.,html css js svg)))
EMBEDDED = $(addprefix $(BUILD)/server/embedded/,migrations schemas pages)

$(BUILD)/server/embedded/migrations.c: migrations $(EMBEDDED_migrations)
$(BUILD)/server/embedded/schemas.c: schema $(EMBEDDED_schemas)
$(BUILD)/server/embedded/pages.c: $(wildcard server/web) $(EMBEDDED_pages) $(CHART_JS)
$(BUILD)/server/embedded/pages.c: EMBEDDED_pages += chart.js=$(CHART_JS)

$(EMBEDDED:=.c): $(BUILD)/server/embedded/%.c: server/base/embed.sh
	@mkdir -p $(@D)
	@server/base/embed.sh embedded_$* $(EMBEDDED_$*) >$@

$(EMBEDDED:=.o): %.o: %.c server/base/embedded.h
	@echo "  CC $<"
	@$(COMPILE) -Iserver -c $< -o $@

$(CHART_JS):
	@echo "$@ is missing: install libjs-chart.js, build from the source archive, or set" \
		"CHART_JS to chart.min.js of Chart.js 3. See docs/start/install.md." >&2
	@false

$(SERVER_STATIC): $(SERVER_OBJECTS) $(EMBEDDED:=.o)
	@echo "  AR $@"
	@rm -f $@ && $(AR) qcs $@ $^
