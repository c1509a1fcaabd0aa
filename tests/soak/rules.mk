.PHONY: soak
soak:
	@$(NEED) build bench
	@$(MAKE) $(PARALLEL) -s all
	@/usr/bin/python3 -m pytest -q -s -p no:cacheprovider --disable-warnings tests/soak \
		$(if $(ONLY),-k '$(ONLY)')
