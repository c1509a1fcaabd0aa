# The library that puts a program on the bench's clock. It is never sanitized, as programs are not.

CLOCK_LIBRARY := $(BUILD)/libcohil-clock.so
CLOCK_OBJECTS := $(call objects,plain,$(CLOCK_SOURCES))
CLOCK_FLAGS := -fPIC -fvisibility=hidden -U_TIME_BITS -U_FILE_OFFSET_BITS

# A 32-bit system has each function that takes a time twice.
ifneq ($(shell $(CC) $(CFLAGS) -dM -E - </dev/null | grep -c ' __SIZEOF_LONG__ 4'),0)
CLOCK_OBJECTS += $(call objects,time64,$(call sources,src/link/exec/clock/calls))
endif

all: $(CLOCK_LIBRARY)
$(BUILD)/cohil $(BUILD)/cohil-sanitized: | $(CLOCK_LIBRARY)

$(CLOCK_OBJECTS): override CFLAGS += $(CLOCK_FLAGS)
$(CLOCK_LIBRARY): $(CLOCK_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs,-z,now -o $@ $^ -ldl -pthread

$(BUILD)/time64/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -DSECOND_PASS -D_TIME_BITS=64 \
		-D_FILE_OFFSET_BITS=64 -MMD -MP -c -o $@ $<
