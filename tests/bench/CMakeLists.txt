find_package(benchmark REQUIRED)

add_executable(benchmarks benchmarks.cpp hard_records.cpp workload.cpp)
target_link_libraries(benchmarks PRIVATE sgrapp::sgrapp benchmark::benchmark)
