# The library that `cohil exec` loads into other programs. It is never sanitized, as they are not.

PRELOAD := $(BUILD)/libcohil-preload.so
PRELOAD_OBJECTS := $(call objects,plain,$(PRELOAD_SOURCES))

all: $(PRELOAD)
$(BUILD)/cohil $(BUILD)/cohil-sanitized: | $(PRELOAD)

$(PRELOAD_OBJECTS): LANGUAGE += -fPIC -fvisibility=hidden
# Where 64-bit time is a 32-bit compiler's default, the plain names must keep their old meaning.
$(PRELOAD_OBJECTS): override CFLAGS += -U_TIME_BITS -U_FILE_OFFSET_BITS
$(PRELOAD): $(PRELOAD_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs -o $@ $^ -ldl -pthread -Wl,--as-needed -latomic
