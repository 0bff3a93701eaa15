# Installing and packaging: included by the top Makefile.

BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/srkit
ZSHDIR ?= $(DATADIR)/zsh/site-functions
INSTALL ?= install

DOCS = README.md $(wildcard docs/*.md docs/*.png docs/*/*.md samples/*.md samples/*/* samples/*/.srkit.json)

# Runs the shell command $1 for each file but the program, with $$from and $$to set.
define for_each_file
set -e; each() { from=$$1 to="$(DESTDIR)$$2"; $1; }; \
each man/srkit.1 "$(MANDIR)/man1/srkit.1"; \
each man/srkit.5 "$(MANDIR)/man5/srkit.5"; \
each completions/srkit.bash "$(DATADIR)/bash-completion/completions/srkit"; \
each completions/_srkit "$(ZSHDIR)/_srkit"; \
each completions/srkit.fish "$(DATADIR)/fish/vendor_completions.d/srkit.fish"; \
for file in $(DOCS); do each "$$file" "$(DOCDIR)/$$file"; done
endef

.PHONY: install uninstall deb

install: $(BUILD)/srkit
	$(INSTALL) -D -m 755 $< "$(DESTDIR)$(BINDIR)/srkit"
	@$(call for_each_file,$(INSTALL) -D -m 644 "$$from" "$$to")

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/srkit"
	@$(call for_each_file,rm -f "$$to")
	@[ ! -d "$(DESTDIR)$(DOCDIR)" ] || find "$(DESTDIR)$(DOCDIR)" -depth -type d -empty -delete

deb: $(BUILD)/srkit
	@scripts/install-packages deb
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/root PREFIX=/usr ZSHDIR=/usr/share/zsh/vendor-completions
	packaging/build-deb $(VERSION) $(BUILD)/deb $(BUILD)
