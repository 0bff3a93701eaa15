# Installing and packaging: included by the top Makefile.

BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/srkit
ZSHDIR ?= $(DATADIR)/zsh/site-functions
INSTALL ?= install

# SOURCE:DESTINATION, for all but the program.
DATA_FILES = man/srkit.1:MANDIR/man1/srkit.1 man/srkit.5:MANDIR/man5/srkit.5 \
	completions/srkit.bash:DATADIR/bash-completion/completions/srkit \
	completions/_srkit:ZSHDIR/_srkit \
	completions/srkit.fish:DATADIR/fish/vendor_completions.d/srkit.fish \
	$(foreach file,README.md $(wildcard docs/*.md samples/*.md samples/*/* samples/*/.srkit.json),$(file):DOCDIR/$(file))

# A destination starts with the name of a variable, whose value may hold spaces.
source_of = $(word 1,$(subst :, ,$1))
variable_of = $(word 1,$(subst /, ,$(word 2,$(subst :, ,$1))))
target_of = "$(DESTDIR)$($(variable_of))/$(patsubst $(source_of):$(variable_of)/%,%,$1)"

define each_line
$1

endef

.PHONY: install uninstall deb

install: $(BUILD)/srkit
	$(INSTALL) -D -m 755 $< "$(DESTDIR)$(BINDIR)/srkit"
	$(foreach pair,$(DATA_FILES),$(call each_line,@$(INSTALL) -D -m 644 $(call source_of,$(pair)) $(call target_of,$(pair))))

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/srkit"
	@rm -f $(foreach pair,$(DATA_FILES),$(call target_of,$(pair)))
	@[ ! -d "$(DESTDIR)$(DOCDIR)" ] || find "$(DESTDIR)$(DOCDIR)" -depth -type d -empty -delete

deb: $(BUILD)/srkit
	@scripts/install-packages deb
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/root PREFIX=/usr ZSHDIR=/usr/share/zsh/vendor-completions
	packaging/build-deb $(VERSION) $(BUILD)/deb $(BUILD)
