# One command for each file, as with the Clojure porter: make ENV=production
# `porter build` does the same for every environment, from porter.edn.
PORTER ?= porter
ENV    := local
OUT    := build/$(ENV)
FILES  := $(addprefix $(OUT)/,nginx.conf compose.yaml shop.service kubernetes.yaml system.edn)

CONTEXT := --env :$(ENV) --ctx-paths ctx/base.edn ctx/$(ENV).edn --secrets ctx/secrets.edn \
           --classpaths clj --namespaces helper

.PHONY: all push
all: $(FILES)

MODE := 0644
# These hold a password.
build/local/compose.yaml $(OUT)/shop.service $(OUT)/system.edn: MODE := 0600

FORMAT := auto
$(OUT)/nginx.conf:   FORMAT := nginx
$(OUT)/compose.yaml: FORMAT := compose
$(OUT)/shop.service: FORMAT := systemd

$(OUT)/%: %
	$(PORTER) $(CONTEXT) --src $< --dest $@ --strict --format $(FORMAT) --mode $(MODE) --depfile $@.d

push:
	$(PORTER) $(CONTEXT) --src 'docker push {{[:app :image]}}' --print true --exec true

-include $(FILES:=.d)
