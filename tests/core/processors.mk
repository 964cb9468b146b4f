# The library's tests as other processors and another compiler run them.

.PHONY: test-kernels test-clang test-old-gcc test-arm

cpu_has = $(shell grep -qw $(1) /proc/cpuinfo 2>/dev/null && echo yes)
PLAIN_LIBM = GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA

# OpenBLAS, which the tests compare with, and the C library's mathematics are held to the same level.
test-kernels: ## Run the library's tests with each set of vector instructions that this processor has
	@.ci/install build test
	$(if $(call cpu_has,avx512f),OPENBLAS_CORETYPE=SkylakeX $(PARALLEL_MAKE) test-library)
	$(if $(call cpu_has,avx2),OPENBLAS_CORETYPE=Haswell \
		$(PARALLEL_MAKE) BUILD=$(BUILD)/avx2 KERNELS=avx2 test-library)
	$(if $(call cpu_has,sse4_2),OPENBLAS_CORETYPE=Nehalem $(PLAIN_LIBM)) \
		$(PARALLEL_MAKE) BUILD=$(BUILD)/portable KERNELS=portable test-library

.PHONY: test-library
test-library: $(CORE_TESTS:=.run)

CLANG_TESTS = $(patsubst %,$(BUILD)/clang/tests/core/test_%.run,matrix poisson accuracy)

test-clang: ## Build everything with Clang, and run the tests of its numerical kernels
	@.ci/install build test clang
	@$(SUBMAKE) BUILD=$(BUILD)/clang CC=clang CFLAGS=-O2 all $(CLANG_TESTS)

# RHEL 8's compiler and C library. The tests themselves are built as usual, and link what it made.
OLD_TOOLS = $(abspath $(BUILD))/old-gcc/tools
OLD_CC = $(OLD_TOOLS)/bin/x86_64-conda-linux-gnu-gcc
OLD_TESTS = $(patsubst %,$(BUILD)/tests/core/test_%,accuracy curved)

$(OLD_CC):
	micromamba create --yes --quiet --prefix $(OLD_TOOLS) --override-channels --channel conda-forge \
		gcc_impl_linux-64=8.5 sysroot_linux-64=2.28 zlib

test-old-gcc: $(OLD_CC) ## Build both libraries with GCC 8.5, from conda-forge by micromamba, and test them
	@.ci/install build test
	@$(SUBMAKE) BUILD=$(BUILD)/old-gcc CC=$(OLD_CC) CFLAGS=-O2 ZLIB_ROOT=$(OLD_TOOLS) \
		LAPACK_LIBS='$(LAPACK_LINKS)' library $(addprefix $(BUILD)/old-gcc/libTwoPunctures.,a so)
	@$(SUBMAKE) $(OLD_TESTS:=.old-run)

$(OLD_TESTS:=.old-run): %.old-run: %.o $(CORE_TEST_SUPPORT)
	@$(LINK) $^ $(BUILD)/old-gcc/libpuncture.a -lcmocka -ljansson $(CORE_LIBS) -o $*.old
	@$*.old

ARM_ROOT = $(abspath $(BUILD))/arm/root
ARM_LIBRARIES = $(ARM_ROOT)/usr/lib/aarch64-linux-gnu

$(ARM_ROOT):
	tests/core/arm_root.sh $@

test-arm: $(ARM_ROOT) ## Cross-compile the library for 64-bit ARM, and run its tests under qemu-user
	@.ci/install build arm
	@$(SUBMAKE) BUILD=$(BUILD)/arm CC='aarch64-linux-gnu-gcc -B$(ARM_LIBRARIES)' PKG_CONFIG=false \
		CPPFLAGS='-idirafter $(ARM_ROOT)/usr/include -idirafter $(ARM_ROOT)/usr/include/aarch64-linux-gnu' \
		LDFLAGS=-Wl,-rpath-link,$(ARM_LIBRARIES):$(ARM_ROOT)/lib/aarch64-linux-gnu \
		EMULATOR='qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu \
			-E LD_LIBRARY_PATH=$(ARM_LIBRARIES):$(ARM_ROOT)/lib/aarch64-linux-gnu' test-library
