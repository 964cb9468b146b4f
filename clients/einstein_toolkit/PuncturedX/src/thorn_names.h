/* The names that the shared files take in this thorn. Their functions get an X, since Cactus links
 * all thorns into one executable, and Punctured may be among them. */
#ifndef PUNCTURED_THORN_NAMES_H
#define PUNCTURED_THORN_NAMES_H

#define PUNCTURED_REPLACES "TwoPuncturesX"

#define Punctured_CheckParameters PuncturedX_CheckParameters
#define Punctured_FillRow PuncturedX_FillRow
#define Punctured_Lapse PuncturedX_Lapse
#define Punctured_PrepareData PuncturedX_PrepareData
#define Punctured_Release PuncturedX_Release
#define Punctured_Result PuncturedX_Result
#define Punctured_Warn PuncturedX_Warn
#define Punctured_WriteMetadata PuncturedX_WriteMetadata

#define punctured_data_create puncturedx_data_create
#define punctured_data_fill puncturedx_data_fill
#define punctured_data_free puncturedx_data_free
#define punctured_describe puncturedx_describe
#define punctured_fail puncturedx_fail
#define punctured_has_charge puncturedx_has_charge
#define punctured_holes puncturedx_holes
#define punctured_load puncturedx_load
#define punctured_solve puncturedx_solve
#define punctured_warnings puncturedx_warnings

#endif
