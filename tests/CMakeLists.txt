# The tests of the command and of the installed package are Python, and .ci/test runs them.
option(SGRAPP_BUILD_FUZZERS "Build the libFuzzer programs alone; needs clang" OFF)
option(SGRAPP_BUILD_BENCHMARKS "Build the benchmarks; needs Google Benchmark" OFF)

find_package(Threads REQUIRED)

if(SGRAPP_BUILD_FUZZERS)
  add_subdirectory(fuzz)
  return()
endif()

add_subdirectory(unit)
if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(api)
  add_subdirectory(vectors)
  add_subdirectory(../docs/examples examples)
endif()
if(SGRAPP_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
