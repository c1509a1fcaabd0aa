# `make bench` measures what docs/performance.md reports.

$(BUILD)/benchmarks/%: tests/benchmarks/%.c tests/benchmarks/clock.h
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) -O2 -o $@ $<

.PHONY: bench bench-programs
bench-programs: all $(BUILD)/benchmarks/bare_timer $(BUILD)/benchmarks/sdo_peer \
	$(BUILD)/programs/plc

bench:
	@$(NEED) build bench
	@$(MAKE) $(PARALLEL) -s bench-programs
	@tests/benchmarks/run $(ONLY)
