# The client for AMSS-NCKU. It goes into that code's source folder, which the code's own driver
# copies whole before each build.

AMSS_NCKU_HEADERS = clients/amss_ncku/punctured_amss.hpp clients/common/punctured_data.h \
	clients/twopunctures/keys.h core/include/puncture.h
AMSS_NCKU_LINK = LDLIBS += punctured/libpunctured.a -lpthread

.PHONY: install-amss-ncku

install-amss-ncku: $(BUILD)/libTwoPunctures.a ## Put the client into AMSS-NCKU's source folder (AMSS)
	@test -f '$(AMSS)/makefile.inc' -a -f '$(AMSS)/ABE.C' || \
		{ echo "AMSS must name the folder of AMSS-NCKU that holds ABE.C and makefile.inc" >&2; exit 1; }
	install -d '$(AMSS)/punctured'
	install -m 644 $(AMSS_NCKU_HEADERS) '$(AMSS)/punctured'
	install -m 644 $< '$(AMSS)/punctured/libpunctured.a'
	grep -qxF '$(AMSS_NCKU_LINK)' '$(AMSS)/makefile.inc' || \
		printf '\n%s\n' '$(AMSS_NCKU_LINK)' >> '$(AMSS)/makefile.inc'
