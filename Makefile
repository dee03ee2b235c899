# The front door. CMake, Ninja and scripts/ do the work. `make help` lists the targets.

BUILD ?= $(if $(filter 1,$(SANITIZE)),build/sanitize,build)
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
BUG ?= missing-forwarding
FUZZ_SECONDS ?= 600

# Recipes take paths from the environment, where spaces and quotes in them do no harm.
override IMAGE := $(patsubst ~/%,$(HOME)/%,$(value IMAGE))
override RTL_DIR := $(patsubst ~/%,$(HOME)/%,$(value RTL_DIR))
override PREFIX := $(patsubst ~/%,$(HOME)/%,$(PREFIX))
export IMAGE RTL_DIR PREFIX

on = $(if $(filter 1 true,$(1)),ON,OFF)
NEED = @scripts/packages.sh
CMAKE = cmake -S . -G Ninja --log-level=WARNING
CONFIGURE = @$(CMAKE) -B $(BUILD) -DGLIMU_WERROR=$(call on,$(CI)) -DGLIMU_SANITIZE=$(call on,$(SANITIZE))
NINJA = @ninja -C $(BUILD) -j $(JOBS)
# The demo alone builds only what it runs.
PROGRAMS = $(if $(filter-out demo,$(or $(MAKECMDGOALS),all)),all,first-run)
OWN_RTL = scripts/build-own-rtl.sh $(BUILD) "$$RTL_DIR" $(CONFIGS)
GLIMU = $(if $(RTL_DIR),"$$($(OWN_RTL))",$(BUILD)/glimu)

.NOTPARALLEL:
.PHONY: all program demo demo-bug test test-programs lint format registers ports regress all-rtl \
	coverage formal formal-quick mutate farm-test signoff fuzz synth bench install package clean help

all: program ## Build build/glimu. With RTL_DIR=path [CONFIGS=...], also one around your own RTL
ifneq ($(RTL_DIR),)
	@glimu=$$($(OWN_RTL)) && echo "Built $$glimu"
endif

program:
	$(NEED) build
	$(CONFIGURE) >/dev/null
	$(NINJA) $(PROGRAMS)

$(BUILD)/test-card.png: scripts/test_card.py | program
	@python3 $< $@

demo: all $(if $(IMAGE),,$(BUILD)/test-card.png) ## Run a test card, or IMAGE=photo.png, in lockstep
	@echo
	@$(GLIMU) image --plot $(BUILD)/histogram.svg -- "$${IMAGE:-$(BUILD)/test-card.png}"
	@echo "chart: $(BUILD)/histogram.svg"

demo-bug: program ## Inject BUG=name from examples/bugs into a copy of the RTL, and track it down
	$(NEED) debug
	@scripts/demo-bug.sh $(BUILD) $(BUG)

test-programs:
	$(NEED) build debug test
	$(CONFIGURE) -DGLIMU_TESTS=ON >/dev/null
	$(NINJA) test-programs

test: test-programs ## Run the tests and a short regression. SANITIZE=1 adds ASan and UBSan
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure --no-tests=error --progress

lint: ## Run every linter, and check the generated code
	$(NEED) build debug test lint bench
	$(CONFIGURE) -DGLIMU_TESTS=ON -DGLIMU_BENCH=ON >/dev/null
	$(NINJA) glimu verilated-sources
	@scripts/lint.sh $(BUILD) $(JOBS)

format: ## Format the C and C++
	$(NEED) lint
	@scripts/lint.sh --format

registers: ## Write the registers.toml files of rtl/ into the RTL, the C++ headers and the data sheets
	@python3 scripts/generate_registers.py

ports: ## Write rtl/ports.toml into the C++ port list and the Verilog around the unit
	@python3 scripts/generate_ports.py

regress: all ## Run the conformance scripts and SEEDS=1000 random cases
	@$(GLIMU) regress tests/conformance $(if $(RTL_DIR),,tests/imaging) --seeds $(or $(SEEDS),1000) --jobs $(JOBS) --out $(BUILD)/regress

