$(call gather,daemon_service,$(wildcard src/daemon/*.c))
$(call gather,control_method,$(wildcard src/daemon/*.c))
$(call gather,ctl_verb,$(PROGRAM_SOURCES))

# The files that EMBED_FILE builds into the front panel, as a list of symbols and names.
PANEL_FILES := $(sort $(wildcard $(addprefix src/daemon/panel/*.,html css js svg)))
$(shell cd $(BUILD)/generated; printf 'ITEM(panel_%s, "%s")\n' \
	$(foreach name,$(notdir $(PANEL_FILES)),$(subst .,_,$(name)) $(name)) >panel_file.new; \
	cmp -s panel_file.new panel_file.list || cp panel_file.new panel_file.list)

$(BUILD)/plain/src/daemon/panel.o $(BUILD)/sanitized/src/daemon/panel.o: $(PANEL_FILES)
