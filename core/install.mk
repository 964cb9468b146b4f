# Installing under PREFIX, or staged under DESTDIR for a package.

PREFIX ?= /usr/local
BINDIR ?= $(abspath $(PREFIX))/bin
LIBDIR ?= $(abspath $(PREFIX))/lib
INCLUDEDIR ?= $(abspath $(PREFIX))/include

# Outside /usr, programs built with pkg-config remember where the library is. A batch job then
# needs no LD_LIBRARY_PATH.
RPATH_FLAG = -Wl,-rpath,$${libdir}
PC_RPATH = $(if $(filter /usr/lib%,$(LIBDIR)),,$(RPATH_FLAG))
LIBRARY_FILES = $(notdir $(CORE_STATIC) $(CORE_SHARED)) $(SONAME) libpuncture.so pkgconfig/puncture.pc

.PHONY: install install-library uninstall

install: install-library all ## Install the program and the library (PREFIX, DESTDIR)
	install -D -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)/punctured'

install-library: $(CORE_STATIC) $(CORE_SHARED) ## Install the library alone: it needs only zlib
	install -D -m 644 core/include/puncture.h '$(DESTDIR)$(INCLUDEDIR)/puncture.h'
	install -d '$(DESTDIR)$(LIBDIR)/pkgconfig'
	install -m 644 $(CORE_STATIC) $(CORE_SHARED) '$(DESTDIR)$(LIBDIR)'
	ln -sf $(notdir $(CORE_SHARED)) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libpuncture.so'
	@sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@LIBDIR@|$(LIBDIR)|' \
		-e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		-e 's|@RPATH@|$(PC_RPATH)|' -e 's|@LIBS@|$(CORE_LIBS)|' \
		core/puncture.pc.in >'$(DESTDIR)$(LIBDIR)/pkgconfig/puncture.pc'
	@chmod 644 '$(DESTDIR)$(LIBDIR)/pkgconfig/puncture.pc'

uninstall: ## Remove what install put under PREFIX
	rm -f '$(DESTDIR)$(BINDIR)/punctured' '$(DESTDIR)$(INCLUDEDIR)/puncture.h' \
		$(foreach file,$(LIBRARY_FILES),'$(DESTDIR)$(LIBDIR)/$(file)')
