cmake_minimum_required(VERSION 3.20)
project(block_world C CXX)

# An install or an unpacked archive, if CMAKE_PREFIX_PATH names one. Otherwise the source that this example lies in.
find_package(surflet 1.1 QUIET)
if(NOT surflet_FOUND)
    add_subdirectory(../.. surflet)
endif()

add_executable(block-world generate.cpp render.cpp)
target_link_libraries(block-world PRIVATE surflet::static)
