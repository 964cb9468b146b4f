# The caller that stands in for AMSS-NCKU.

$(BUILD)/tests/codes/amss_ncku: tests/codes/amss_ncku.cpp $(AMSS_NCKU_HEADERS) $(TWOPUNCTURES_STATIC)
	@mkdir -p $(@D)
	@echo "  CXX $<"
	@$(CXX) -std=c++14 -Wall -Wextra -Wshadow -pedantic $(if $(WERROR),-Werror) -pthread $(SANITIZER) \
		-Iclients/amss_ncku -Iclients/common -Iclients/twopunctures -Icore/include $< \
		$(TWOPUNCTURES_STATIC) -o $@

test-program: $(BUILD)/tests/codes/amss_ncku
