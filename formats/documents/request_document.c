#include "formats/documents/request_document.h"

#include "formats/documents/request_words.h"
#include "formats/json/json_build.h"

#include <stdbool.h>

static json_t *unless_zero(double value)
{
    return value != 0 ? json_real(value) : NULL;
}

/* It reads back as the same orbit. "o*" leaves out a member whose value is NULL. */
static json_t *document_orbit_asked(const punc_orbit_terms *orbit, json_t *outer)
{
    const bool aimed =
        orbit->momentum != 0 || orbit->lorentz_factor != 0 || orbit->impact_parameter != 0;
    const bool has_method = !aimed && orbit->adm_mass == 0;
    /* clang-format off */
    return json_pack(
        "{so* so* so* so* so* so* so* so* so* ss* so* so* so* so* so*}",
        "separation", unless_zero(orbit->separation),
        "frequency", unless_zero(orbit->frequency),
        "orbits", unless_zero(orbit->orbits),
        "eccentricity", unless_zero(orbit->eccentricity),
        "adm_mass", unless_zero(orbit->adm_mass),
        "momentum", unless_zero(orbit->momentum),
        "lorentz_factor", unless_zero(orbit->lorentz_factor),
        "orbital_angular_momentum",
            aimed || has_method ? NULL : json_real(orbit->orbital_angular_momentum),
        "impact_parameter", aimed ? json_real(orbit->impact_parameter) : NULL,
        "method", has_method ? request_orbit_methods[orbit->method - PUNC_POST_NEWTONIAN] : NULL,
        "radial_momentum", orbit->with_radial_momentum ? json_true() : NULL,
        "inclination", unless_zero(orbit->inclination),
        "ascending_node", unless_zero(orbit->ascending_node),
        "phase", unless_zero(orbit->phase),
        "outer", outer);
    /* clang-format on */
}

static json_t *hole_document(const punc_hole *hole, bool has_motion)
{
    return json_pack("{sf sf sf so* so* so}", request_mass_keys[hole->mass_kind], hole->mass,
                     "charge", hole->charge, "magnetic_charge", hole->magnetic_charge, "position",
                     has_motion ? document_numbers(3, hole->position) : NULL, "momentum",
                     has_motion ? document_numbers(3, hole->momentum) : NULL,
                     request_spin_key(hole), document_numbers(3, hole->spin));
}

static json_t *holes_document(const punc_request *request)
{
    if (request->kind == PUNC_KERR_NEWMAN) {
        const punc_hole *hole = &request->holes[0];
        return json_pack("{s{sf sf so so}}", "kerr_newman", "mass", hole->mass, "charge",
                         hole->charge, "spin", document_numbers(3, hole->spin), "position",
                         document_numbers(3, hole->position));
    }
    json_t *orbit = NULL, *holes = json_array();
    if (request->orbit_method != PUNC_NO_ORBIT) {
        const punc_orbit_terms inner = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
        const punc_orbit_terms outer = punc_request_orbit_terms(request, PUNC_OUTER_ORBIT);
        orbit =
            document_orbit_asked(&inner, outer.method ? document_orbit_asked(&outer, NULL) : NULL);
    }
    for (int n = 0; n < request->hole_count; n++) {
        holes = document_append(holes, hole_document(&request->holes[n], !orbit));
    }
    return json_pack("{so so*}", "punctures", holes, "orbit", orbit);
}

json_t *document_request(const punc_request *request)
{
    const int *nodes = request->resolution;
    json_t *document = holes_document(request);
    if (nodes[0]) {
        document =
            document_set(document, "resolution", json_pack("[iii]", nodes[0], nodes[1], nodes[2]));
    } else if (request->tolerance > 0) {
        document = document_set(document, "tolerance", json_real(request->tolerance));
    }
    if (request->kind == PUNC_KERR_NEWMAN_PUNCTURES) {
        document = document_set(document, "model", json_string(request_models[1]));
    }
    if (request->solver != PUNC_AUTOMATIC_SOLVER) {
        document = document_set(document, "solver", json_string(request_solvers[request->solver]));
    }
    return document;
}
