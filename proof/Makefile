# Builds the theorems. README.md lists the targets. Every step resumes where it was stopped.

# The program that writes the data. Nothing that it does is trusted.
SIDON = cargo run --quiet --release --locked --bin sidon --

# Any warning is an error, but for those that MathComp's own notations give.
COQC = coqc -q -Q . Sidon -w +default,-notation-overridden,-ambiguous-paths
SOUNDNESS = Statement.v $(wildcard base/*.v lemmas/*.v checker/*.v)
DIMENSIONS = 1 2 3 4 5 6 7 8 9 10 11
results = $(foreach t,$(1),generated/t$(t)/Result.vo)

.PHONY: up-to-ten eleven soundness check test clean always
.DELETE_ON_ERROR:
export PROOF := $(CURDIR)
MAKEFLAGS += --no-print-directory

up-to-ten: UpToTen.vo
	@./assumptions Sidon.UpToTen.result

eleven: Eleven.vo
	@./assumptions Sidon.Eleven.result

soundness: $(SOUNDNESS:.v=.vo)

# Any folder that `sidon verify --coq` wrote.
check: soundness
	@test -f "$$DATA/Result.v" || { echo "DATA must be the full path of a folder from sidon verify --coq" >&2; exit 2; }
	@$(MAKE) -C "$$DATA" -f "$$PROOF/data.mk" NAME=Exported
	@./assumptions Exported.Result.result -R "$$DATA" Exported

test: soundness tests/UpToNine.vo tests/Rejections.vo
	@./assumptions Sidon.tests.UpToNine.result
	SIDON="$(SIDON)" tests/run

UpToTen.vo: lemmas/Codes.vo $(call results,1 2 3 4 5 6 7 8 9 10)
Eleven.vo: lemmas/Codes.vo $(call results,11)
tests/UpToNine.vo: lemmas/Codes.vo $(call results,1 2 3 4 5 6 7 8 9)
tests/Rejections.vo: $(call results,5 9)

%.vo: %.v
	$(COQC) $<

# The folder's own makefile knows what is left to do in it.
$(call results,$(DIMENSIONS)): generated/%/Result.vo: generated/%/written checker/Format1.vo always
	@$(MAKE) -C generated/$* -f "$$PROOF/data.mk" NAME=Sidon.generated.$*

# A folder without this mark is from a step that was stopped, and is written again.
generated/t%/written:
	mkdir -p generated && rm -rf generated/t$* generated/t$*.certificate
	$(SIDON) max -t $* --split four-layers --proof generated/t$*.certificate >/dev/null
	$(SIDON) verify generated/t$*.certificate --coq generated/t$* >/dev/null
	touch $@

generated/t11/written: ../results/certificates/t11.tar.zst
	mkdir -p generated && rm -rf generated/t11
	$(SIDON) verify $< --coq generated/t11 >/dev/null
	touch $@

.dependencies: $(SOUNDNESS)
	coqdep -Q . Sidon $^ >$@

clean:
	rm -rf generated .dependencies
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' -o -name '.*.cache' \) -delete

ifneq ($(MAKECMDGOALS),clean)
include .dependencies
endif
