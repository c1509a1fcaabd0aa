# The files that EMBED_FILE builds into the front panel.

$(BUILD)/plain/src/daemon/http/panel.o $(BUILD)/sanitized/src/daemon/http/panel.o: \
	$(wildcard src/daemon/web/*)
