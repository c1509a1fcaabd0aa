# The Python package. It is plain files, so installing it needs neither pip nor Python.

# Where Debian's and Ubuntu's Python looks, under /usr and /usr/local.
PYTHON_VERSION = $(shell /usr/bin/python3 -c 'import sys; print("3.%d" % sys.version_info[1])' \
	2>/dev/null || echo 3)
PYTHONDIR ?= $(PREFIX)/lib/python$(if $(filter /usr,$(PREFIX)),3,$(PYTHON_VERSION))/dist-packages
PYTHON_TARGET = $(DESTDIR)$(PYTHONDIR)
PYTHON_INFO = $(PYTHON_TARGET)/cohil-$(VERSION).dist-info

.PHONY: install-python uninstall-python lint-python
install: install-python
uninstall: uninstall-python
lint-others: lint-python

# pytest finds the plug-in by the entry point.
install-python: uninstall-python
	install -D -m 644 -t "$(PYTHON_TARGET)/cohil" src/python/cohil/*.py src/python/cohil/py.typed
	printf 'Metadata-Version: 2.1\nName: cohil\nVersion: $(VERSION)\n' | \
		install -D -m 644 /dev/stdin "$(PYTHON_INFO)/METADATA"
	printf '[pytest11]\ncohil.pytest_plugin = cohil.pytest_plugin\n' | \
		install -m 644 /dev/stdin "$(PYTHON_INFO)/entry_points.txt"
	cd "$(PYTHON_TARGET)" && printf '%s,,\n' cohil/*.py cohil/py.typed cohil-*.dist-info/* | \
		install -m 644 /dev/stdin "cohil-$(VERSION).dist-info/RECORD"

uninstall-python:
	rm -rf "$(PYTHON_TARGET)/cohil" "$(PYTHON_TARGET)"/cohil-*.dist-info

lint-python:
	flake8 src/python
	mypy --strict --cache-dir $(BUILD)/mypy src/python/cohil
