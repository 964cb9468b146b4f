# Finding the libraries, and checking them once before anything is compiled against them.

# Before version 4.4, make keeps the variables of its command line from $(shell).
LIBRARY_SETTINGS := $(foreach name,$(filter PKG_CONFIG% %_ROOT %_CFLAGS %_LIBS,$(.VARIABLES)), \
	$(if $(filter command,$(origin $(name))),$(name)='$($(name))'))
FIND_LIBRARIES = $(LIBRARY_SETTINGS) CC='$(CC)' packaging/libraries.sh

library_flags = $(patsubst -I%,-isystem %,$(filter-out -I/usr/include, \
	$(shell $(FIND_LIBRARIES) cflags $(1))))
library_links = $(shell $(FIND_LIBRARIES) libs $(1))

$(BUILD)/libraries/%.ok: packaging/libraries.sh packaging/libraries.txt
	@mkdir -p $(@D)
	@$(FIND_LIBRARIES) check $* $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
	@touch $@
