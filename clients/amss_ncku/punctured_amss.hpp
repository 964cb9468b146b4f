// Fills the evolved variables of AMSS-NCKU from a solution. To enter: punctured::fill_amss, once
// the code has built its grids. It reads the code's objects through their public members, so it
// needs none of the code's headers, and serves its BSSN, Z4c and Einstein-Maxwell systems alike.
#ifndef PUNCTURED_AMSS_HPP
#define PUNCTURED_AMSS_HPP

#include "keys.h"
#include "punctured_data.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

namespace punctured
{
namespace amss
{

[[noreturn]] inline void stop(const std::string &cause)
{
    std::fprintf(stderr, "punctured: %s\n", cause.c_str());
    std::exit(EXIT_FAILURE);
}

inline void print(const char *line)
{
    std::printf(" punctured: %s\n", line);
}

inline void warn(const char *line)
{
    std::fprintf(stderr, "punctured: warning: %s\n", line);
}

// Marks a variable that starts at 0: the shift, its driver, and the scalars that damp constraints.
constexpr punc_field zero = PUNC_FIELD_COUNT;

inline punc_field field_of(const std::string &name)
{
    static const struct {
        const char *name;
        punc_field field;
    } table[] = {{"phi0", PUNC_CHI},  {"trK0", PUNC_TRK},  {"Lap0", PUNC_ALP},  {"gxx0", PUNC_GTXX},
                 {"gxy0", PUNC_GTXY}, {"gxz0", PUNC_GTXZ}, {"gyy0", PUNC_GTYY}, {"gyz0", PUNC_GTYZ},
                 {"gzz0", PUNC_GTZZ}, {"Axx0", PUNC_ATXX}, {"Axy0", PUNC_ATXY}, {"Axz0", PUNC_ATXZ},
                 {"Ayy0", PUNC_ATYY}, {"Ayz0", PUNC_ATYZ}, {"Azz0", PUNC_ATZZ}, {"Gmx0", PUNC_GTX},
                 {"Gmy0", PUNC_GTY},  {"Gmz0", PUNC_GTZ},  {"Ex0", PUNC_EX},    {"Ey0", PUNC_EY},
                 {"Ez0", PUNC_EZ},    {"Bx0", PUNC_BX},    {"By0", PUNC_BY},    {"Bz0", PUNC_BZ},
                 {"Sfx0", zero},      {"Sfy0", zero},      {"Sfz0", zero},      {"dtSfx0", zero},
                 {"dtSfy0", zero},    {"dtSfz0", zero},    {"Kpsi0", zero},     {"Kphi0", zero},
                 {"TZ0", zero}};
    for (const auto &row : table) {
        if (name == row.name) {
            return row.field;
        }
    }
    stop("there is no data for the variable " + name + "; build the code with ABEtype 0, 2 or 3");
}

// The code stores the fields that tend to 1 far away with that 1 taken off.
inline double far_value(punc_field field)
{
    return field == PUNC_CHI || field == PUNC_ALP || field == PUNC_GTXX || field == PUNC_GTYY ||
           field == PUNC_GTZZ;
}

struct variable {
    std::string name;
    punc_field field;
    int slot;             // among the arrays of a block
    const double *parity; // in the mirrors x = 0, y = 0 and z = 0
};

class source
{
  public:
    source(const twopunctures_settings &keys, std::vector<variable> variables, bool speaks)
        : m_variables(std::move(variables))
    {
        punc_solution *solution = nullptr;
        punc_error error;
        if (punctured_load(keys.solution_file, &solution, &error)) {
            stop(std::string(keys.named_by) + ": " + error.message);
        }
        const auto is_electric = [](const variable &one) { return one.field == PUNC_EX; };
        if (punctured_has_charge(solution) &&
            std::none_of(m_variables.begin(), m_variables.end(), is_electric)) {
            punc_solution_free(solution);
            stop("the holes are charged, and this build has no Maxwell field; use ABEtype 3");
        }
        if (speaks) {
            punctured_describe(solution, print);
            punctured_warnings(solution, warn);
        }
        punctured_options options = {};
        options.sampling = keys.options.sampling;
        options.throat = keys.options.throat;
        options.sampling.lapse = options.throat == 0 ? PUNC_LAPSE_W : PUNC_LAPSE_PSI_N;
        punctured_data *data = nullptr;
        if (punctured_data_create(solution, &options, &data, &error)) {
            stop(error.message);
        }
        m_data.reset(data);
        m_summary = punc_solution_summary(solution);
    }

    // Fills a block's arrays. `place(n, point)` gives the coordinates of its element n.
    template <class Place> void fill(double *const *arrays, size_t count, Place place) const
    {
        std::vector<double> points(3 * count);
        for (size_t n = 0; n < count; n++) {
            place(n, &points[3 * n]);
        }
        punctured_outputs outputs = {};
        for (const variable &one : m_variables) {
            if (one.field != zero) {
                outputs.fields[one.field] = arrays[one.slot];
            }
        }
        sample(count, points.data(), outputs);
        for (const variable &one : m_variables) {
            double *values = arrays[one.slot];
            const double offset = far_value(one.field);
            for (size_t n = 0; n < count; n++) {
                values[n] = one.field == zero ? 0 : values[n] - offset;
            }
        }
    }

