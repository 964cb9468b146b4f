# The web page's longer tests, its formatter, its linter and its type check.

.PHONY: test-web format-web lint-web

test-web: ## Run the longer tests of the web page in headless Chromium
	@.ci/install build test proxy
	@$(SUBMAKE) test-program TESTS=tests/web/thorough

# Debian 12's ESLint cannot read ES2022, so the tools come from npm, as the lock file pins them.
lint-all: lint-web

WEB_LINT = server/web/lint
WEB_TOOLS = $(WEB_LINT)/node_modules
PRETTIER = $(WEB_TOOLS)/.bin/prettier --print-width 100 --log-level warn \
	$(wildcard server/web/*.js $(WEB_LINT)/*.ts $(WEB_LINT)/*.mjs)

format-web: $(WEB_TOOLS)/.package-lock.json ## Format the web page's source in place
	@$(PRETTIER) --write

lint-web: $(WEB_TOOLS)/.package-lock.json
	@$(PRETTIER) --check
	@$(WEB_TOOLS)/.bin/eslint --config $(WEB_LINT)/eslint.config.mjs server/web
	@$(WEB_TOOLS)/.bin/tsc --project $(WEB_LINT)

$(WEB_TOOLS)/.package-lock.json: $(WEB_LINT)/package-lock.json
	@command -v npm >/dev/null || .ci/install node
	@cd $(WEB_LINT) && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
