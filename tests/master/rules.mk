# npm's canopen, the independent master. Its CRC module is built against the headers of the
# installed Node.js, which spares a download.

MASTER_MODULES := tests/master/node_modules/.installed

test-programs: $(MASTER_MODULES)

$(MASTER_MODULES): tests/master/package.json tests/master/package-lock.json
ifeq ($(NO_INSTALL),1)
	@test -e $@ || { echo "npm's canopen is missing; run make test without NO_INSTALL=1"; false; }
else
	@echo "Installing npm's canopen into tests/master"
	@cd tests/master && npm ci --silent --ignore-scripts && \
		npm_config_nodedir=$$(node -p 'path.resolve(process.execPath, "../..")') \
		env -u MAKEFLAGS npm rebuild --silent node-crc
	@touch $@
endif
