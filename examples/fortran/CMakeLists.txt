# cmake -S examples/fortran -B example -DCMAKE_PREFIX_PATH=$HOME/.local && cmake --build example
cmake_minimum_required(VERSION 3.13)
project(fill_grid Fortran)

find_package(puncture 1.1 REQUIRED)

add_executable(fill_grid fill_grid.f90)
target_link_libraries(fill_grid puncture::fortran)
