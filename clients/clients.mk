# libTwoPunctures, which holds all of libpuncture so that it is the only library to link.

TWOPUNCTURES_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard clients/common/*.c clients/twopunctures/*.c))
TWOPUNCTURES_STATIC = $(BUILD)/libTwoPunctures.a
TWOPUNCTURES_SHARED = $(BUILD)/libTwoPunctures.so
TWOPUNCTURES_HEADERS = clients/twopunctures/TwoPunctures.h $(wildcard clients/grchombo/*.hpp clients/grteclyn/*.hpp)
GRTECLYN_SOURCE = $(PREFIX)/share/grteclyn/Source
TIDY_FLAGS += -Iclients/common -Iclients/twopunctures

$(TWOPUNCTURES_OBJECTS): PART_FLAGS := -Icore/include -Iclients/common $(call library_flags,ZLIB) \
	-fPIC -fvisibility=hidden -fno-math-errno
$(TWOPUNCTURES_OBJECTS): | $(BUILD)/libraries/ZLIB.ok
-include $(TWOPUNCTURES_OBJECTS:.o=.d)

$(TWOPUNCTURES_STATIC): $(CORE_OBJECTS) $(TWOPUNCTURES_OBJECTS)
	@echo "  AR $@"
	@rm -f $@ && $(AR) qcs $@ $^

$(TWOPUNCTURES_SHARED): $(filter-out %/checksum.o,$(TWOPUNCTURES_OBJECTS)) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) -shared -Wl,-soname,$(@F) -Wl,--exclude-libs,ALL $^ $(CORE_LIBS) -o $@

all: $(TWOPUNCTURES_STATIC) $(TWOPUNCTURES_SHARED)

.PHONY: install-twopunctures uninstall-twopunctures

# No part of `install`, so that it never takes the place of the real library unasked.
install-twopunctures: $(TWOPUNCTURES_STATIC) $(TWOPUNCTURES_SHARED) ## Install the replacement for TwoPunctures (PREFIX)
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)' '$(DESTDIR)$(GRTECLYN_SOURCE)'
	install -m 644 $(TWOPUNCTURES_HEADERS) '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $^ '$(DESTDIR)$(LIBDIR)'
	sed 's|@INCLUDEDIR@|$(abspath $(INCLUDEDIR))|; s|@LIBDIR@|$(abspath $(LIBDIR))|' \
		clients/grteclyn/Make.package.in >'$(DESTDIR)$(GRTECLYN_SOURCE)/Make.package'
	chmod 644 '$(DESTDIR)$(GRTECLYN_SOURCE)/Make.package'

uninstall-twopunctures: ## Remove what install-twopunctures put under PREFIX
	rm -f $(foreach file,$(notdir $(TWOPUNCTURES_HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/$(file)') \
		$(foreach kind,a so,'$(DESTDIR)$(LIBDIR)/libTwoPunctures.$(kind)') \
		'$(DESTDIR)$(GRTECLYN_SOURCE)/Make.package'
