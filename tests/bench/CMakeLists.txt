find_package(benchmark REQUIRED)

add_executable(benchmarks benchmarks.cpp hard_records.cpp workload.cpp)
target_link_libraries(benchmarks PRIVATE sgrapp::sgrapp benchmark::benchmark)

add_executable(error_by_length error_by_length.cpp workload.cpp)
target_link_libraries(error_by_length PRIVATE sgrapp::sgrapp)
