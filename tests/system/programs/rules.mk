# The programs that the virtual clock is tried with. The user's CFLAGS stay out: each is what it is.

WAITS := $(BUILD)/programs/waits
CLOCK_PROGRAMS := $(WAITS) $(WAITS)-cpp $(WAITS)-static $(WAITS)-sanitized $(BUILD)/programs/plc

ifeq ($(HAS_I386),yes)
CLOCK_PROGRAMS += $(WAITS)-i386-32 $(WAITS)-i386-64 $(BUILD)/i386/libcohil-clock.so
endif

test-programs: $(CLOCK_PROGRAMS)

$(WAITS): WAITS_FLAGS := -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2
$(WAITS)-static: WAITS_FLAGS := -static
$(WAITS)-sanitized: WAITS_FLAGS := -fsanitize=address
$(WAITS)-i386-32: WAITS_FLAGS := -m32
$(WAITS)-i386-64: WAITS_FLAGS := -m32 -D_TIME_BITS=64 -D_FILE_OFFSET_BITS=64
$(WAITS) $(addprefix $(WAITS)-,static sanitized i386-32 i386-64): tests/system/programs/waits.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WAITS_FLAGS) -O1 -g -o $@ $<

$(BUILD)/i386/libcohil-clock.so: $(CLOCK_OBJECTS)
	@$(MAKE) -s BUILD=$(@D) CFLAGS='-m32 -O1 -Wno-psabi' $@

$(WAITS)-cpp: tests/system/programs/waits.cpp
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -pthread -o $@ $<

$(BUILD)/programs/plc: docs/examples/plc/plc.c
	@mkdir -p $(@D)
	$(CC) $(WARNINGS) -O2 -o $@ $<
