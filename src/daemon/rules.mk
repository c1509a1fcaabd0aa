$(call gather,daemon_service,$(wildcard src/daemon/*.c))
$(call gather,control_method,$(wildcard src/daemon/*.c))
$(call gather,ctl_verb,$(PROGRAM_SOURCES))
