# Checks that take too long for `make test`; docs/testing.md describes them.

.PHONY: compare mutate mutate-built

compare:
	@$(NEED) build
	@$(MAKE) $(PARALLEL) -s all
	@tests/tools/compare-release $(RELEASE)

# In a folder of its own, where "sanitized" objects are quick to make and have no sanitizer.
mutate:
	@$(NEED) build test
	@$(MAKE) $(PARALLEL) -s BUILD=$(BUILD)/mutate SANITIZE='-O0 -g1' mutate-built

mutate-built: export COMPILE = $(CC) $(LANGUAGE) $(SANITIZE)
mutate-built: export LINK_FLAGS = $(LDFLAGS) $(shell pkg-config --libs check) $(LIBRARIES)
mutate-built: $(call objects,sanitized,$(PROGRAM_SOURCES) $(UNIT_SOURCES)) \
		$(BUILD)/sanitized/libsupport.a $(BUILD)/sanitized/libcohil.a
	@tests/tools/mutate $(BUILD)/sanitized $(ONLY) $(if $(COUNT),--count $(COUNT)) \
		$(if $(SEED),--seed $(SEED))
