# The files that EMBED_FILE builds into the report.

DYGRAPHS ?= /usr/share/javascript/dygraphs
LANGUAGE += -DDYGRAPHS='"$(DYGRAPHS)"'

$(BUILD)/plain/src/scenario/report/dygraphs.o $(BUILD)/sanitized/src/scenario/report/dygraphs.o: \
	$(DYGRAPHS)/dygraph.min.js $(DYGRAPHS)/dygraph.css
$(BUILD)/plain/src/scenario/report/report_html.o $(BUILD)/sanitized/src/scenario/report/report_html.o: \
	src/scenario/report/report.css src/scenario/report/report.js

# With link-time optimisation, an archive's index lacks the symbols that only assembly defines.
$(BUILD)/plain/src/scenario/report/dygraphs.o: override CFLAGS += -fno-lto
