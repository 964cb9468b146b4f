# Small callers of our own, which stand in for the evolution codes.

THORN = clients/einstein_toolkit/Punctured/src
THORN_OBJECTS = $(patsubst %,$(BUILD)/$(THORN)/%.o,$(basename $(filter %.c,$(shell cat $(THORN)/make.code.defn))))
CALLERS = $(addprefix $(BUILD)/tests/codes/,athena cactus/driver grchombo)
CALLER_FLAGS = -Icore/include -Iclients/twopunctures -I$(THORN) -Itests/codes/cactus -fopenmp-simd
TIDY_FLAGS += -I$(THORN) -Itests/codes/cactus

$(BUILD)/tests/codes/%.o $(BUILD)/$(THORN)/%.o: PART_FLAGS = $(CALLER_FLAGS)
$(THORN_OBJECTS): LANGUAGE = -std=gnu99
-include $(THORN_OBJECTS:.o=.d)

# AthenaK's link line has no zlib, so neither has this one.
$(BUILD)/tests/codes/athena: $(BUILD)/tests/codes/athena.o $(TWOPUNCTURES_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lm -o $@

$(BUILD)/tests/codes/cactus/driver: %: %.o $(THORN_OBJECTS) $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ $(CORE_LIBS) -o $@

$(BUILD)/tests/codes/grchombo: tests/codes/grchombo.cpp $(TWOPUNCTURES_HEADERS) $(TWOPUNCTURES_STATIC)
	@mkdir -p $(@D)
	@echo "  CXX $<"
	@$(CXX) -std=c++14 -Wall -Wextra -Wshadow -pedantic $(if $(WERROR),-Werror) -pthread $(SANITIZER) \
		-Iclients/grchombo -Iclients/twopunctures $< $(TWOPUNCTURES_STATIC) -o $@

test-program: $(CALLERS)
