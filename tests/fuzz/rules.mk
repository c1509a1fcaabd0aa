# `make fuzz` builds the libFuzzer targets with clang and runs each; docs/testing.md has more.

FUZZ_TARGETS := $(patsubst tests/fuzz/fuzz_%.c,$(BUILD)/fuzz/%,$(wildcard tests/fuzz/fuzz_*.c))

$(BUILD)/fuzzed/%.o: %.c
	@mkdir -p $(@D)
	clang $(LANGUAGE) $(SANITIZE) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<

$(BUILD)/fuzzed/libcohil.a: $(call objects,fuzzed,$(LIBRARY_SOURCES))

$(BUILD)/fuzz/%: $(BUILD)/fuzzed/tests/fuzz/fuzz_%.o $(BUILD)/fuzzed/tests/fuzz/fuzz.o \
		$(BUILD)/fuzzed/libcohil.a
	@mkdir -p $(@D)
	clang $(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES) -lz

.PHONY: fuzz fuzz-programs
fuzz-programs: $(FUZZ_TARGETS)

fuzz:
	@$(NEED) build fuzz
	@$(MAKE) $(PARALLEL) -s fuzz-programs
	@tests/fuzz/run $(if $(FOR),--seconds $(FOR)) $(ONLY)
