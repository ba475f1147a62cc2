# A model's build, which takes GSW as a subdirectory. GSW and GENERATED are given on the command line.
cmake_minimum_required(VERSION 3.18)
project(models LANGUAGES Fortran)
add_subdirectory(${GSW} gsw)

foreach(source like_mom6.f90 like_gotm.f90 conventions.f90 ${GENERATED})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE gsw_static)
endforeach()
target_compile_options(like_mom6 PRIVATE -fdefault-real-8 -fdefault-double-8)
