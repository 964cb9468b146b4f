#include "formats/documents/request_document.h"

#include "formats/documents/request_words.h"
#include "formats/json/json_build.h"

#include <stdbool.h>

/* It reads back as the same orbit. */
static json_t *document_orbit_asked(const punc_request *request)
{
    const punc_orbit orbit = punc_request_orbit(request);
    if (orbit.adm_mass != 0) {
        return json_pack("{sf sf sf}", "separation", orbit.separation, "adm_mass", orbit.adm_mass,
                         "orbital_angular_momentum", orbit.orbital_angular_momentum);
    }
    if (orbit.momentum != 0) {
        return json_pack("{sf sf sf}", "separation", orbit.separation, "momentum", orbit.momentum,
                         "impact_parameter", orbit.impact_parameter);
    }
    json_t *document = orbit.frequency != 0 ? json_pack("{sf}", "frequency", orbit.frequency)
                       : orbit.orbits != 0  ? json_pack("{sf}", "orbits", orbit.orbits)
                                            : json_pack("{sf}", "separation", orbit.separation);
    if (orbit.eccentricity != 0) {
        document = document_set(document, "eccentricity", json_real(orbit.eccentricity));
    }
    return document_set(document, "method",
                        json_string(request_orbit_methods[orbit.method - PUNC_POST_NEWTONIAN]));
}

/* "o*" leaves out a member whose value is NULL. */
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
        orbit = document_orbit_asked(request);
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