all-rtl: program ## Also build the other configurations, and the coverage builds
	$(NINJA) all-rtl

coverage: all-rtl ## Require full line and toggle coverage
	@$(BUILD)/glimu regress tests/rtl/coverage tests/conformance tests/imaging tests/rtl/directed --seeds 60 \
		--jobs $(JOBS) --timeout 3600 --code-coverage --require-coverage line,toggle \
		--waivers tests/rtl/coverage/waivers.txt --out $(BUILD)/coverage

formal: ## Prove the RTL's properties by induction, and that the proofs can fail
	$(NEED) formal
	@python3 scripts/formal.py --jobs $(JOBS) --out $(BUILD)/formal
	@python3 scripts/formal_pipeline.py --jobs $(JOBS) --out $(BUILD)/formal

formal-quick: ## The same for one configuration of glimu_top, as CI does
	$(NEED) formal
	@python3 scripts/formal.py --jobs $(JOBS) --out $(BUILD)/formal --quick

mutate: program ## Kill each of 330 RTL mutants, or show it to be equivalent
	$(NEED) mutate
	@python3 scripts/mutate.py --jobs $(JOBS) --build $(BUILD)
	@python3 scripts/mutate.py --jobs $(JOBS) --build $(BUILD) --part glimu_pipeline --count 100
	@python3 scripts/mutate.py --jobs $(JOBS) --build $(BUILD) --part split --count 30

farm-test: program ## Run a sharded regression on a private one-node Slurm
	$(NEED) farm
	@scripts/local-slurm.sh tests/regress/farm/farm_test.sh $(BUILD)/glimu $(BUILD)/farm-test

signoff: ## Run everything that signs the RTL off, and fail on any shortfall
	@scripts/signoff.sh $(BUILD) $(JOBS)

fuzz: ## Fuzz the script interpreter, and then the image decoders, for FUZZ_SECONDS=600 each
	$(NEED) build fuzz
	@CC=clang CXX=clang++ $(CMAKE) -B $(BUILD)/fuzz -DGLIMU_FUZZ=ON >/dev/null
	@ninja -C $(BUILD)/fuzz -j $(JOBS) script_fuzzer image_fuzzer
	@mkdir -p $(BUILD)/fuzz/corpus $(BUILD)/fuzz/images
	@$(BUILD)/fuzz/script_fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=500 -timeout=20 \
		-artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus tests/conformance tests/rtl/directed examples
	@$(BUILD)/fuzz/image_fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=700 -timeout=20 -close_fd_mask=2 \
		-malloc_limit_mb=8192 -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/images tests/stimulus/image/files

synth: ## Report the clock and the area on an iCE40, and the area on a Xilinx part
	$(NEED) synth
	@python3 scripts/synth.py --jobs $(JOBS) --out $(BUILD)/synth

bench: ## Measure the simulation's speed against its baselines
	$(NEED) build debug test bench
	$(CONFIGURE) -DGLIMU_TESTS=ON -DGLIMU_BENCH=ON >/dev/null
	$(NINJA) all glimu_bench viewer
	@status=0; $(BUILD)/glimu_bench || status=1; \
		python3 tests/speed/scaling.py $(BUILD)/glimu "$$(tests/speed/first_release.sh $(BUILD)/1.0.0)" || status=1; \
		xvfb-run -a tests/speed/frame_rate.sh $(BUILD)/glimu $(BUILD)/tests/viewer && exit $$status

install: program ## Install under PREFIX=/usr/local
	@cmake --install $(BUILD) --prefix "$$PREFIX"

package: program ## Make a .deb in build/
	$(NEED) package
	@scripts/package.sh $(BUILD)

clean: ## Remove everything that was built
	rm -rf $(BUILD)

help: ## Show this. With any target, SKIP_PACKAGES=1 installs nothing
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-13s %s\n", $$1, $$2 }' Makefile
