find_package(benchmark REQUIRED)

add_executable(benchmarks benchmarks.cpp workload.cpp)
target_link_libraries(benchmarks PRIVATE sgrapp::sgrapp benchmark::benchmark)
