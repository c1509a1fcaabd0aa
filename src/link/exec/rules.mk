# The library that `cohil exec` loads into other programs. It is never sanitized, as they are not.

PRELOAD := $(BUILD)/libcohil-preload.so
PRELOAD_OBJECTS := $(call objects,plain,$(PRELOAD_SOURCES))

all: $(PRELOAD)
$(BUILD)/cohil $(BUILD)/cohil-sanitized: | $(PRELOAD)

$(PRELOAD_OBJECTS): LANGUAGE += -fPIC -fvisibility=hidden
$(PRELOAD): $(PRELOAD_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-z,defs -o $@ $^ -ldl -pthread
