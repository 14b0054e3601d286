# A project that was written for release 0.1, built against the installed library.
cmake_minimum_required(VERSION 3.21)
project(errorfloor_consumer LANGUAGES CXX)
find_package(errorfloor 0.1 REQUIRED)

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE errorfloor::errorfloor)
target_compile_options(consumer PRIVATE -Wall -Wextra -Werror -fvisibility=hidden)
target_compile_definitions(consumer PRIVATE PACKAGE_VERSION="${errorfloor_VERSION}")
