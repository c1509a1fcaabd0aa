# `make` builds build/cohil and installs nothing. `make run`, `make test` and `make lint` first
# install the Debian packages they lack, unless NO_INSTALL=1.

VERSION := 0.1.0
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
BUILD := build

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes
# Without contraction into fused multiply-adds, every processor computes the same frames.
LANGUAGE := -std=gnu11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -pthread -Iinclude \
	-I$(BUILD)/generated -DCOHIL_VERSION='"$(VERSION)"'
SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
	-fno-omit-frame-pointer
LIBRARIES := -lev -lyaml -lcjson -lsocketcan -linih -lsystemd -lmicrohttpd -lm -pthread

PROGRAM_SOURCES := $(wildcard src/cli/*.c)
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(wildcard src/*/*.c))
objects = $(patsubst %.c,$(BUILD)/$(1)/%.o,$(2))

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/cohil

$(BUILD)/cohil: $(call objects,plain,$(PROGRAM_SOURCES)) $(BUILD)/plain/libcohil.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

$(BUILD)/cohil-sanitized: $(call objects,sanitized,$(PROGRAM_SOURCES)) $(BUILD)/sanitized/libcohil.a
	$(CC) $(SANITIZE) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

$(BUILD)/plain/libcohil.a: $(call objects,plain,$(LIBRARY_SOURCES))
$(BUILD)/sanitized/libcohil.a: $(call objects,sanitized,$(LIBRARY_SOURCES))
$(BUILD)/%/libcohil.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/plain/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/sanitized/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(SANITIZE) -MMD -MP -c -o $@ $<

# The lists of blocks and commands are gathered from the files that define them.
gather = $(shell mkdir -p $(BUILD)/generated; cd $(BUILD)/generated; \
	sed -n 's/^const struct $(1) \([a-z_0-9]*\) = .*/ITEM(\1)/p' $(abspath $(2)) /dev/null >$(1).new; \
	cmp -s $(1).new $(1).list || cp $(1).new $(1).list)
$(call gather,block_type,$(wildcard src/blocks/*.c))
$(call gather,command,$(PROGRAM_SOURCES))

clean:
	rm -rf $(BUILD)

include $(wildcard src/*/rules.mk) tests/rules.mk
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
