# What goes with the program (the man page, completions and docs), and the packages of it all.

.PHONY: install-manual install-documents uninstall-manual deb dist

DATADIR ?= $(abspath $(PREFIX))/share
DOCDIR ?= $(DATADIR)/doc/punctured
INSTALLED_man = $(DATADIR)/man/man1/punctured.1
INSTALLED_bash = $(DATADIR)/bash-completion/completions/punctured
INSTALLED_zsh = $(ZSHDIR)/_punctured
ZSHDIR ?= $(DATADIR)/zsh/site-functions

DESCRIPTIONS = $(addprefix $(BUILD)/punctured.,man bash zsh)
DOCUMENTS = LICENSE CITATION.cff README.md $(shell find docs examples schema -type f)

# A tool that is not installed writes them from the program's tables of commands and options.
DESCRIBE = $(BUILD)/packaging/describe
DESCRIBE_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard packaging/manual/*.c))
DESCRIBE_PARTS = $(DESCRIBE_OBJECTS) $(CLI_STATIC) $(SERVER_ARCHIVES)

$(DESCRIBE_OBJECTS): PART_FLAGS = $(SERVER_FLAGS)
$(DESCRIBE_OBJECTS): | $(SERVER_LIBRARIES:%=$(BUILD)/libraries/%.ok)
$(DESCRIBE): $(DESCRIBE_PARTS)
	@echo "  LD $@"
	@$(LINK) $^ $(SERVER_LIBS) -o $@

$(DESCRIPTIONS): $(BUILD)/punctured.%: $(DESCRIBE)
	@echo "  GEN $@"
	@$< $* >$@ || { echo "$< was built, but does not run here. If it is for another processor," \
		"use make MANUAL=no, which leaves out the man page and the completions." >&2; false; }

# A build for another processor cannot run that tool.
ifneq ($(MANUAL),no)
all: $(DESCRIPTIONS)
install: install-manual
endif
install: install-documents
uninstall: uninstall-manual

install-manual: $(DESCRIPTIONS)
	install -D -m 644 $(BUILD)/punctured.man '$(DESTDIR)$(INSTALLED_man)'
	install -D -m 644 $(BUILD)/punctured.bash '$(DESTDIR)$(INSTALLED_bash)'
	install -D -m 644 $(BUILD)/punctured.zsh '$(DESTDIR)$(INSTALLED_zsh)'

install-documents:
	install -D -m 644 packaging/NOTICE '$(DESTDIR)$(DOCDIR)/NOTICE'
	@for file in $(DOCUMENTS); do install -D -m 644 $$file '$(DESTDIR)$(DOCDIR)'/$$file || exit; done

uninstall-manual:
	rm -f $(foreach kind,man bash zsh,'$(DESTDIR)$(INSTALLED_$(kind))')
	@rm -f $(foreach file,NOTICE $(DOCUMENTS),'$(DESTDIR)$(DOCDIR)/$(file)')

DEB_MAINTAINER ?= The punctured contributors <root@localhost>
DEB_STAGE = $(abspath $(BUILD))/deb/debian/punctured

deb: ## Build a Debian package of the program and the library
	@.ci/install build deb
	@$(SUBMAKE) all
	@rm -rf $(BUILD)/deb
	@$(SUBMAKE) -s install DESTDIR='$(DEB_STAGE)' PREFIX=/usr ZSHDIR=/usr/share/zsh/vendor-completions \
		LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	@packaging/deb.sh '$(BUILD)' $(VERSION) '$(DEB_MAINTAINER)' '$(CHART_JS)'

dist: $(CHART_JS) ## Build the source archive, and a Spack repository that installs it
	@packaging/dist.sh '$(BUILD)' $(VERSION) '$(CHART_JS)' $(BUNDLED_CHART_JS)
