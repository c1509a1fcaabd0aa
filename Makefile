# `make` builds build/cohil and installs nothing. `make run`, `make test`, `make lint` and
# `make deb` first install the packages they lack, unless NO_INSTALL=1.

VERSION := 0.2.0
PREFIX ?= /usr/local
UNITDIR ?= $(PREFIX)/lib/systemd/system
CFLAGS ?= -O2 -g
BUILD := build

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes
# Without contraction into fused multiply-adds, every processor computes the same frames.
LANGUAGE := -std=gnu11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -pthread -Iinclude -Isrc \
	-DCOHIL_VERSION='"$(VERSION)"'
SANITIZE := -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
	-fno-omit-frame-pointer
LIBRARIES := -lev -lyaml -lcjson -lsocketcan -linih -lsystemd -lmicrohttpd -lm -pthread

# $(call sources,FOLDER): the C files in and below it.
sources = $(sort $(shell find $(1) -name '*.c'))
PROGRAM_SOURCES := $(call sources,src/cli)
PRELOAD_SOURCES := $(call sources,src/link/exec/preload)
CLOCK_SOURCES := $(call sources,src/link/exec/clock)
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES) $(PRELOAD_SOURCES) $(CLOCK_SOURCES), \
	$(call sources,src))
objects = $(patsubst %.c,$(BUILD)/$(1)/%.o,$(2))

NEED := NO_INSTALL=$(NO_INSTALL) tests/tools/install-packages
# On every processor, unless the user has chosen how many.
PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

.PHONY: all run install uninstall deb clean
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

$(BUILD)/libraries.ok: tests/tools/check-libraries
	@$< $(CC) $(CPPFLAGS) $(CFLAGS)
	@mkdir -p $(@D) && touch $@

$(BUILD)/plain/%.o: %.c | $(BUILD)/libraries.ok
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/sanitized/%.o: %.c | $(BUILD)/libraries.ok
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(SANITIZE) -MMD -MP -c -o $@ $<

HTTP ?= 8301
SOCKETCAND ?= 29536
DEMO_CAN = $(if $(wildcard /sys/class/net/vcan0),--can vcan0)

define DEMO_HINTS

Starting the demo bench; Ctrl-C ends it. Things to try:

  open the front panel    http://127.0.0.1:$(HTTP)/
  watch the bus in words  build/cohil ctl trace$(if $(DEMO_CAN),   (or: candump vcan0))
  move the joystick       build/cohil ctl set boom.in1 3.5V
  read the coil           build/cohil ctl get boom.out1.current
  break the wire          build/cohil ctl fault boom.in1 open for=3s
  connect python-can      can.Bus(interface="socketcand", host="127.0.0.1", port=$(SOCKETCAND), channel="can0")

If a port is taken: make run HTTP=8302 SOCKETCAND=29537

endef

run: export HINTS = $(DEMO_HINTS)
run:
	@$(NEED) build
	@$(MAKE) $(PARALLEL) -s all
	@echo "$$HINTS"
	@exec $(BUILD)/cohil run configs/demo.yaml $(DEMO_CAN) --socketcand $(SOCKETCAND) --http $(HTTP)

TARGET = $(DESTDIR)$(PREFIX)
MAN_PAGES := $(wildcard man/*.[15])
man_path = $(TARGET)/share/man/man$(subst .,,$(suffix $(1)))/$(notdir $(1))
# $(call install_tree,FOLDERS,DESTINATION)
install_tree = find $(1) -type f -exec install -D -m 644 {} "$(2)/{}" ';'

install: all
	install -D -m 755 $(BUILD)/cohil "$(TARGET)/bin/cohil"
	install -D -m 644 -t "$(TARGET)/lib/cohil" $(PRELOAD) $(CLOCK_LIBRARY)
	$(call install_tree,devices configs scenarios,$(TARGET)/share/cohil)
	$(call install_tree,README.md docs,$(TARGET)/share/doc/cohil)
	$(foreach page,$(MAN_PAGES),install -D -m 644 $(page) "$(call man_path,$(page))" &&) true
	install -D -m 644 src/cli/completion.bash "$(TARGET)/share/bash-completion/completions/cohil"
	install -D -m 644 systemd/cohil-vcan.service "$(DESTDIR)$(UNITDIR)/cohil-vcan.service"
	sed 's|@BINDIR@|$(PREFIX)/bin|' systemd/cohil@.service.in | \
		install -m 644 /dev/stdin "$(DESTDIR)$(UNITDIR)/cohil@.service"

# Leaves /etc/cohil and the saved parameters.
uninstall:
	rm -rf "$(TARGET)/lib/cohil" "$(TARGET)/share/cohil" "$(TARGET)/share/doc/cohil"
	rm -f "$(TARGET)/bin/cohil" "$(TARGET)/share/bash-completion/completions/cohil" \
		"$(DESTDIR)$(UNITDIR)/cohil@.service" "$(DESTDIR)$(UNITDIR)/cohil-vcan.service" \
		$(foreach page,$(MAN_PAGES),"$(call man_path,$(page))")

# From a copy, since dpkg-buildpackage writes into the source and beside it.
deb:
	@$(NEED) build deb
	rm -rf $(BUILD)/deb && mkdir -p $(BUILD)/deb/cohil
	tar -c --exclude=node_modules --exclude=__pycache__ $(filter-out $(BUILD),$(wildcard *)) | \
		tar -x -C $(BUILD)/deb/cohil
	cd $(BUILD)/deb/cohil && env -u MAKEFLAGS -u MFLAGS dpkg-buildpackage -b -us -uc
	lintian --fail-on error,warning $(BUILD)/deb/*.changes
	cp $(BUILD)/deb/cohil_*.deb $(BUILD)/

clean:
	rm -rf $(BUILD)

include $(sort $(shell find src -name rules.mk)) tests/rules.mk $(wildcard tests/*/rules.mk tests/*/*/rules.mk)
# But for those of the other trees that are built there.
-include $(shell find $(BUILD) '(' -name deb -o -name released ')' -prune -o -type f -name '*.d' \
	-print 2>/dev/null)
