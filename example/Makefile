# One command for each file, as with the Clojure porter: make ENV=production
# `porter build` does the same for every environment, from porter.edn.
PORTER ?= porter
ENV    := local
OUT    := build/$(ENV)
FILES  := $(OUT)/nginx.conf $(OUT)/compose.yaml $(OUT)/system.edn

CONTEXT := --env :$(ENV) --ctx-paths ctx/base.edn ctx/$(ENV).edn --secrets ctx/secrets.edn \
           --classpaths clj --namespaces helper

.PHONY: all push
all: $(FILES)

MODE := 0644
# These two hold passwords.
$(OUT)/compose.yaml $(OUT)/system.edn: MODE := 0600

$(OUT)/%: %
	$(PORTER) $(CONTEXT) --src $< --dest $@ --format auto --mode $(MODE) --depfile $@.d

push:
	$(PORTER) $(CONTEXT) --src 'docker push {{[:app :image]}}' --print true --exec true

-include $(FILES:=.d)
