// Holds grids and variables under the names that AMSS-NCKU gives them, and has the client fill
// them. Usage: amss_ncku SYMMETRY CHECKRUN X0 VARIABLE:PARITIES..., where X0 is the x of the one
// tracked hole. Prints x, y, z, the block's rank and the variables for each point.
#define WithShell
#include "punctured_amss.hpp"

#include <deque>

namespace
{

constexpr double untouched = 7;

template <class T> struct list {
    T *data;
    list *next;
};

struct variable {
    std::string name;
    int sgfn;
    double SoA[3];
};

// The three arrays after the variables hold the coordinates, as in a block of a shell.
struct block {
    int shape[3] = {4, 3, 2};
    int rank;
    double X[3][4] = {};
    std::vector<std::vector<double>> arrays;
    double *fgfs[64] = {};

    block(int owner, double corner, size_t variables, bool curved)
        : rank(owner), arrays(variables + 3, std::vector<double>(24, untouched))
    {
        for (int n = 0; n < 24; n++) {
            const int index[3] = {n % 4, n / 4 % 3, n / 12};
            for (int axis = 0; axis < 3; axis++) {
                X[axis][index[axis]] = (axis ? 0.1 : corner) + (0.3 + 0.1 * axis) * index[axis];
                arrays[variables + axis][n] = X[axis][index[axis]] + (curved ? 0.2 * n : 0);
            }
        }
        for (size_t k = 0; k < arrays.size(); k++) {
            fgfs[k] = arrays[k].data();
        }
    }

    void print() const
    {
        const size_t variables = arrays.size() - 3;
        for (int n = 0; n < 24; n++) {
            for (int axis = 0; axis < 3; axis++) {
                std::printf("%.17g ", arrays[variables + axis][n]);
            }
            std::printf("%d", rank);
            for (size_t k = variables; k--;) {
                std::printf(" %.17g", arrays[k][n]);
            }
            std::printf("\n");
        }
    }
};

struct patch {
    list<block> *blb, *ble;
    int fngfs;
};

struct boxes {
    int levels;
    list<patch> **PatL;
};

struct shells {
    enum { gx, gy, gz };
    list<patch> *PatL;
};

struct evolution {
    int myrank, Symmetry, checkrun, BH_num;
    double **Porg0;
    list<variable> *StateList;
    boxes *GH;
    shells *SH;
};

} // namespace

int main(int argc, char **argv)
{
    std::deque<variable> variables;
    std::deque<list<variable>> state;
    for (int n = argc - 1; n >= 4; n--) {
        const std::string word = argv[n];
        const size_t colon = word.find(':');
        const auto parity = [&](int axis) { return word.at(colon + 1 + axis) == '-' ? -1. : 1.; };
        variables.push_back(
            {word.substr(0, colon), argc - 1 - n, {parity(0), parity(1), parity(2)}});
        state.push_back({&variables.back(), state.empty() ? nullptr : &state.back()});
    }
    const int count = argc - 4;
    block blocks[] = {{0, -6, variables.size(), false},
                      {1, 0, variables.size(), false},
                      {0, 2.5, variables.size(), false},
                      {0, -3.5, variables.size(), false},
                      {0, 9, variables.size(), true}};
    list<block> links[] = {{blocks, nullptr},
                           {blocks + 1, links + 2},
                           {blocks + 2, links + 3},
                           {blocks + 3, nullptr},
                           {blocks + 4, nullptr}};
    patch patches[] = {{links, links, count},
                       {links + 1, links + 2, count},
                       {links + 3, links + 3, count},
                       {links + 4, links + 4, count}};
    list<patch> coarse{patches, nullptr}, second{patches + 2, nullptr}, fine{patches + 1, &second};
    list<patch> outer{patches + 3, nullptr}, *levels[] = {&coarse, &fine};
    boxes grid{2, levels};
    shells shell{&outer};
    double position[3] = {std::stod(argv[3]), 0, 0}, *tracked = position;
    evolution code{0,     std::stoi(argv[1]), std::stoi(argv[2]), 1, &tracked, &state.back(), &grid,
                   &shell};

    std::printf("# filled %d\n", punctured::fill_amss(code));
    for (const block &one : blocks) {
        one.print();
    }
}
