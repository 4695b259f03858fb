# Builds the folder of exported data that make runs in, as the Coq library NAME. PROOF is the
# folder of this file. The Makefile beside it sets both.

space := $(subst ,, )
CHECKER := $(subst $(space),\ ,$(PROOF))/checker/Format1.vo
PARTS := $(patsubst %.v,%.vo,$(wildcard Part*.v))

.DELETE_ON_ERROR:

Result.vo: $(PARTS)
$(PARTS): Outline.vo

$(patsubst %.v,%.vo,$(wildcard *.v)): %.vo: %.v $(CHECKER)
	@echo "coqc $(NAME).$*"
	@coqc -q -noglob -w -notation-overridden,-ambiguous-paths -Q "$$PROOF" Sidon -R . $(NAME) $<
