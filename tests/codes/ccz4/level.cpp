// Fills a box of cells as GRChombo's BinaryBH does, or with GRTECLYN as GRTeclyn's does. The
// arguments are the spacing, a solution file, the throat and TP_Extend_Radius. Prints each cell's
// position and its evolved variables, which start as 7.
#define USE_TWOPUNCTURES
#ifdef GRTECLYN
#include "PuncturedGRTeclyn.hpp"
#else
#include "PuncturedGRChombo.hpp"
#endif

#include <vector>

static TP::TwoPunctures solver;

#ifdef GRTECLYN
const TP::TwoPunctures &TwoPuncturesInitialData::get_two_punctures()
{
    return solver;
}
#endif

int main(int argc, char **argv)
{
    if (argc != 5) {
        return EXIT_FAILURE;
    }
    const double dx = std::atof(argv[1]);
    solver.solution_file = argv[2];
    solver.throat = std::atof(argv[3]);
    solver.TP_Extend_Radius = std::atof(argv[4]);
    solver.initial_lapse = "psi^n";
    solver.Run();

    std::vector<double> values(SIDE * SIDE * SIDE * NUM_CCZ4_VARS, 7);
    const amrex::Array4<double> cells{values.data()};
    for (int p = 0; p < SIDE * SIDE * SIDE; p++) {
        const int i = p % SIDE, j = p / SIDE % SIDE, k = p / SIDE / SIDE;
#ifdef GRTECLYN
        const PuncturedGRTeclyn initial_data(dx);
        initial_data(i, j, k, cells);
#else
        PuncturedGRChombo(dx, CENTER, solver).compute({i, j, k, cells});
#endif
        const Position at({i, j, k}, dx, CENTER);
        std::printf("%.17g %.17g %.17g", at.x, at.y, at.z);
        for (int n = 0; n < NUM_CCZ4_VARS; n++) {
            std::printf(" %.17g", cells(i, j, k, n));
        }
        std::printf("\n");
    }
}