    // The code's boxes follow points that its own input gives.
    void check_tracked(int index, const double at[3]) const
    {
        std::string places;
        for (int n = 0; n < m_summary->hole_count; n++) {
            const double *x = m_summary->holes[n].position;
            const double miss = std::hypot(std::hypot(at[0] - x[0], at[1] - x[1]), at[2] - x[2]);
            if (miss <= 0.01 * m_summary->holes[n].bare_mass) {
                return;
            }
            char text[96];
            std::snprintf(text, sizeof text, " (%.9g, %.9g, %.9g)", x[0], x[1], x[2]);
            places += text;
        }
        stop("BSSN::Porgx, Porgy and Porgz [" + std::to_string(index) +
             "] are not at a puncture; the punctures are at" + places);
    }

    // Compares the data at a point beside each hole with the data at that point's image.
    void check_mirror(int axis) const
    {
        const double tolerance = 1e-5 + 10 * m_summary->estimated_error;
        for (int n = 0; n < m_summary->hole_count; n++) {
            const double *x = m_summary->holes[n].position, mass = m_summary->holes[n].bare_mass;
            const double near[3] = {x[0] + 0.7 * mass, x[1] + 0.5 * mass, x[2] + 0.9 * mass};
            double points[6] = {near[0], near[1], near[2], near[0], near[1], near[2]};
            points[3 + axis] *= -1;
            double values[PUNC_FIELD_COUNT + 1][2] = {};
            punctured_outputs outputs = {};
            for (const variable &one : m_variables) {
                if (one.field != zero) {
                    outputs.fields[one.field] = values[one.field];
                }
            }
            sample(2, points, outputs);
            for (const variable &one : m_variables) {
                const double *pair = values[one.field];
                const double unit = far_value(one.field) ? 1 : 1 / mass;
                if (std::abs(pair[1] - one.parity[axis] * pair[0]) > tolerance * unit) {
                    stop("ABE::Symmetry assumes a mirror at " + std::string(1, "xyz"[axis]) +
                         " = 0, which this data's " + one.name + " lacks; choose a lower value");
                }
            }
        }
    }

  private:
    std::vector<variable> m_variables;
    std::unique_ptr<punctured_data, void (*)(punctured_data *)> m_data{nullptr,
                                                                       punctured_data_free};
    const punc_summary *m_summary = nullptr;

    void sample(size_t count, const double *points, const punctured_outputs &outputs) const
    {
        punc_error error;
        if (punctured_data_fill(m_data.get(), count, points, &outputs, 0, warn, &error)) {
            stop(error.message);
        }
    }
};

// Visits this process's blocks. Those of a patch are a stretch of one longer list.
template <class Patches, class Visit> void each_block(Patches *patches, int rank, Visit visit)
{
    for (; patches; patches = patches->next) {
        for (auto *link = patches->data->blb; link; link = link->next) {
            auto &block = *link->data;
            if (block.rank == rank) {
                visit(*patches->data, block,
                      static_cast<size_t>(block.shape[0]) * block.shape[1] * block.shape[2]);
            }
            if (link == patches->data->ble) {
                break;
            }
        }
    }
}

template <class Code> void fill_grids(const source &data, Code &code)
{
    for (int level = 0; level < code.GH->levels; level++) {
        each_block(code.GH->PatL[level], code.myrank, [&](auto &, auto &block, size_t count) {
            data.fill(block.fgfs, count, [&](size_t n, double *point) {
                for (int axis = 0; axis < 3; n /= block.shape[axis++]) {
                    point[axis] = block.X[axis][n % block.shape[axis]];
                }
            });
        });
    }
#ifdef WithShell
    each_block(code.SH->PatL, code.myrank, [&](auto &patch, auto &block, size_t count) {
        double *const *extra = block.fgfs + patch.fngfs;
        data.fill(block.fgfs, count, [&](size_t n, double *point) {
            point[0] = extra[code.SH->gx][n];
            point[1] = extra[code.SH->gy][n];
            point[2] = extra[code.SH->gz][n];
        });
    });
#endif
}

} // namespace amss

// Takes solution_file, throat, TP_epsilon and TP_Tiny from punctured.keys or the environment, as
// libTwoPunctures does. Returns false, and leaves the data to the code, on a restart or if no file
// is named. Ends the process with a message if the data does not suit the code's settings.
template <class Code> bool fill_amss(Code &code)
{
    if (code.checkrun) {
        return false;
    }
    twopunctures_read_own_file();
    const twopunctures_settings keys = twopunctures_read_keys();
    if (!keys.solution_file) {
        return false;
    }
    std::vector<amss::variable> variables;
    for (auto *link = code.StateList; link; link = link->next) {
        const auto &one = *link->data;
        variables.push_back({one.name, amss::field_of(one.name), one.sgfn, one.SoA});
    }
    const amss::source data(keys, std::move(variables), code.myrank == 0);
    for (int n = 0; n < code.BH_num; n++) {
        data.check_tracked(n, code.Porg0[n]);
    }
    for (int axis = 0; axis < 3; axis++) {
        if (code.Symmetry >= (axis == 2 ? 1 : 2)) {
            data.check_mirror(axis);
        }
    }
    amss::fill_grids(data, code);
    return true;
}

} // namespace punctured

#endif
