# make             build/srkit               make test     unit, property and command tests
# make deps        install what is missing   make lint     formatters, linters, warnings as errors
# make demo        the main job on samples/  make install  under $(DESTDIR)$(PREFIX)
# docs/development.md has the other targets.

VERSION := 1.0.0

PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

PACKAGES := libyang libxml-2.0 jansson libpcap
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Expanded late, so that `make deps all` sees the libraries that `deps` has just installed.
package_flags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES)))
COMPILE_FLAGS = -std=c11 -D_GNU_SOURCE -DSRKIT_VERSION='"$(VERSION)"' -Ilib -I. $(package_flags) \
	$(CPPFLAGS) $(WARNINGS) -pthread
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^ $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm \
	$(LDLIBS)

MODULES := $(sort $(wildcard yang/*.yang))
PAGE_ASSETS := $(sort $(wildcard lib/report/html/assets/*.css lib/report/html/assets/*.js))
EMBEDDED := $(BUILD)/modules.o $(BUILD)/page_assets.o
LIB_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(shell find lib -name '*.c'))) $(EMBEDDED)
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(shell find cli -name '*.c')))

# Under -j, everything else waits for `deps` if it was asked for.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

# The README's commands build on every core. A -j on the command line goes first.
ifeq ($(MAKELEVEL)$(filter-out all deps demo test,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

.PHONY: all deps demo docs bench clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/srkit

$(BUILD)/srkit: $(CLI_OBJECTS) $(LIB_OBJECTS)
	$(LINK)

$(BUILD)/%.o: %.c Makefile | $(AFTER_DEPS) libraries
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(EMBEDDED): %.o: %.c | $(AFTER_DEPS) libraries
	$(CC) $(COMPILE_FLAGS) $(CFLAGS) -c -o $@ $<

$(BUILD)/modules.c: scripts/embed-modules $(MODULES) yang
	@mkdir -p $(@D)
	scripts/embed-modules $(MODULES) >$@

$(BUILD)/page_assets.c: scripts/embed-page $(PAGE_ASSETS) lib/report/html/assets
	@mkdir -p $(@D)
	scripts/embed-page $(PAGE_ASSETS) >$@

.PHONY: libraries
libraries: | $(AFTER_DEPS)
	@$(PKG_CONFIG) --exists $(PACKAGES) || \
		{ echo "srkit needs pkg-config and $(PACKAGES): on Debian, run 'make deps'" >&2; exit 1; }

deps:
	@scripts/install-packages build test

demo: $(BUILD)/srkit
	@scripts/demo $(BUILD)/srkit

docs: $(BUILD)/srkit
	scripts/generate-docs $< .

bench: $(BUILD)/srkit
	@scripts/install-packages test bench
	PYTHONDONTWRITEBYTECODE=1 bench/run $< $(BUILD)/bench $(BENCH_FLAGS)

clean:
	rm -rf $(BUILD)

include tests/tests.mk
include packaging/install.mk
-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(wildcard $(BUILD)/tests/*/*.d)
