# libpuncture, static and shared.

VERSION := $(shell sed -n 's/^.define PUNC_VERSION "\(.*\)"/\1/p' core/include/puncture.h)
SONAME = libpuncture.so.$(firstword $(subst ., ,$(VERSION)))

CORE_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard core/*/*.c))
CORE_FLAGS := -Icore/include -Icore $(call library_flags,ZLIB)
ZLIB_LINKS := $(call library_links,ZLIB)
CORE_LIBS = $(ZLIB_LINKS) -lm
CORE_STATIC = $(BUILD)/libpuncture.a
CORE_SHARED = $(BUILD)/libpuncture.so.$(VERSION)
TIDY_FLAGS += $(CORE_FLAGS)

# KERNELS is the widest set of vector instructions that is built. The processor chooses at run time.
KERNELS ?= avx512
LEVEL_portable = 0
LEVEL_avx2 = 1
LEVEL_avx512 = 2
CORE_FLAGS += -DPUNC_MAX_LEVEL=$(or $(LEVEL_$(KERNELS)),$(error KERNELS must be portable, avx2 or avx512))

# The math flags let loops with square roots and selections vectorise, and use fused multiply-adds.
# A loop that Clang declines to vectorise is still right, so that is no warning.
$(CORE_OBJECTS): PART_FLAGS = $(CORE_FLAGS) -fPIC -fvisibility=hidden -fno-math-errno \
	-fno-trapping-math -ffp-contract=fast -fopenmp-simd -Wno-pass-failed

$(CORE_OBJECTS): | $(BUILD)/libraries/ZLIB.ok

$(CORE_STATIC): $(CORE_OBJECTS)
	@echo "  AR $@"
	@rm -f $@ && $(AR) rcs $@ $^

$(CORE_SHARED): $(CORE_OBJECTS)
	@echo "  LD $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(CORE_LIBS) -o $@

all: $(CORE_STATIC) $(CORE_SHARED)
