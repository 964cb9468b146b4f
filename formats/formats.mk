# The library of formats, which the program and the Python package both link. It is not installed.

FORMAT_LIBRARIES = JANSSON SODIUM
FORMAT_FLAGS := -Icore/include -I. $(call library_flags,$(FORMAT_LIBRARIES) HDF5 ZLIB)
FORMAT_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard formats/*/*.c))
HDF5_OBJECTS = $(filter $(BUILD)/formats/grid_files/hdf5_%,$(FORMAT_OBJECTS))
FORMAT_STATIC = $(BUILD)/libformats.a

$(FORMAT_OBJECTS): PART_FLAGS = $(FORMAT_FLAGS) -fPIC
$(FORMAT_OBJECTS): | $(FORMAT_LIBRARIES:%=$(BUILD)/libraries/%.ok)
$(HDF5_OBJECTS): | $(BUILD)/libraries/HDF5.ok

$(FORMAT_STATIC): $(FORMAT_OBJECTS)
	@echo "  AR $@"
	@rm -f $@ && $(AR) qcs $@ $^
