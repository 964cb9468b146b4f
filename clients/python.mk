# What the Python package loads to work without a daemon: the library, the formats and the binding.
# It is linked with HDF5 and without, so that a wheel also loads where HDF5 is absent. setup.py
# puts Jansson and libsodium beside it, on its run path.

NATIVE = clients/python/native
BINDING = $(BUILD)/python/libbinding.so
BINDING_WITH_HDF5 = $(BUILD)/python/libbinding-hdf5.so
NATIVE_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(NATIVE)/*.c))
WITHOUT_HDF5 = $(BUILD)/$(NATIVE)/without_hdf5.o
BINDING_OBJECTS = $(filter-out $(WITHOUT_HDF5) $(HDF5_OBJECTS),$(NATIVE_OBJECTS) $(FORMAT_OBJECTS)) \
	$(CORE_OBJECTS)

-include $(wildcard $(NATIVE_OBJECTS:.o=.d))
$(NATIVE_OBJECTS): PART_FLAGS = $(FORMAT_FLAGS) -fPIC
$(NATIVE_OBJECTS): | $(FORMAT_LIBRARIES:%=$(BUILD)/libraries/%.ok)

$(BINDING): $(WITHOUT_HDF5)
$(BINDING_WITH_HDF5): $(HDF5_OBJECTS)
$(BINDING_WITH_HDF5): BINDING_LIBS = $(call library_links,HDF5)
$(BINDING) $(BINDING_WITH_HDF5): $(BINDING_OBJECTS) $(NATIVE)/exports.map
	@mkdir -p $(@D)
	@echo "  LD $@"
	@$(LINK) -shared $(if $(SANITIZE),,-Wl,-z,defs) -Wl,--version-script=$(NATIVE)/exports.map \
		-Wl,-rpath,'$$ORIGIN' $(filter %.o,$^) $(BINDING_LIBS) \
		$(call library_links,$(FORMAT_LIBRARIES)) $(CORE_LIBS) -o $@

.PHONY: python-binding
python-binding: $(BINDING) $(BINDING_WITH_HDF5)
