# Installing under PREFIX, or staged under DESTDIR for a package.

PREFIX ?= /usr/local
BINDIR ?= $(abspath $(PREFIX))/bin
LIBDIR ?= $(abspath $(PREFIX))/lib
INCLUDEDIR ?= $(abspath $(PREFIX))/include

# Outside /usr, programs built with pkg-config remember where the library is. A batch job then
# needs no LD_LIBRARY_PATH.
RPATH_FLAG = -Wl,-rpath,$${libdir}
PC_RPATH = $(if $(filter /usr/lib%,$(LIBDIR)),,$(RPATH_FLAG))
LIBRARY_FILES = $(notdir $(CORE_STATIC) $(CORE_SHARED)) $(SONAME) libpuncture.so pkgconfig/puncture.pc \
	cmake/puncture/puncture-config.cmake cmake/puncture/puncture-config-version.cmake
# The Fortran module goes as source, since a compiled one suits only one version of one compiler.
INCLUDE_FILES = core/include/puncture.h core/include/puncture.f90

# Fills in the template $(1), and puts it in the folder $(2) of LIBDIR.
install_template = file='$(DESTDIR)$(LIBDIR)/$(2)/$(basename $(notdir $(1)))' && \
	sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@LIBDIR@|$(LIBDIR)|' \
		-e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@VERSION@|$(VERSION)|' -e 's|@SONAME@|$(SONAME)|' \
		-e 's|@RPATH@|$(PC_RPATH)|' -e 's|@LIBS@|$(strip $(CORE_LIBS))|' \
		-e "s|@LIB_TO_INCLUDE@|$$(realpath -m --relative-to='$(DESTDIR)$(LIBDIR)' '$(DESTDIR)$(INCLUDEDIR)')|" \
		$(1) >"$$file" && chmod 644 "$$file"

.PHONY: library install install-library uninstall

library: $(CORE_STATIC) $(CORE_SHARED) ## Build the library alone: it needs only zlib and LAPACK

install: install-library all ## Install the program and the library (PREFIX, DESTDIR)
	install -D -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)/punctured'

install-library: library ## Install the library alone, with its Fortran module and CMake package
	install -d '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(LIBDIR)/cmake/puncture'
	install -m 644 $(INCLUDE_FILES) '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(CORE_STATIC) $(CORE_SHARED) '$(DESTDIR)$(LIBDIR)'
	ln -sf $(notdir $(CORE_SHARED)) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libpuncture.so'
	@$(call install_template,core/puncture.pc.in,pkgconfig)
	@$(call install_template,core/puncture-config.cmake.in,cmake/puncture)
	@$(call install_template,core/puncture-config-version.cmake.in,cmake/puncture)

uninstall: ## Remove what install put under PREFIX
	rm -f '$(DESTDIR)$(BINDIR)/punctured' \
		$(foreach file,$(notdir $(INCLUDE_FILES)),'$(DESTDIR)$(INCLUDEDIR)/$(file)') \
		$(foreach file,$(LIBRARY_FILES),'$(DESTDIR)$(LIBDIR)/$(file)')
