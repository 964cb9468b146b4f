# Small callers of our own, which stand in for the evolution codes.

THORN = clients/einstein_toolkit/Punctured/src
THORN_X = clients/einstein_toolkit/PuncturedX/src
thorn_objects = $(patsubst %,$(BUILD)/$(1)/%.o,$(basename $(filter %.c,$(shell cat $(1)/make.code.defn))))
THORN_OBJECTS := $(call thorn_objects,$(THORN))
THORN_X_OBJECTS := $(call thorn_objects,$(THORN_X))
CALLERS = $(addprefix $(BUILD)/tests/codes/,athena cactus/driver carpetx/driver grchombo \
	ccz4/grchombo ccz4/grteclyn)
CALLER_FLAGS = -Icore/include -Iclients/twopunctures -Itests/codes/cactus -fopenmp-simd
THORN_X_FLAGS = -I$(THORN_X) -DCCODE -DTHORN_IS_PuncturedX
TIDY_FLAGS += -I$(THORN) -Itests/codes/cactus

$(BUILD)/tests/codes/%.o $(BUILD)/$(THORN)/%.o: PART_FLAGS = $(CALLER_FLAGS) -I$(THORN) -DCCODE
$(BUILD)/tests/codes/carpetx/%.o $(BUILD)/$(THORN_X)/%.o: PART_FLAGS = $(CALLER_FLAGS) $(THORN_X_FLAGS)
$(BUILD)/tidy/tests/codes/carpetx/%.ok $(BUILD)/tidy/$(THORN_X)/%.ok: TIDY_FLAGS = $(CALLER_FLAGS) $(THORN_X_FLAGS)
$(THORN_OBJECTS) $(THORN_X_OBJECTS): LANGUAGE = -std=gnu99
-include $(THORN_OBJECTS:.o=.d) $(THORN_X_OBJECTS:.o=.d)

# AthenaK's link line has no zlib, so neither has this one.
$(BUILD)/tests/codes/athena: $(BUILD)/tests/codes/athena.o $(TWOPUNCTURES_STATIC)
	@echo "  LD $@"
	@$(LINK) $^ -lm -o $@

$(BUILD)/tests/codes/cactus/driver: $(THORN_OBJECTS)
$(BUILD)/tests/codes/carpetx/driver: $(THORN_X_OBJECTS)
$(BUILD)/tests/codes/cactus/driver $(BUILD)/tests/codes/carpetx/driver: %/driver: %/driver.o %/flesh.o $(CORE_STATIC)
	@echo "  LD $@"
	@$(LINK) $(filter %.o,$^) $(CORE_STATIC) $(CORE_LIBS) -o $@

CALLER_CXX = $(CXX) -std=c++14 -Wall -Wextra -Wshadow -pedantic $(if $(WERROR),-Werror) -pthread \
	$(SANITIZER) -Iclients/grchombo -Iclients/grteclyn -Iclients/twopunctures

$(BUILD)/tests/codes/grchombo: tests/codes/grchombo.cpp $(TWOPUNCTURES_HEADERS) $(TWOPUNCTURES_STATIC)
	@mkdir -p $(@D)
	@echo "  CXX $<"
	@$(CALLER_CXX) $< $(TWOPUNCTURES_STATIC) -o $@

CCZ4 = $(BUILD)/tests/codes/ccz4
CCZ4_HEADERS = $(patsubst %,$(CCZ4)/%.hpp,Cell Coordinates GRParmParse \
	TwoPuncturesInitialData UserVariables)

$(CCZ4_HEADERS): tests/codes/ccz4/stand_ins.hpp
	@mkdir -p $(@D) && cp $< $@

$(CCZ4)/grchombo $(CCZ4)/grteclyn: tests/codes/ccz4/level.cpp $(CCZ4_HEADERS) $(TWOPUNCTURES_HEADERS) $(TWOPUNCTURES_STATIC)
	@echo "  CXX $@"
	@$(CALLER_CXX) -I$(@D) $(if $(filter grteclyn,$(@F)),-DGRTECLYN) $< $(TWOPUNCTURES_STATIC) -o $@

test-program: $(CALLERS)
