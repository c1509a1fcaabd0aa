# The files that EMBED_FILE builds into the report.

# The system's dygraphs, else the one that install-packages has fetched, else none.
NO_PLOTS := src/scenario/report/no-plots
DYGRAPHS ?= $(patsubst %/dygraph.min.js,%,$(firstword $(wildcard $(addsuffix /dygraph.min.js, \
	/usr/share/javascript/dygraphs build/dygraphs $(NO_PLOTS)))))
LANGUAGE += -DDYGRAPHS='"$(DYGRAPHS)"'

# Named for the choice, so that a new choice is built in however old its files are.
DYGRAPHS_CHOSEN := $(BUILD)/plots-from-$(subst /,-,$(DYGRAPHS))
ifeq ($(wildcard $(DYGRAPHS_CHOSEN)),)
.PHONY: $(DYGRAPHS_CHOSEN)
endif
$(DYGRAPHS_CHOSEN):
	@mkdir -p $(@D) && rm -f $(BUILD)/plots-from-* && touch $@
ifeq ($(DYGRAPHS),$(NO_PLOTS))
	@echo "Building without plots. For them, install libjs-dygraphs, or else npm and make run." >&2
endif

$(BUILD)/plain/src/scenario/report/dygraphs.o $(BUILD)/sanitized/src/scenario/report/dygraphs.o: \
	$(DYGRAPHS_CHOSEN) $(DYGRAPHS)/dygraph.min.js $(DYGRAPHS)/dygraph.css
$(BUILD)/plain/src/scenario/report/report_html.o $(BUILD)/sanitized/src/scenario/report/report_html.o: \
	src/scenario/report/report.css src/scenario/report/report.js

# With link-time optimisation, an archive's index lacks the symbols that only assembly defines.
$(BUILD)/plain/src/scenario/report/dygraphs.o: override CFLAGS += -fno-lto
