# The scripts of the front panel and of the report.

.PHONY: lint-js
lint-others: lint-js

# NODE_PATH lets a node that is not Debian's find the modules of Debian's eslint.
lint-js:
	NODE_PATH=/usr/share/nodejs eslint src
	tsc --project src/jsconfig.json
