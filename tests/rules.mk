# Tests and linters; docs/testing.md describes them.

UNIT_SOURCES := $(sort $(shell find tests/unit -name 'test_*.c'))
UNIT_SUPPORT := $(filter-out $(UNIT_SOURCES),$(call sources,tests/unit))
UNIT_TESTS := $(patsubst tests/%.c,$(BUILD)/%,$(UNIT_SOURCES))
TEST_INCLUDES := -Itests/unit
# Only on x86-64 with gcc-multilib, which a cross compiler's package displaces.
HAS_I386 := $(shell $(CC) -m32 -E -include errno.h -x c /dev/null >/dev/null 2>&1 && echo yes)

# Check's macros convert freely.
$(BUILD)/sanitized/tests/%.o: WARNINGS := -Wall -Wextra $(TEST_INCLUDES)

$(BUILD)/sanitized/libsupport.a: $(call objects,sanitized,$(UNIT_SUPPORT))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/unit/%: $(BUILD)/sanitized/tests/unit/%.o $(BUILD)/sanitized/libsupport.a \
		$(BUILD)/sanitized/libcohil.a
	@mkdir -p $(@D)
	$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $$(pkg-config --libs check) $(LIBRARIES)

.PHONY: test test-programs
test-programs: all $(BUILD)/cohil-sanitized $(UNIT_TESTS)

# `make test ONLY="unit/od vcan"` runs some.
test:
	@$(NEED) build test
	@echo Building the program and its tests
	@$(MAKE) $(PARALLEL) -s test-programs
	@tests/tools/run-tests $(ONLY)

C_FILES := $(shell find src include tests docs -name node_modules -prune -o \
	'(' -name '*.[ch]' -o -name '*.cpp' ')' -print)
linted = $(patsubst %,$(BUILD)/lint/%.ok,$(1))

# $(call scripts,INTERPRETER): the programs without an extension that it runs.
scripts = $(shell grep -rlE '^\#!.*/$(1)$$' .ci tests --exclude-dir=node_modules)

.PHONY: lint lint-c lint-others
lint:
	@$(NEED) build lint
	@$(MAKE) $(PARALLEL) -k lint-c lint-others

lint-others:
	shellcheck $(call scripts,bash) src/cli/completion.bash
	flake8 tests docs $(call scripts,python3)
	mypy --strict --cache-dir $(BUILD)/mypy-examples docs/examples/plc/plc.py
	mandoc -Tlint $(MAN_PAGES)

lint-c: $(call linted,$(C_FILES))

# Headers and C++ have only their layout checked.
$(BUILD)/lint/%.ok: % .clang-format
	@mkdir -p $(@D)
	@clang-format --dry-run --Werror $<
	@touch $@

# What clang says, with the checked C library that Ubuntu compiles against by default; what it says
# for 32-bit ARM; and gcc with that processor's word and char, since gcc's own cross compiler cannot
# be installed beside gcc-multilib.
ARM_HEADERS := /usr/arm-linux-gnueabihf/include
SYNTAX = $(LANGUAGE) $(WARNINGS) -Werror -fsyntax-only $<
define OTHER_COMPILERS
clang -O2 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 $(SYNTAX)
clang --target=arm-linux-gnueabihf -isystem $(ARM_HEADERS) $(SYNTAX)
$(if $(HAS_I386),$(CC) -m32 -funsigned-char -Wno-psabi $(SYNTAX))
endef

$(BUILD)/lint/src/%.c.ok: PORTABILITY = $(OTHER_COMPILERS)
$(BUILD)/lint/%.c.ok: LINT_FLAGS = $(WARNINGS)
$(BUILD)/lint/tests/%.c.ok: LINT_FLAGS = -Wall -Wextra $(TEST_INCLUDES)
$(BUILD)/lint/%.c.ok: %.c .clang-format .clang-tidy
	@mkdir -p $(@D)
	@echo lint $<
	@clang-format --dry-run --Werror $<
	@$(CC) $(LANGUAGE) $(LINT_FLAGS) -Werror -O2 -MMD -MP -MT $@ -MF $@.d -S -o /dev/null $<
	@$(PORTABILITY)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(TEST_INCLUDES) -fno-caret-diagnostics
	@touch $@
