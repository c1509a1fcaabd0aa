# The scripts of the front panel and of the report.

.PHONY: lint-js
lint-others: lint-js

# NODE_PATH lets a node that is not Debian's find the modules of Debian's eslint.
lint-js:
	NODE_PATH=/usr/share/nodejs eslint --format unix src tests/master/master.js
	tsc --project src/jsconfig.json

# The programs that `cohil exec` is tried with. The user's CFLAGS stay out: each is what it is.

CONFORMANCE_SOURCES := $(wildcard tests/system/conformance/*.c) tests/unit/unit.c
EXEC_PROGRAMS := $(addprefix $(BUILD)/system/,conformance empty-static empty-sanitized)

ifeq ($(HAS_I386),yes)
EXEC_PROGRAMS += $(addprefix $(BUILD)/system/,preload-i386.so times-i386-32 times-i386-64)
endif

test-programs: $(EXEC_PROGRAMS)

$(BUILD)/system/conformance: $(CONFORMANCE_SOURCES) tests/system/conformance/conformance.h
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) -Itests/unit -Wno-psabi -O1 -g -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -o $@ \
		$(CONFORMANCE_SOURCES) $$(pkg-config --libs check)

$(BUILD)/system/empty-static: EMPTY_FLAGS := -static
$(BUILD)/system/empty-sanitized: EMPTY_FLAGS := -fsanitize=address
$(BUILD)/system/empty-%:
	@mkdir -p $(@D)
	echo 'int main(void) { return 0; }' | $(CC) $(EMPTY_FLAGS) -x c -o $@ -

# A 32-bit system, with time of either size.
$(BUILD)/system/preload-i386.so: $(PRELOAD_SOURCES) $(wildcard src/link/exec/*.h src/link/exec/preload/*.h)
	@mkdir -p $(@D)
	$(CC) -m32 $(LANGUAGE) $(WARNINGS) -Wno-psabi -fPIC -fvisibility=hidden -shared -Wl,-z,defs -o $@ \
		$(PRELOAD_SOURCES) -ldl

$(BUILD)/system/times-i386-%: tests/system/word_size/time_entry_points.c
	@mkdir -p $(@D)
	$(CC) -m32 $(LANGUAGE) -D_TIME_BITS=$* -D_FILE_OFFSET_BITS=$* -o $@ $<
