# cmake -S . -B build && cmake --build build && build/stratification
cmake_minimum_required(VERSION 3.16)
project(stratification C)

set(TEOSGEN teosgen CACHE STRING "The command that runs teosgen, as a list")
set(VENDORED ${CMAKE_CURRENT_BINARY_DIR}/vendored)

# A model would run this once and commit the files. Then its users need no Python.
add_custom_command(
    OUTPUT ${VENDORED}/teos.h ${VENDORED}/teos.c ${VENDORED}/teos_selftest.c
    COMMAND ${TEOSGEN} vendor gsw75.rho_alpha_beta gsw75.grav --lang c --out ${VENDORED}
    VERBATIM)

add_library(teos STATIC ${VENDORED}/teos.c)
target_compile_features(teos PUBLIC c_std_99)
target_include_directories(teos PUBLIC ${VENDORED})
if(UNIX)
    target_link_libraries(teos PUBLIC m)
endif()

add_executable(stratification stratification.c)
target_link_libraries(stratification teos)

add_executable(teos_selftest ${VENDORED}/teos_selftest.c)
target_link_libraries(teos_selftest teos)
enable_testing()
add_test(NAME teos_selftest COMMAND teos_selftest)
