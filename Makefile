# Short names for the usual jobs. Each installs the Debian packages that it lacks, and says so.
# Plain CMake works too, and installs nothing.
PREFIX := $(CURDIR)/build/prefix
export SGRAPP_PREFIX := $(PREFIX)
export PKG_CONFIG_PATH := $(PREFIX)/lib/pkgconfig
export LD_LIBRARY_PATH := $(PREFIX)/lib
MAKEFLAGS += --no-print-directory

.PHONY: build demo test bench example clean

build:
	@.ci/install build >&2
	@cmake --preset release >/dev/null
	@cmake --build build/release >&2
	@cmake --install build/release >/dev/null

demo: build
	$(PREFIX)/bin/sgrapp generate | $(PREFIX)/bin/sgrapp count - --window 10000 --max-edges 20000

# PARTS picks some of .ci/test's parts; the default is all.
test:
	@.ci/test $(PARTS)

bench:
	@.ci/install build test
	@cmake --preset test >/dev/null
	@cmake --build build/test --target benchmarks
	@env -u LD_LIBRARY_PATH build/test/tests/bench/benchmarks $(FLAGS)

example: build
	@test -x "bindings/$(LANGUAGE)/run" -a -n "$(FILE)" || \
	    { echo "usage: make example LANGUAGE=c|go|rust|java|python|flink FILE=rows.tsv" >&2; exit 2; }
	@.ci/install $(LANGUAGE:flink=java) >&2
	@bindings/$(LANGUAGE)/run example "$$(realpath "$(FILE)")"

clean:
	rm -rf build
