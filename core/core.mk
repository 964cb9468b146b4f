# libpuncture, static and shared.

VERSION := $(shell sed -n 's/^.define PUNC_VERSION "\(.*\)"/\1/p' core/include/puncture.h)
SONAME = libpuncture.so.$(firstword $(subst ., ,$(VERSION)))

# A static LAPACK is sealed into the one object that calls it. Users' link lines then need nothing
# more, and cannot clash with it. A shared LAPACK is linked as any other library is.
LAPACK_LINKS := $(call library_links,LAPACK)
LAPACK_IS_SHARED = $(filter-out %.a,$(LAPACK_LINKS))
LAPACK_CALLER = $(BUILD)/core/numerics/lapack.o
LAPACK_OBJECT = $(if $(LAPACK_IS_SHARED),$(LAPACK_CALLER),$(BUILD)/core/sealed_lapack.o)
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)

CORE_COMPILED = $(patsubst %.c,$(BUILD)/%.o,$(wildcard core/*/*.c))
CORE_OBJECTS = $(filter-out $(LAPACK_CALLER),$(CORE_COMPILED)) $(LAPACK_OBJECT)
CORE_FLAGS := -Icore/include -Icore $(call library_flags,ZLIB)
ZLIB_LINKS := $(call library_links,ZLIB)
CORE_LIBS = $(if $(LAPACK_IS_SHARED),$(LAPACK_LINKS)) $(ZLIB_LINKS) -lm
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
$(CORE_COMPILED): PART_FLAGS = $(CORE_FLAGS) -fPIC -fvisibility=hidden -fno-math-errno \
	-fno-trapping-math -ffp-contract=fast -fopenmp-simd -Wno-pass-failed

$(LAPACK_CALLER): PART_FLAGS += $(if $(LAPACK_IS_SHARED),,-DPUNC_SEALED_LAPACK -fno-lto)

$(CORE_COMPILED): | $(BUILD)/libraries/ZLIB.ok $(BUILD)/libraries/LAPACK.ok

$(BUILD)/core/sealed_lapack.o: $(LAPACK_CALLER)
	@echo "  LD $@"
	@$(CC) -r -nostdlib $< $(LAPACK_LINKS) -o $@
	@$(OBJCOPY) --wildcard --localize-symbol='*_' --localize-symbol='*_MOD_*' $@

$(CORE_STATIC): $(CORE_OBJECTS)
	@echo "  AR $@"
	@rm -f $@ && $(AR) rcs $@ $^

$(CORE_SHARED): $(CORE_OBJECTS)
	@echo "  LD $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME),--version-script=core/exports.map $^ $(CORE_LIBS) -o $@

all: $(CORE_STATIC) $(CORE_SHARED)
