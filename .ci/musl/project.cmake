# Builds the library and its tests against musl. The preset `musl` includes this after project().
#
# All of the project's code is compiled with musl's headers, and runs on musl's loader, allocator,
# threads and mathematics. Debian has no C++ runtime for musl, and compiling one takes minutes. So
# its usual libstdc++, GoogleTest and CMocka are linked, and the two files beside this one supply the
# few names that those expect of glibc.

set(CMAKE_LIBRARY_ARCHITECTURE x86_64-linux-gnu)

# Links to the test frameworks let the compiler and the loader find them, and nothing else of glibc's
# folders.
set(frameworks ${PROJECT_BINARY_DIR}/frameworks)
file(MAKE_DIRECTORY ${frameworks})
foreach(path include/cmocka.h include/gtest lib/x86_64-linux-gnu/libcmocka.so.0)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK /usr/${path} ${frameworks}/${name} SYMBOLIC)
endforeach()
list(APPEND CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES /usr/include)
list(APPEND CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES /usr/include)
include_directories(SYSTEM ${frameworks})
set(CMAKE_BUILD_RPATH ${frameworks})

# CMocka asks for glibc by name. musl's loader answers for it, so the linker must not look there.
add_link_options(LINKER:--allow-shlib-undefined,--export-dynamic-symbol=__*_chk)
file(CREATE_LINK /lib/ld-musl-x86_64.so.1 ${frameworks}/ld-linux-x86-64.so.2 SYMBOLIC)

# musl's specs also hide the headers of libstdc++.
string(REGEX MATCH "^[0-9]+" gcc ${CMAKE_CXX_COMPILER_VERSION})
string(APPEND CMAKE_CXX_FLAGS
  " -isystem /usr/include/c++/${gcc} -isystem /usr/include/x86_64-linux-gnu/c++/${gcc}"
  " -include ${CMAKE_CURRENT_LIST_DIR}/glibc_names.hpp")

add_library(glibc_functions OBJECT ${CMAKE_CURRENT_LIST_DIR}/glibc_functions.c)
set_target_properties(glibc_functions PROPERTIES POSITION_INDEPENDENT_CODE ON)
link_libraries(glibc_functions)

# One batch for the library and one for its tests take less processor time than several.
cmake_language(DEFER CALL
  set_target_properties sgrapp_objects unit_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# These files test accuracy rather than the platform, and take long. The vectors, which do run here,
# pin the digits of each method.
set(long_tests burst endless estimate analysis_studies)
list(TRANSFORM long_tests REPLACE ".+" "${PROJECT_SOURCE_DIR}/tests/unit/\\0_test.cpp")
cmake_language(DEFER CALL
  set_source_files_properties ${long_tests} TARGET_DIRECTORY unit_tests PROPERTIES HEADER_FILE_ONLY ON)
