// Uses TP::TwoPunctures as GRChombo does: copies the parameters in, runs it, and asks for single
// points from several threads. Prints x, y, z, the metric, the curvature and the lapse.
#include "TwoPunctures.hpp"

#include <array>
#include <thread>
#include <vector>

static const int averaged = 1; // a name of the C header, which must stay free

int main(int argc, char **argv)
{
    TP::Parameters parameters;
    parameters.par_b = 3;
    parameters.target_M_plus = 0.6;
    parameters.target_M_minus = 0.4;
    parameters.par_P_plus[1] = 0.1;
    parameters.par_P_minus[1] = -0.1;
    parameters.par_S_plus[0] = 0.05;
    parameters.par_S_minus[2] = -0.04;
    parameters.center_offset[0] = -0.6;
    parameters.Newton_tol = parameters.adm_tol = 1e-8;
    parameters.initial_lapse = argc > averaged ? argv[1] : "psi^n";

    static TP::TwoPunctures solver;
    solver.Parameters::operator=(parameters);
    solver.Run();
    std::printf("# mp %.17g\n# mm_adm %.17g\n# J3 %.17g\n", solver.mp, solver.mm_adm, solver.J3);

    using namespace TP::Z4VectorShortcuts;
    std::vector<std::array<double, 3 + Qlen>> rows(8);
    std::vector<std::thread> threads;
    for (auto &row : rows) {
        row = {threads.size() - 3.3, 0.4, 0.1 * threads.size()};
        threads.emplace_back([&row] { solver.Interpolate(&row[0], &row[3]); });
    }
    for (size_t n = 0; n < rows.size(); n++) {
        threads[n].join();
        for (int k = 0; k <= 3 + K33; k++) {
            std::printf("%.17g ", rows[n][k]);
        }
        std::printf("%.17g\n", rows[n][3 + lapse]);
    }
}
