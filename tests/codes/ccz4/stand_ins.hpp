/* As much of GRChombo, GRTeclyn and AMReX as our two classes use. The build makes each of their
 * headers a copy of this one. */
#ifndef STAND_INS_HPP
#define STAND_INS_HPP

#include "TwoPunctures.hpp"

#include <array>
#include <stdexcept>

enum { c_chi, c_h11, c_K = c_h11 + 6, c_A11, c_Theta = c_A11 + 6, c_Gamma1 };
enum { c_lapse = c_Gamma1 + 3, c_shift1, c_B1 = c_shift1 + 3, NUM_CCZ4_VARS = c_B1 + 3 };

constexpr int SIDE = 5;
constexpr std::array<double, 3> CENTER = {-3.5, -0.4, 0.3};

namespace amrex
{
using Real = double;

struct IntVect {
    IntVect(int i, int j, int k) : index{i, j, k}
    {
    }
    std::array<int, 3> index;
};

template <class T> struct Array4 {
    T *values;
    T &operator()(int i, int j, int k, int n) const
    {
        return values[i + SIDE * (j + SIDE * (k + SIDE * n))];
    }
};
} // namespace amrex

struct Position {
    Position(const amrex::IntVect &cell, double dx, const std::array<double, 3> &center)
        : x((cell.index[0] + 0.5) * dx - center[0]), y((cell.index[1] + 0.5) * dx - center[1]),
          z((cell.index[2] + 0.5) * dx - center[2])
    {
    }
    double x, y, z;
};

#ifdef GRTECLYN
using Coordinates = Position;

struct GRParmParse {
    void get(const std::string &key, std::array<double, 3> &value) const
    {
        value = key == "geometry.center" ? CENTER : throw std::out_of_range(key);
    }
};

struct TwoPuncturesInitialData {
    explicit TwoPuncturesInitialData(double)
    {
    }
    static const TP::TwoPunctures &get_two_punctures();
};
#else
template <class> using Coordinates = Position;

template <class T> struct Cell : amrex::IntVect {
    Cell(int i, int j, int k, amrex::Array4<T> cells) : IntVect(i, j, k), m_cells(cells)
    {
    }
    void store_vars(const T &value, int n) const
    {
        m_cells(index[0], index[1], index[2], n) = value;
    }
    amrex::Array4<T> m_cells;
};
#endif

#endif
