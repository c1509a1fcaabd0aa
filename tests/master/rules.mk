# npm's canopen, the independent master. Its CRC module is built against the headers of the
# installed Node.js, which spares a download. Where that fails, its tests say that they cannot run.

MASTER_MODULES := tests/master/node_modules/.installed

test-programs: $(MASTER_MODULES)

$(MASTER_MODULES): tests/master/package.json tests/master/package-lock.json
ifneq ($(NO_INSTALL),1)
	@echo "Installing npm's canopen into tests/master"
	@cd tests/master && npm ci --silent --ignore-scripts && \
		npm_config_nodedir=$$(node -p 'path.resolve(process.execPath, "../..")') \
		env -u MAKEFLAGS npm rebuild --silent node-crc && touch $(CURDIR)/$@ || \
		echo "Going on without npm's canopen." >&2
endif
