# Small callers of our own, which stand in for the evolution codes.

THORN = clients/einstein_toolkit/Punctured/src
thorn_objects = $(patsubst %,$(BUILD)/$(1)/%.o,$(basename $(filter %.c,$(shell cat $(1)/make.code.defn))))
THORN_OBJECTS := $(call thorn_objects,$(THORN))
CALLERS = $(addprefix $(BUILD)/tests/codes/,athena cactus/driver grchombo)
CALLER_FLAGS = -Icore/include -Iclients/twopunctures -Itests/codes/cactus -fopenmp-simd
TIDY_FLAGS += -I$(THORN) -Itests/codes/cactus

$(BUILD)/tests/codes/%.o $(BUILD)/$(THORN)/%.o: PART_FLAGS = $(CALLER_FLAGS) -I$(THORN) -DCCODE
$(THORN_OBJECTS): LANGUAGE = -std=gnu99
-include $(THORN_OBJECTS:.o=.d)

# AthenaK's link line has no zlib, so neither has this one.
$(BUILD)/tests/codes/athena: $(BUILD)/tests/codes/athena.o $(TWOPUNCTURES_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lm -o $@

$(BUILD)/tests/codes/cactus/driver: $(THORN_OBJECTS)
$(BUILD)/tests/codes/cactus/driver: %/driver: %/driver.o %/flesh.o $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $(filter %.o,$^) $(CORE_STATIC) $(CORE_LIBS) -o $@

$(BUILD)/tests/codes/grchombo: tests/codes/grchombo.cpp $(TWOPUNCTURES_HEADERS) $(TWOPUNCTURES_STATIC)
	@mkdir -p $(@D)
	@echo "  CXX $<"
	@$(CXX) -std=c++14 -Wall -Wextra -Wshadow -pedantic $(if $(WERROR),-Werror) -pthread $(SANITIZER) \
		-Iclients/grchombo -Iclients/twopunctures $< $(TWOPUNCTURES_STATIC) -o $@

test-program: $(CALLERS)
