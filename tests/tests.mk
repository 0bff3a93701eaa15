# The checks: included by the top Makefile.

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/test_*.c))) \
	$(BUILD)/tests/unit/trace_failures $(BUILD)/tests/unit/shortcuts $(BUILD)/tests/unit/static_routes $(BUILD)/tests/unit/schema_nodes
C_FILES = $(shell find cli lib tests -name '*.[ch]')
# With GNU parallel, bats runs a file on each core.
BATS_FLAGS ?= $(shell parallel --version 2>/dev/null | grep -q GNU && [ "$$(nproc)" -gt 1 ] && \
	echo --jobs "$$(nproc)" --no-parallelize-within-files)
BATS = SRKIT=$(abspath $(BUILD)/srkit) bats $(BATS_FLAGS)
# RUNNER='$(BATS)' gives the same verdicts, more slowly.
RUNNER = SRKIT=$(abspath $(BUILD)/srkit) tests/runner/run
TESTS ?= tests

.PHONY: update-golden test test-slow test-asan test-tsan test-frr test-browser test-install conformance fuzz run-fuzzers lint format

$(BUILD)/tests/unit/%: $(BUILD)/tests/unit/%.o $(BUILD)/tests/unit/unit.o $(LIB_OBJECTS)
	$(LINK)

test: $(BUILD)/srkit $(UNIT_TESTS)
	$(RUNNER) --filter-tags '!slow' $(TESTS)

# The property tests on random networks, and the limits that take seconds to reach.
test-slow: $(BUILD)/srkit $(UNIT_TESTS)
	$(RUNNER) --filter-tags slow $(TESTS)

# A run takes six times as long under ASan, so this takes the files that feed it faulty input, and
# one for each later stage. SANITIZED_TESTS=tests runs all, in about ten minutes.
SANITIZED_TESTS ?= $(patsubst %,tests/%.bats,commands pipelines project wrappers read_cli read_groups \
	read_braces read_openconfig live live_overlay features_together plan_configs plan_write protect_trace render_golden state \
	report survive unit) $(wildcard tests/dumps*.bats)

test-asan:
	SANITIZED=1 ASAN_OPTIONS=exitcode=99:malloc_context_size=0 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
		$(MAKE) test BUILD=$(BUILD)/asan CPPFLAGS=-DSRKIT_SANITIZE TESTS='$(SANITIZED_TESTS)' \
		CFLAGS='-O0 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all'

# libyang calls tzset(), which without TZ reallocates under a lock of glibc's that TSan cannot see.
test-tsan:
	TZ=UTC SANITIZED=1 TSAN_OPTIONS=exitcode=99 $(MAKE) test BUILD=$(BUILD)/tsan CC=clang \
		CFLAGS='-O0 -g1 -fsanitize=thread' TESTS=tests/threads.bats UNIT_TESTS=

test-frr: $(BUILD)/srkit
	$(BATS) tests/frr

# Debian's selenium is for Debian's own Python.
test-browser: $(BUILD)/srkit
	SRKIT=$(abspath $<) /usr/bin/python3 -B -m unittest discover --start-directory tests/browser --verbose

update-golden: $(BUILD)/srkit
	SRKIT=$(abspath $(BUILD)/srkit) tests/golden/update

test-install: $(BUILD)/srkit
	+SRKIT=$(abspath $<) bats tests/install

FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 120

fuzz:
	$(MAKE) run-fuzzers BUILD=$(BUILD)/fuzz CC=clang CPPFLAGS=-DSRKIT_SANITIZE \
		CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

run-fuzzers: $(FUZZERS:%=run-fuzzer-%)

$(BUILD)/corpus: tests/fuzz/seed.py
	PYTHONPATH=tests/lib python3 -B $< $@

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/fuzz.o $(BUILD)/tests/unit/unit.o $(LIB_OBJECTS)
	$(LINK) -fsanitize=fuzzer

RUN_FUZZER = $< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	-artifact_prefix=$(BUILD)/$(@:run-fuzzer-%=%)- $(BUILD)/corpus/$(@:run-fuzzer-%=%)

run-fuzzer-%: $(BUILD)/fuzz_% | $(BUILD)/corpus
	$(RUN_FUZZER)

# One reader of dumps, as in FUZZERS=dump-eos-isis: its corpus has only that reader's form.
run-fuzzer-dump-%: $(BUILD)/fuzz_dump | $(BUILD)/corpus
	$(RUN_FUZZER)

conformance: $(BUILD)/srkit
	$(BATS) tests/conformance

lint: export COMPILE_FLAGS_FOR_LINT = $(COMPILE_FLAGS)
lint: | $(AFTER_DEPS)
	@COMPILE_FLAGS=$$COMPILE_FLAGS_FOR_LINT CC='$(CC)' scripts/lint $(FILES)

format:
	@clang-format -i $(or $(FILES),$(C_FILES))
