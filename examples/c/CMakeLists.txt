# cmake -S examples/c -B example -DCMAKE_PREFIX_PATH=$HOME/.local && cmake --build example
cmake_minimum_required(VERSION 3.13)
project(fill_grid C)

find_package(puncture 1.1 REQUIRED)

add_executable(fill_grid fill_grid.c)
target_link_libraries(fill_grid puncture::puncture)

add_executable(fill_grid_static fill_grid.c)
target_link_libraries(fill_grid_static puncture::static)
