# make fuzz                runs every fuzz target in turn, for two minutes each
# make fuzz FUZZTIME=10s   or for less

FUZZTIME ?= 2m

.PHONY: fuzz

# Left to shrink each new input at length, a slow target would do little else.
fuzz: libraries
	@for package in $$($(GO) list ./...); do \
		for target in $$($(GO) test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			$(GO) test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 5x $$package || exit; \
		done; \
	done
